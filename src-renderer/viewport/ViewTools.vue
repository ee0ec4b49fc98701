<script setup lang="ts">
import { Box } from '@lucide/vue'
import { commandNamed, runCommand } from '../commands/command'
import CommandButton from '../commands/CommandButton.vue'
import { shortcutLabel } from '../commands/shortcuts'
import IconButton from '../controls/IconButton.vue'
import PopupMenu from '../controls/PopupMenu.vue'

const views = [['oblique'], ['x', 'y', 'z'], ['xBack', 'yBack', 'zBack']].map((names) =>
  names.map((name) => {
    const { id, title, shortcut } = commandNamed(`view.${name}`)
    return { id, title, aside: shortcutLabel(shortcut) }
  }),
)
</script>

<template>
  <CommandButton id="view.edges" />
  <CommandButton id="view.orthographic" />
  <PopupMenu v-slot="{ trigger }" :groups="views" @choose="runCommand">
    <IconButton v-bind="trigger" :icon="Box" label="Standard views" />
  </PopupMenu>
  <CommandButton id="view.fit" />
</template>
