<script setup lang="ts">
import { Search } from '@lucide/vue'
import { NModal } from 'naive-ui'
import { computed, nextTick, ref, watch } from 'vue'
import { allCommands } from '../app/features'
import { byMenuOrder, isEnabled, runCommand } from './command'
import { paletteOpen } from './palette'
import { shortcutLabel } from './shortcuts'

const query = ref('')
const current = ref(0)

const matches = computed(() => {
  const text = query.value.trim().toLowerCase()
  const words = text.split(/\s+/)
  const rank = (title: string): number => Number(!title.toLowerCase().startsWith(text))
  return allCommands()
    .filter((command) => command.id !== 'view.palette' && isEnabled(command))
    .filter((command) => words.every((word) => command.title.toLowerCase().includes(word)))
    .sort((a, b) => rank(a.title) - rank(b.title) || byMenuOrder(a, b))
})

watch(query, () => (current.value = 0))

function move(by: number): void {
  current.value = (current.value + by + matches.value.length) % matches.value.length || 0
  document.getElementById(`command-${current.value}`)?.scrollIntoView({ block: 'nearest' })
}

async function choose(index: number): Promise<void> {
  const command = matches.value.at(index)
  if (!command) return
  paletteOpen.value = false
  // Closing gives the focus back, and the command may want to move it.
  await nextTick()
  await runCommand(command.id)
}
</script>

<template>
  <NModal show @update:show="paletteOpen = false">
    <div class="dialog" role="dialog" aria-modal="true" aria-label="Commands">
      <label class="row">
        <Search class="muted" aria-hidden="true" />
        <input
          v-model="query"
          class="plain grow"
          role="combobox"
          aria-label="Find a command"
          aria-expanded="true"
          aria-controls="commands"
          :aria-activedescendant="`command-${current}`"
          placeholder="Type a command"
          @keydown.down.prevent="move(1)"
          @keydown.up.prevent="move(-1)"
          @keydown.enter.prevent="choose(current)"
        />
      </label>
      <ul id="commands" role="listbox" aria-label="Commands" tabindex="-1">
        <li
          v-for="(command, index) in matches"
          :id="`command-${index}`"
          :key="command.id"
          class="choice row"
          role="option"
          :aria-selected="index === current"
          @click="choose(index)"
        >
          <span class="grow clip">{{ command.title }}</span>
          <kbd>{{ shortcutLabel(command.shortcut) }}</kbd>
        </li>
      </ul>
      <p v-if="matches.length === 0" class="muted">No command that is available now has those words.</p>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  width: 560px;
  margin-top: 12vh;
  padding: 0;
}
label {
  padding: var(--space-3) var(--space-4);
  border-bottom: var(--border);
}
input {
  outline: none;
  font-size: 15px;
  cursor: text;
}
ul {
  max-height: 50vh;
  padding: var(--space-2);
  overflow: auto;
}
p {
  padding: 0 var(--space-4) var(--space-4);
}
</style>
