<script setup lang="ts">
import { computed } from 'vue'
import type { Mark, Role } from '../../src-main/service/api'
import { useSetting } from '../app/session'
import { useTheme, type Palette } from '../app/theme'
import { useHighlight } from '../model/highlight'
import { useDerived } from '../model/use-derived'
import { useProject } from '../project/store'
import TrianglesItem from '../viewport/TrianglesItem.vue'
import { useVisibility } from '../visibility/store'
import { useWorkbench } from '../workbench/store'

const LOOKS: Record<Role, [title: string, colour: keyof Palette]> = {
  support: ['Held', 'support'],
  motion: ['Moved', 'motion'],
  link: ['Linked', 'success'],
  load: ['Load', 'load'],
  ground: ['Ground', 'ground'],
  voltage: ['Voltage', 'electrode'],
  charge: ['Charge', 'motion'],
  solvent: ['Solvent', 'marked-face'],
  stimulus: ['Stimulus', 'electrode'],
  rigid: ['Rigid shape', 'muted'],
  other: ['Contact or other', 'contact'],
  fibre: ['Fibres', 'fibre'],
}

const theme = useTheme()
const project = useProject()
const workbench = useWorkbench()
const visibility = useVisibility()
const highlight = useHighlight()
const showConditions = useSetting('showConditions', true)
const showFibres = useSetting('showModelFibres', true)

const marks = useDerived(
  () => (showConditions.value || showFibres.value) && { view: visibility.steps },
  (model, request) => model('marks', request),
)

/** With a step chosen, only what acts in it. */
function isWanted({ condition }: Mark): boolean {
  if (condition === undefined) return showFibres.value
  const step = workbench.place.collection === 'steps' ? workbench.item?.name : undefined
  const { steps } = (project.data.conditions?.[condition] ?? {}) as { steps?: string[] }
  return showConditions.value && (!step || (steps?.includes(step) ?? true))
}

/** One shape for each look, as a deck can have thousands of conditions. */
const layers = computed(() => {
  const shown = (highlight.shape?.isFault ? [] : (marks.value ?? [])).filter(
    (mark) => mark.triangles.length && isWanted(mark),
  )
  return Object.entries(LOOKS).flatMap(([role, [title, colour]]) => {
    const own = shown.filter((mark) => mark.role === role)
    if (own.length === 0) return []
    const shape = own.length > 1 ? joined(own) : own[0]
    const opacity = role === 'rigid' ? 0.3 : 1
    return { title, item: { shape, opacity, colour: theme.palette[colour], lift: own[0].isTint ? 0.3 : 0 } }
  })
})

function joined(parts: Mark[]): Pick<Mark, 'positions' | 'triangles'> {
  const positions = new Float32Array(parts.reduce((sum, part) => sum + part.positions.length, 0))
  const triangles = new Uint32Array(parts.reduce((sum, part) => sum + part.triangles.length, 0))
  let [vertex, corner] = [0, 0]
  for (const part of parts) {
    positions.set(part.positions, 3 * vertex)
    for (const own of part.triangles) triangles[corner++] = vertex + own
    vertex += part.positions.length / 3
  }
  return { positions, triangles }
}
</script>

<template>
  <TrianglesItem v-for="{ title, item } in layers" :key="title" v-bind="item" />
  <ul v-if="layers.length" class="key note" aria-label="Marks on the model">
    <li v-for="{ title, item } in layers" :key="title" class="row">
      {{ title }}<span :style="{ background: item.colour }" />
    </li>
  </ul>
</template>

<style scoped>
.key {
  position: absolute;
  right: var(--space-3);
  bottom: calc(var(--space-5) + var(--space-2));
  pointer-events: none;
}
li {
  justify-content: flex-end;
}
span {
  width: 10px;
  height: 10px;
  border-radius: 50%;
}
</style>
