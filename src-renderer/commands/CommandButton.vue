<script setup lang="ts">
import { computed } from 'vue'
import IconButton from '../controls/IconButton.vue'
import { commandNamed, isEnabled, runCommand } from './command'
import { shortcutLabel } from './shortcuts'

const props = defineProps<{ id: string }>()
const command = computed(() => commandNamed(props.id))
</script>

<template>
  <IconButton
    :icon="command.icon!"
    :label="command.title"
    :hint="command.shortcut && `${command.title} (${shortcutLabel(command.shortcut)})`"
    :pressed="command.active?.()"
    :disabled="!isEnabled(command)"
    @click="runCommand(id)"
  />
</template>
