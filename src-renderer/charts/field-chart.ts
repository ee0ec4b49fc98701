import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { componentLabels, FIELDS, quantityOf, type FieldName } from '../../solver/model/fields'
import { titleWithUnit } from '../controls/format'
import { useProject } from '../project/store'
import { useResults } from '../results/store'

const FATIGUE: FieldName[] = ['mean_strain', 'alternating_strain']

/** The choices of the chart of one field against another. It starts as the fatigue chart, if the run has one. */
export const useFieldChart = defineStore('fieldChart', () => {
  const project = useProject()
  const results = useResults()
  /** An empty section is the whole model. */
  const chosen = shallowRef<{ x?: string; y?: string; section?: string }>({})
  watch(
    () => project.link,
    () => (chosen.value = {}),
  )

  const quantities = computed(() =>
    (results.overview?.fields ?? []).flatMap(({ name: field, width }) =>
      Object.entries(componentLabels(field, width)).map(([component, label]) => {
        const { title, shape } = FIELDS[field]
        const unit = results.unitOf(quantityOf(field, component))
        const name = shape === 'scalar' ? title : `${title}, ${label}`
        return { field, component, value: `${field} ${component}`, label: titleWithUnit(name, unit) }
      }),
    ),
  )

  /** Across, then up. */
  const axes = computed(() =>
    [chosen.value.x, chosen.value.y].map((wanted, k) => {
      const all = quantities.value
      const usual = [FATIGUE[k], k ? 'stress' : 'strain'].flatMap((name) => all.filter(({ field }) => field === name))
      return all.find(({ value }) => value === wanted) ?? usual[0] ?? all[0]
    }),
  )

  const section = computed(() => {
    const sections = results.overview?.sections ?? []
    const wanted = sections.find(({ name, isMetal }) =>
      chosen.value.section === undefined ? isMetal : name === chosen.value.section,
    )
    return wanted?.name
  })

  /** The frame in view; but strains of a cycle are those at the end of its step. */
  const row = computed(() => {
    if (!axes.value.some((axis) => FATIGUE.includes(axis?.field))) return results.row
    const ends = results.increments.filter(({ step }) => results.overview!.fatigueSteps.includes(step))
    return ends.findLast(({ step }) => step === results.row?.step) ?? ends.at(-1) ?? results.row
  })

  return { chosen, quantities, axes, section, row }
})
