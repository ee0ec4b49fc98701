<script setup lang="ts">
import { Focus } from '@lucide/vue'
import IconButton from '../../controls/IconButton.vue'
import PanelSection from '../../controls/PanelSection.vue'
import { useHiding } from '../hiding'
import OptionToggle from './OptionToggle.vue'

const hiding = useHiding()

const except = (names: string[], name: string): string[] => names.filter((other) => other !== name)
</script>

<template>
  <PanelSection title="Shown" class="shown">
    <div class="list">
      <div v-for="name in hiding.names" :key="name" class="row">
        <div class="grow clip">
          <OptionToggle
            :label="name"
            :model-value="!hiding.hidden.includes(name)"
            @update:model-value="hiding.hidden = $event ? except(hiding.hidden, name) : [...hiding.hidden, name]"
          />
        </div>
        <IconButton :icon="Focus" :label="`Isolate ${name}`" @click="hiding.hidden = except(hiding.names, name)" />
      </div>
    </div>
  </PanelSection>
</template>

<style scoped>
.shown {
  gap: var(--space-1);
}
.list {
  max-height: calc(5.5 * var(--control));
  overflow: auto;
}
</style>
