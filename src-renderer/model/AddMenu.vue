<script setup lang="ts">
// Makes the button in its slot add an item: at once, or from a menu if there are several kinds.
import type { Collection } from '../../solver/model/schema/project'
import { runCommand } from '../commands/command'
import PopupMenu from '../controls/PopupMenu.vue'
import { kindsOf } from '../project/items'
import { addKind, otherWaysToAdd } from './add-kind'

const props = defineProps<{ collection: Collection }>()
defineSlots<{ default(props: { trigger: object }): unknown }>()

const kinds = kindsOf(props.collection)
const others = otherWaysToAdd(props.collection)

function add(id: string): void {
  const kind = kinds.find((candidate) => candidate.id === id)
  if (kind) addKind(props.collection, kind)
  else void runCommand(id)
}
</script>

<template>
  <slot v-if="kinds.length === 1" :trigger="{ onClick: () => add(kinds[0].id) }" />
  <PopupMenu v-else v-slot="{ trigger }" :groups="others.length ? [others, kinds] : [kinds]" @choose="add">
    <slot :trigger="trigger" />
  </PopupMenu>
</template>
