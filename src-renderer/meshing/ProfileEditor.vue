<script setup lang="ts">
// The corners of a profile, a row each, under a sketch that numbers them.
import { Plus, X } from '@lucide/vue'
import { computed } from 'vue'
import { radians } from '../../solver/math/vector'
import { resolveNumber } from '../../solver/model/numbers'
import { titleWithUnit } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import TextInput from '../controls/TextInput.vue'
import { useForm } from '../forms/context'
import type { FieldEvents, FieldProps } from '../forms/field'
import NumberEditor from '../forms/NumberEditor.vue'
import type { Schema } from '../forms/schema'
import { withValue } from '../project/patch'

interface Corner {
  at: [number | string, number | string]
  arc?: number | string
  side?: string
}

const props = defineProps<FieldProps<Corner[]>>()
const emit = defineEmits<FieldEvents>()

const [WIDTH, HEIGHT, MARGIN] = [280, 140, 14]

const form = useForm()
const corners = computed(() => props.value ?? [])
const { at, arc } = (props.schema.items as Schema).properties!
const columns = [
  { key: ['at', 0], title: 'x or r', schema: at.prefixItems![0] },
  { key: ['at', 1], title: 'y or z', schema: at.prefixItems![1] },
  { key: ['arc'], title: 'Arc', schema: arc },
]

function numberOf(value: number | string = 0): number {
  try {
    return resolveNumber(value, form.parameters())
  } catch {
    return 0
  }
}

/** The point at a share of the way along the side that starts at a corner. */
function along(index: number, share: number): [number, number] {
  const corner = corners.value[index]
  const [[x0, y0], [x1, y1]] = [corner, corners.value[(index + 1) % corners.value.length]].map(({ at }) =>
    at.map(numberOf),
  )
  const half = radians(numberOf(corner.arc)) / 2
  const length = half ? Math.sin(share * half) / Math.sin(half) : share
  const [cos, sin] = [Math.cos((share - 1) * half), Math.sin((share - 1) * half)]
  return [x0 + length * (cos * (x1 - x0) - sin * (y1 - y0)), y0 + length * (sin * (x1 - x0) + cos * (y1 - y0))]
}

const sketch = computed(() => {
  const sides = corners.value.map((_, index) => Array.from({ length: 24 }, (_, k) => along(index, k / 24)))
  const [[x, width], [y, height]] = [0, 1].map((axis) => {
    const values = sides.flat().map((point) => point[axis])
    return [(Math.max(...values) + Math.min(...values)) / 2, Math.max(...values) - Math.min(...values) || 1e-30]
  })
  const zoom = Math.min((WIDTH - 2 * MARGIN) / width, (HEIGHT - 2 * MARGIN) / height)
  return sides.map((side) => side.map(([px, py]) => [WIDTH / 2 + zoom * (px - x), HEIGHT / 2 - zoom * (py - y)]))
})

const set = (path: (string | number)[], value: unknown): void => emit('update', withValue(corners.value, path, value))
const problems = computed(() => form.problemsUnder(props.path).filter(({ path }) => path!.length > props.path.length))

/** The shape stays as it is. */
function split(index: number): void {
  const corner = corners.value[index]
  const halved = corner.arc ? { arc: numberOf(corner.arc) / 2 } : {}
  const middle = along(index, 0.5).map((value) => Number(value.toPrecision(10))) as Corner['at']
  emit('update', corners.value.toSpliced(index, 1, { ...corner, ...halved }, { ...corner, ...halved, at: middle }))
}
</script>

<template>
  <div class="profile" role="group" :aria-label="label">
    <svg :viewBox="`0 0 ${WIDTH} ${HEIGHT}`" role="img" aria-label="Sketch of the profile">
      <polygon :points="sketch.flat().join(' ')" />
      <g v-for="([[x, y]], index) in sketch" :key="index">
        <circle :cx="x" :cy="y" r="8" />
        <text :x="x" :y="y + 3.5">{{ index + 1 }}</text>
      </g>
    </svg>
    <div class="corner note">
      <span />
      <span v-for="{ title } in columns" :key="title">{{ title }}</span>
      <span>Side</span>
    </div>
    <div v-for="(corner, index) in corners" :key="index" class="corner">
      <span class="note numeric">{{ index + 1 }}</span>
      <NumberEditor
        v-for="({ key, title, schema }, column) in columns"
        :key="title"
        compact
        :schema="schema"
        :value="corner.at[column] ?? corner.arc ?? 0"
        :path="[...path, index, ...key]"
        :label="`Corner ${index + 1}, ${title}`"
        :invalid="form.problemsUnder([...path, index, ...key]).length > 0"
        @update="set([index, ...key], $event)"
      />
      <TextInput
        :label="`Name of side ${index + 1}`"
        :value="corner.side ?? ''"
        :placeholder="`side${index + 1}`"
        @commit="set([index, 'side'], $event.trim() || undefined)"
      />
      <IconButton :icon="Plus" :label="`Add a corner after corner ${index + 1}`" @click="split(index)" />
      <IconButton
        :icon="X"
        :label="`Remove corner ${index + 1}`"
        :disabled="corners.length <= schema.minItems!"
        @click="emit('update', corners.toSpliced(index, 1))"
      />
    </div>
    <p v-for="({ path: at, message }, index) in problems" :key="index" class="note error">
      Corner {{ Number(at![path.length]) + 1 }}: {{ message }}
    </p>
    <p class="note">
      {{ titleWithUnit('Positions', form.unitOf('length')) }} go round either way. The arc (°) is how far the side to
      the next corner turns, anticlockwise.
    </p>
  </div>
</template>

<style scoped>
.profile {
  display: grid;
  gap: var(--space-1);
}
svg[role='img'] {
  max-height: 200px;
  width: 100%;
  border-radius: var(--radius);
  background: var(--hover);
}
polygon {
  fill: var(--selected);
  stroke: var(--accent);
}
g > circle {
  fill: var(--accent);
}
text {
  fill: var(--on-accent);
  font-size: 10px;
  text-anchor: middle;
}
.corner {
  display: grid;
  grid-template-columns: 14px repeat(3, minmax(0, 1fr)) minmax(0, 1.15fr) 20px 20px;
  align-items: center;
  gap: 2px;
}
.corner > button {
  width: 20px;
}
.corner :deep(.n-input-wrapper) {
  padding: 0 6px;
}
</style>
