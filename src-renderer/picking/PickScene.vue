<script setup lang="ts">
// What is picked, what is under the pointer, and the box that is being dragged.
import { computed } from 'vue'
import { useTheme } from '../app/theme'
import { counted } from '../controls/format'
import { useDerived } from '../model/use-derived'
import PointsItem from '../viewport/PointsItem.vue'
import SurfaceItem from '../viewport/SurfaceItem.vue'
import TrianglesItem from '../viewport/TrianglesItem.vue'
import { usePicking } from './store'
import { usePointer } from './use-pointer'

const theme = useTheme()
const picking = usePicking()
const { spot, anchor, hovered, isBehind } = usePointer()

const picked = useDerived(
  () => !!picking.session?.members.length && { entity: picking.session.entity, members: picking.session.members },
  (model, request) => model('pickedShape', request),
)

/** What is picked already keeps the colour that says so. */
const offered = computed(() => {
  const members = new Set(picking.session?.members)
  return hovered.value?.members.some((member) => !members.has(member)) ? hovered.value.shape : undefined
})

const caption = computed(() => {
  const { name, id, members = [] } = hovered.value ?? {}
  const { noun } = picking
  const words = name ?? (id === undefined ? counted(members.length, noun) : `${noun} ${id}`)
  return offered.value ? words : `Take away ${words}`
})

const box = computed(() => {
  if (!anchor.value || !spot.value) return undefined
  const [[x0, y0], [x1, y1]] = [anchor.value, spot.value]
  const sides = { left: Math.min(x0, x1), top: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) }
  return Object.fromEntries(Object.entries(sides).map(([side, pixels]) => [side, `${pixels}px`]))
})
</script>

<template>
  <SurfaceItem
    v-if="picked?.surface.triangles.length"
    :surface="picked.surface"
    :colour="theme.palette['marked-face']"
    :mark-colour="theme.palette.accent"
  />
  <PointsItem v-if="picked?.points.length" :positions="picked.points" :colour="theme.palette.accent" />
  <TrianglesItem
    v-if="offered?.surface.triangles.length"
    :shape="offered.surface"
    :colour="theme.palette['hovered-face']"
    :lift="0.7"
  />
  <PointsItem v-if="offered?.points.length" :positions="offered.points" :colour="theme.palette.load" />
  <p
    v-if="hovered && spot"
    class="caption floating"
    role="tooltip"
    :style="{ left: `${spot[0]}px`, top: `${spot[1]}px` }"
  >
    {{ caption }}
  </p>
  <div v-show="box" class="box" :style="box" :aria-busy="isBehind" />
</template>

<style scoped>
.caption {
  margin: var(--space-4);
  padding: 2px var(--space-2);
  font-size: 12px;
  white-space: nowrap;
  pointer-events: none;
}
.box {
  position: absolute;
  border: 1px dashed var(--accent);
  background: var(--selected);
  pointer-events: none;
}
</style>
