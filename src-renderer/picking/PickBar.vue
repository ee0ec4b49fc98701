<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, onUnmounted } from 'vue'
import type { Entity } from '../../solver/model/schema/selections'
import { counted } from '../controls/format'
import SelectInput, { type SelectOption } from '../controls/SelectInput.vue'
import TextInput from '../controls/TextInput.vue'
import { useCheck } from '../model/check'
import { PLANE_REACHES, REACHES, usePicking } from './store'

const picking = usePicking()
const check = useCheck()

const entities = computed((): SelectOption<Entity>[] => [
  { value: 'faces', label: check.isPlane ? 'Edges' : 'Faces' },
  { value: 'nodes', label: 'Nodes' },
  { value: 'elements', label: 'Elements' },
])
const reaches = computed(() => {
  const labels = {
    ...(check.isPlane ? PLANE_REACHES : REACHES),
    ...(picking.session?.entity === 'elements' && { named: 'Layer or part' }),
  }
  return Object.entries(labels).map(([value, label]) => ({ value: value as keyof typeof REACHES, label }))
})
const status = computed(() => {
  const { members = [] } = picking.session ?? {}
  if (members.length) return `${counted(members.length, picking.noun)} picked`
  return picking.isBox ? 'Drag a box over it' : 'Click on the model'
})

function changeEntity(entity: Entity): void {
  picking.clear()
  picking.session!.entity = entity
}

function changeAngle(text: string): void {
  if (text.trim() && Number(text) >= 0 && Number(text) <= 180) picking.featureAngle = Number(text)
}

function onKeydown({ key, target, ctrlKey, metaKey }: KeyboardEvent): void {
  const within = (selector: string): boolean => !!(target as HTMLElement).closest(selector)
  if (ctrlKey || metaKey || within('input, textarea, [aria-modal]')) return
  if (key === 'Escape') picking.cancel()
  if (key === 'Enter' && !within('button, select, [role=treeitem]')) void picking.finish()
}
addEventListener('keydown', onKeydown)
onUnmounted(() => removeEventListener('keydown', onKeydown))
</script>

<template>
  <div v-if="picking.session" class="picking floating row" role="group" aria-label="Picking">
    <SelectInput
      label="What to pick"
      :options="entities"
      :model-value="picking.session.entity"
      @update:model-value="changeEntity"
    />
    <SelectInput v-model="picking.reach" label="Pick by" :options="reaches" />
    <TextInput
      v-if="picking.reach === 'smooth'"
      class="angle"
      label="Feature angle"
      title="The surface ends at edges sharper than this"
      suffix="°"
      :value="String(picking.featureAngle)"
      @commit="changeAngle"
    />
    <span class="status clip" role="status">{{ status }}</span>
    <NButton size="small" quaternary aria-label="Cancel picking" title="Escape" @click="picking.cancel">Cancel</NButton>
    <NButton
      size="small"
      type="primary"
      title="Enter"
      :disabled="!picking.session.members.length"
      @click="picking.finish()"
    >
      Done
    </NButton>
  </div>
</template>

<style scoped>
.picking {
  top: var(--space-3);
  left: var(--space-3);
  z-index: 1;
  flex-wrap: wrap;
  max-width: calc(100% - 2 * var(--space-3));
  padding: var(--space-1);
  border-color: var(--accent);
  background: var(--panel);
}
.angle {
  width: 64px;
}
.status {
  min-width: 132px;
}
</style>
