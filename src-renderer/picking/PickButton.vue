<script setup lang="ts">
// Beside each field that refers to a selection.
import { MousePointerClick } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed, onMounted } from 'vue'
import type { Collection } from '../../solver/model/schema/project'
import { pathMark, type FieldProps } from '../forms/field'
import { useCheck } from '../model/check'
import { itemsOf } from '../project/collections'
import { addItem } from '../project/items'
import { valueAt } from '../project/patch'
import { useProject } from '../project/store'
import { currentScene } from '../viewport/scene'
import { usePicking } from './store'

const props = defineProps<FieldProps<string>>()

const project = useProject()
const check = useCheck()
const picking = usePicking()

const isActive = computed(() => picking.session?.key === pathMark(props.path))
const canPick = computed(() => currentScene.value !== undefined && !!check.outcome?.elements)

// The answer may come after this form has gone, so it goes to the project by its path.
function start(): void {
  const { path, label, schema, value } = props
  const [collection, index] = path as [Collection, number]
  const [items, before] = [itemsOf(project.data, collection), valueAt(project.data, path)]
  const owner = items[index]
  const entity = check.selections.find(({ name }) => name === value)?.entity ?? schema.picks ?? 'faces'
  picking.start({
    key: pathMark(path),
    entity,
    name: `${owner.name} region`,
    isWanted() {
      const now = itemsOf(project.data, collection)
      const isRenamed = now.length >= items.length && now.every(({ name }) => name !== owner.name)
      const isOwner =
        index < now.length && now[index].type === owner.type && (now[index].name === owner.name || isRenamed)
      return isOwner && valueAt(project.data, path) === before
    },
    apply({ on, rules }) {
      project.edit(`Pick “${label}” of “${owner.name}”`, [{ op: 'set', path, value: on }])
      for (const rule of rules) addItem('selections', rule)
    },
  })
}

// An item that has no place yet asks for one at once.
onMounted(() => props.value === '' && canPick.value && !picking.session && start())
</script>

<template>
  <NButton
    size="tiny"
    :type="isActive ? 'primary' : 'default'"
    :secondary="!isActive"
    :disabled="!canPick"
    :aria-label="`Pick on the model: ${label}`"
    :aria-pressed="isActive"
    @click="isActive ? picking.finish() : start()"
  >
    <template #icon><MousePointerClick /></template>
    Pick
  </NButton>
</template>
