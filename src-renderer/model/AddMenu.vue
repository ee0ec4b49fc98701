<script setup lang="ts">
// Makes the button in its slot add an item: at once, or from a menu if there are several kinds.
import type { Collection } from '../../solver/model/schema/project'
import PopupMenu from '../controls/PopupMenu.vue'
import { kindsOf } from '../project/items'
import { addKind } from './add-kind'

const props = defineProps<{ collection: Collection }>()
defineSlots<{ default(props: { trigger: object }): unknown }>()

const kinds = kindsOf(props.collection)
const add = (id: string): void =>
  addKind(
    props.collection,
    kinds.find((kind) => kind.id === id)!,
  )
</script>

<template>
  <slot v-if="kinds.length === 1" :trigger="{ onClick: () => add(kinds[0].id) }" />
  <PopupMenu v-else v-slot="{ trigger }" :groups="[kinds]" @choose="add">
    <slot :trigger="trigger" />
  </PopupMenu>
</template>
