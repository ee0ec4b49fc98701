import { defineStore } from 'pinia'
import { computed, nextTick, reactive, shallowRef, watch } from 'vue'
import type { StoredField } from '../../solver/formats/results/results'
import { componentLabels, FIELDS, quantityOf, type FieldName } from '../../solver/model/fields'
import type { InputOf, OutputOf, ResultsTasks } from '../../src-main/service/api'
import { reported } from '../app/notices'
import { useProject } from '../project/store'
import { useRun } from '../run/store'
import { coalesce } from '../service/coalesce'
import { useWorkbench } from '../workbench/store'
import { captionOf } from './captions'
import { useDisplay } from './display'
import { useHiding } from './hiding'
import { useMirroring } from './mirroring'
import { useResults } from './store'

type Request = InputOf<ResultsTasks['contour']>

/** A frame as it is drawn, with the choices that it answers, so that a legend never runs ahead of its picture. */
export type Plot = OutputOf<ResultsTasks['contour']> & {
  request: Request
  title: string
  subtitle: string
  unit: string
  caption: string
}

interface Wish {
  field?: FieldName
  component?: string
}

/** The field that colours the results, and the picture of the frame in view. Only that frame is held. */
export const useContour = defineStore('contour', () => {
  const project = useProject()
  const workbench = useWorkbench()
  const results = useResults()
  const display = useDisplay()
  const mirroring = useMirroring()
  const hiding = useHiding()
  const run = useRun()
  const wishes = reactive<Record<'increments' | 'modes', Wish>>({
    increments: {},
    modes: { field: 'displacement' },
  })
  const subject = computed(() => (results.mode ? 'modes' : 'increments'))
  const plot = shallowRef<Plot>()

  const fields = computed(() => results.overview?.fields ?? [])
  const stored = computed(() => {
    const named = (wanted?: FieldName): StoredField | undefined => fields.value.find(({ name }) => name === wanted)
    // In a free dielectric, the elastic and the Maxwell stress cancel to round-off.
    const usual =
      named('polymer_fraction') ?? named('membrane_potential') ?? named(named('potential') ? 'displacement' : 'stress')
    return named(wishes[subject.value].field) ?? usual ?? fields.value.at(0)
  })
  const components = computed(() => (stored.value ? componentLabels(stored.value.name, stored.value.width) : {}))
  const field = computed({
    get: () => stored.value?.name ?? 'displacement',
    set: (name) => (wishes[subject.value] = { field: name }),
  })
  const component = computed({
    get() {
      const names = Object.keys(components.value)
      return names.find((name) => name === wishes[subject.value].component) ?? names[0]
    },
    set: (name) => (wishes[subject.value] = { field: field.value, component: name }),
  })

  /** What glyphs can show, by name. */
  const glyphSubjects = computed(() => {
    const shaped = (...shapes: string[]): FieldName[] =>
      fields.value.map(({ name }) => name).filter((name) => shapes.includes(FIELDS[name].shape))
    const entries = shaped('vector', 'tensor').map((name) => [name, FIELDS[name].title])
    return Object.fromEntries(shaped('families').length ? [['fibres', 'Fibres'], ...entries] : entries) as Record<
      string,
      string
    >
  })
  const glyphSubject = computed(() => {
    const wanted = [
      display.glyphs.of,
      FIELDS[field.value].shape === 'families' ? 'fibres' : field.value,
      'displacement',
    ]
    return wanted.find((name) => name && name in glyphSubjects.value) as FieldName | 'fibres'
  })

  const request = computed((): Request | undefined => {
    if (!results.row) return undefined
    const { tools, scale, range, undeformed, section, isosurfaces, glyphs } = display
    const wanted = {
      ...{ frame: results.row.frame, field: field.value, component: component.value, scale, range, undeformed },
      location: display.perElement && stored.value?.perElement ? 'cells' : 'points',
      symmetry: mirroring.symmetry,
      hidden: hiding.hidden,
      section: tools.section ? section : undefined,
      isosurfaces: tools.isosurfaces ? isosurfaces : undefined,
      glyphs: tools.glyphs
        ? {
            ...glyphs,
            field: glyphSubject.value === 'fibres' ? undefined : glyphSubject.value,
            ranks: [...glyphs.ranks].map(Number),
          }
        : undefined,
    }
    // A copy that later choices leave alone, and that depends on every one of them.
    return JSON.parse(JSON.stringify(wanted))
  })

  const load = coalesce(async () => {
    const { link } = project
    if (!link || !request.value || workbench.mode !== 'results') return
    const { title, shape } = FIELDS[field.value]
    const quantity = quantityOf(field.value, component.value)
    const [unit, length] = [results.unitOf(quantity), results.unitOf('length')]
    const heading = {
      request: request.value,
      title: results.mode && field.value !== 'displacement' ? `${title}, change` : title,
      subtitle: shape === 'scalar' ? '' : components.value[component.value],
      // A mode's fields are per unit of its largest displacement.
      unit: !results.mode ? unit : quantity === 'length' ? 'relative' : length && `${unit} per ${length}`.trim(),
      caption: captionOf(results.row!),
    }
    const model = results.overview?.model
    try {
      const fresh = await link.results('contour', heading.request)
      if (link === project.link) plot.value = { ...fresh, ...heading }
    } catch (error) {
      // A new run takes the old frames away, and its first frame loads the plot again.
      if (link !== project.link || run.running) return
      // So does a run from outside this window.
      await results.refresh()
      if (results.overview?.model === model) throw error
    }
  })

  let loading: Promise<void> = Promise.resolve()
  watch([request, () => workbench.mode], () => (loading = reported(load)()))

  /** Waits until the scene has the picture of the present choices. */
  async function settled(): Promise<void> {
    await nextTick()
    for (let awaited; awaited !== loading;) await (awaited = loading)
    await nextTick()
  }

  // These numbers belong to the quantity that they were typed for.
  watch(
    () => `${subject.value} ${field.value} ${component.value}`,
    () => {
      if (Array.isArray(display.range)) display.range = 'frame'
      display.isosurfaces.level = undefined
    },
    { flush: 'sync' },
  )
  watch(
    () => project.link,
    () => (plot.value = undefined),
  )

  return { field, component, components, stored, glyphSubjects, glyphSubject, plot, settled }
})
