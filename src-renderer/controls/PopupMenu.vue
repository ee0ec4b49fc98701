<script setup lang="ts">
// A menu under the button in its slot. The arrow keys move in it while that button has the focus.
import { NDropdown, type DropdownOption } from 'naive-ui'
import { computed, h, ref, type VNodeChild } from 'vue'

export interface PopupEntry {
  id: string
  title: string
  aside?: string
  enabled?: boolean
}

const props = defineProps<{ groups: PopupEntry[][] }>()
const emit = defineEmits<{ choose: [id: string] }>()

const open = ref(false)
const choose = (id: string): void => emit('choose', id)

const line = ({ title, aside }: PopupEntry): VNodeChild =>
  h('span', { class: 'row' }, [
    h('span', { class: 'grow' }, title),
    aside && h('kbd', { style: 'margin-left: var(--space-5)' }, aside),
  ])

const options = computed(() =>
  props.groups
    .flatMap((group, index): DropdownOption[] => [
      { type: 'divider', key: index },
      ...group.map((entry) => ({ key: entry.id, label: () => line(entry), disabled: entry.enabled === false })),
    ])
    .slice(1),
)
</script>

<template>
  <NDropdown
    v-model:show="open"
    trigger="click"
    placement="bottom-start"
    size="small"
    :animated="false"
    :options="options"
    :menu-props="() => ({ role: 'menu', style: 'max-height: 88vh; overflow-y: auto' })"
    :node-props="(option) => ({ role: 'menuitem', 'aria-disabled': option.disabled ? 'true' : 'false' })"
    @select="choose"
  >
    <slot
      :trigger="{
        'aria-haspopup': 'menu' as const,
        'aria-expanded': open,
        onKeydown: (event: KeyboardEvent) => event.key === 'Tab' && (open = false),
      }"
    />
  </NDropdown>
</template>
