<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { notify } from '../../app/notices'
import { currentScene } from '../../viewport/scene'
import { useContour } from '../contour'
import { useDisplay } from '../display'
import { useResults } from '../store'
import OptionChoice from './OptionChoice.vue'
import OptionNumber from './OptionNumber.vue'
import OptionRow from './OptionRow.vue'
import ToolSection from './ToolSection.vue'

type Normal = [number, number, number]

const DIRECTIONS = { 0: 'X', 1: 'Y', 2: 'Z', view: 'The view' }
const STEPS = 200

const results = useResults()
const contour = useContour()
const display = useDisplay()
const place = computed(() => contour.plot?.section)

/** The axis that the plane is square to, or −1. */
const axis = computed(() =>
  display.section.normal.findIndex((_, k, all) => all.every((x, i) => (i === k) === (x !== 0))),
)
/** So that the position of a plane square to an axis is its coordinate, whichever side is kept. */
const sign = computed(() => Math.sign(display.section.normal[axis.value] ?? 1))
const position = computed({
  get: () => sign.value * (display.section.offset ?? place.value?.offset ?? 0),
  set: (value) => (display.section.offset = sign.value * value),
})
const span = computed(() => (place.value?.span ?? [0, 1]).map((end) => sign.value * end).sort((a, b) => a - b))
const stepAt = computed({
  get: () => (STEPS * (position.value - span.value[0])) / (span.value[1] - span.value[0]),
  set: (step) => (position.value = span.value[0] + ((span.value[1] - span.value[0]) * step) / STEPS),
})

/** The side towards the camera is taken away. */
function turn(choice: string): void {
  const back = (currentScene.value?.camera.getDirectionOfProjection() ?? [0, 0, -1]).map((x) => -x)
  const normal =
    choice === 'view'
      ? back.map((x) => Number(x.toFixed(2)))
      : back.map((x, k) => (k === +choice ? Math.sign(x) || 1 : 0))
  display.section = { normal: normal as Normal }
}

function setNormal(k: number, value: number): void {
  const normal = display.section.normal.with(k, value) as Normal
  if (normal.some(Boolean)) display.section = { normal }
  else notify('warning', 'The normal of the plane must not be zero.')
}

function flip(): void {
  const { normal, offset } = display.section
  display.section = { normal: normal.map((x) => -x) as Normal, offset: offset && -offset }
}
</script>

<template>
  <ToolSection title="Section" @close="display.tools.section = false">
    <OptionRow label="Square to">
      <OptionChoice
        label="Square to"
        :choices="axis < 0 ? { ...DIRECTIONS, other: 'Oblique' } : DIRECTIONS"
        :value="axis < 0 ? 'other' : String(axis)"
        @update="turn"
      />
      <NButton size="small" @click="flip">Other side</NButton>
    </OptionRow>
    <OptionRow label="Normal">
      <OptionNumber
        v-for="(name, k) in [...'xyz']"
        :key="k"
        :label="`Normal ${name}`"
        :value="display.section.normal[k]"
        @update="setNormal(k, $event)"
      />
    </OptionRow>
    <OptionRow label="Position">
      <input v-model.number="stepAt" type="range" aria-label="Slide the plane" :max="STEPS" />
      <OptionNumber label="Position" :unit="results.unitOf('length')" :value="position" @update="position = $event" />
    </OptionRow>
  </ToolSection>
</template>
