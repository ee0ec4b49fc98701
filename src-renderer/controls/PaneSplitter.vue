<script setup lang="ts">
// The handle on one side of a pane, for the pointer and for the arrow keys.
const props = defineProps<{ label: string; side: 'left' | 'right' | 'top'; min: number; max: number }>()
const size = defineModel<number>({ required: true })

const KEY_STEPS: Record<string, number> = { ArrowLeft: -16, ArrowUp: -16, ArrowRight: 16, ArrowDown: 16 }
let grip: { at: number; size: number } | undefined

const along = (event: PointerEvent): number => (props.side === 'top' ? event.clientY : event.clientX)

function resize(from: number, movement: number): void {
  size.value = Math.round(
    Math.min(props.max, Math.max(props.min, from + (props.side === 'right' ? movement : -movement))),
  )
}

function take(event: PointerEvent): void {
  grip = { at: along(event), size: size.value }
  ;(event.target as HTMLElement).setPointerCapture(event.pointerId)
}

const drag = (event: PointerEvent): void => grip && resize(grip.size, along(event) - grip.at)
const release = (): void => void (grip = undefined)
</script>

<template>
  <div
    role="separator"
    tabindex="0"
    :aria-label="label"
    :aria-orientation="side === 'top' ? 'horizontal' : 'vertical'"
    :aria-valuenow="size"
    :aria-valuemin="min"
    :aria-valuemax="max"
    @pointerdown.prevent="take"
    @pointermove="drag"
    @lostpointercapture="release"
    @keydown="resize(size, KEY_STEPS[$event.key] ?? 0)"
  />
</template>

<style scoped>
div {
  position: relative;
  z-index: 2;
  flex: 0 0 1px;
  background: var(--line);
  cursor: col-resize;
  touch-action: none;
}
div[aria-orientation='horizontal'] {
  cursor: row-resize;
}
div::after {
  content: '';
  position: absolute;
  inset: -3px;
}
div:is(:hover, :focus-visible) {
  outline: 1px solid var(--accent);
  outline-offset: 0;
  background: var(--accent);
}
</style>
