<script setup lang="ts">
import { Eye, EyeOff, Focus } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { counted } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import { useCheck } from '../model/check'
import { useVisibility } from './store'

const check = useCheck()
const visibility = useVisibility()
const open = ref(false)

const sets = computed(() =>
  check.selections
    .filter(({ entity, count }) => entity === 'elements' && count < check.outcome!.elements)
    .map(({ name }) => ({ name, isHidden: visibility.hiddenSets.includes(name) })),
)

function leave({ currentTarget, relatedTarget }: FocusEvent): void {
  if (!(currentTarget as HTMLElement).contains(relatedTarget as Node)) open.value = false
}
</script>

<template>
  <div class="holder row" @focusout="leave" @keydown.esc="open = false">
    <NButton
      v-if="visibility.hiddenCount"
      size="tiny"
      quaternary
      title="Show all (Shift+H)"
      @click="visibility.showAll"
    >
      Show {{ counted(visibility.hiddenCount, 'hidden element') }}
    </NButton>
    <IconButton
      :icon="visibility.hiddenCount ? EyeOff : Eye"
      label="Hide or isolate"
      :aria-expanded="open"
      @click="open = !open"
    />
    <div v-if="open" class="sets floating" role="group" aria-label="Parts and layers" tabindex="-1">
      <div v-for="{ name, isHidden } in sets" :key="name" class="row">
        <label class="row grow">
          <input
            type="checkbox"
            :checked="!isHidden"
            @change="visibility.change({ action: isHidden ? 'show' : 'hide', selections: [name] })"
          />
          <span class="clip">{{ name }}</span>
        </label>
        <IconButton
          :icon="Focus"
          :label="`Isolate ${name}`"
          @click="visibility.change({ action: 'isolate', selections: [name] })"
        />
      </div>
      <p class="note">
        {{ sets.length ? '' : 'Parts and layers are listed here.' }} H hides what is picked or highlighted, and I
        isolates it.
      </p>
    </div>
  </div>
</template>

<style scoped>
.holder {
  position: relative;
  gap: var(--space-1);
}
.sets {
  top: calc(100% + var(--space-1));
  right: 0;
  z-index: 3;
  width: 260px;
  max-height: 320px;
  padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
  overflow: auto;
  outline: none;
  background: var(--raised);
}
input {
  margin: 0;
}
</style>
