import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { componentLabels, FIELDS, type FieldName } from '../../solver/model/fields'
import type { OutputOf, ResultsTasks, SurfaceGeometry } from '../../src-main/service/api'
import { reported } from '../app/notices'
import { useProject } from '../project/store'
import { useRun } from '../run/store'
import { coalesce } from '../service/coalesce'
import { useWorkbench } from '../workbench/store'
import { useResults } from './store'

/** A frame as it is drawn, with the choices that it answers, so that a legend never runs ahead of its picture. */
export type Plot = OutputOf<ResultsTasks['contour']> & {
  surface: SurfaceGeometry
  title: string
  subtitle: string
  unit: string
}

/** The field that colours the results, and its values in the frame in view. Only that frame is held. */
export const useContour = defineStore('contour', () => {
  const project = useProject()
  const workbench = useWorkbench()
  const results = useResults()
  const run = useRun()
  const wish = ref<{ field: FieldName; component?: string }>({ field: 'stress' })
  const perElement = ref(false)
  const scale = ref(1)
  const plot = shallowRef<Plot>()

  const stored = computed(() => {
    const fields = results.overview?.fields ?? []
    return fields.find(({ name }) => name === wish.value.field) ?? fields.at(0)
  })
  const components = computed(() => (stored.value ? componentLabels(stored.value.name, stored.value.width) : {}))
  const field = computed({
    get: () => stored.value?.name ?? wish.value.field,
    set: (name) => (wish.value = { field: name }),
  })
  const component = computed({
    get: () =>
      Object.keys(components.value).find((name) => name === wish.value.component) ?? Object.keys(components.value)[0],
    set: (name) => (wish.value = { field: field.value, component: name }),
  })
  const location = computed(() => (perElement.value && stored.value?.perElement ? 'cells' : 'points'))

  const load = coalesce(async () => {
    const { link } = project
    if (!link || !results.overview || workbench.mode !== 'results') return
    const { title, quantity, shape } = FIELDS[field.value]
    const heading = {
      title,
      subtitle: shape === 'scalar' ? '' : components.value[component.value],
      unit: results.unitOf(quantity),
    }
    const known = plot.value
    const request = {
      frame: results.frame,
      field: field.value,
      component: component.value,
      location: location.value,
    } as const
    try {
      const fresh = await link.results('contour', { ...request, knownMesh: known?.meshKey })
      if (link === project.link) plot.value = { ...fresh, ...heading, surface: fresh.surface ?? known!.surface }
    } catch (error) {
      // A new run takes the old frames away, and its first frame loads the plot again.
      if (link === project.link && !run.running) throw error
    }
  })

  watch([() => results.overview, () => results.frame, () => workbench.mode, field, component, location], reported(load))
  watch(
    () => project.link,
    () => {
      plot.value = undefined
      scale.value = 1
    },
  )

  return { field, component, components, stored, perElement, scale, plot }
})
