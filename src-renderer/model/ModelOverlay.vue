<script setup lang="ts">
import { Box } from '@lucide/vue'
import { NButton } from 'naive-ui'
import EmptyHint from '../controls/EmptyHint.vue'
import { counted } from '../controls/format'
import { useProject } from '../project/store'
import AddMenu from './AddMenu.vue'
import { useCheck } from './check'
import { useHighlight } from './highlight'

const project = useProject()
const check = useCheck()
const highlight = useHighlight()
</script>

<template>
  <EmptyHint v-if="!project.data.parts?.length" class="cover" :icon="Box" title="Start with a part">
    A part is a shape with its mesh. Materials, supports and loads follow.
    <template #action>
      <AddMenu v-slot="{ trigger }" collection="parts">
        <NButton v-bind="trigger" type="primary">Add a part</NButton>
      </AddMenu>
    </template>
  </EmptyHint>
  <EmptyHint
    v-else-if="!check.outcome?.elements"
    class="cover"
    :icon="Box"
    :title="check.busy ? 'Meshing…' : 'There is no mesh'"
  >
    {{ check.busy ? '' : 'The list of problems says what to put right.' }}
  </EmptyHint>
  <p v-else class="size note numeric" :class="{ late: check.busy }" data-testid="mesh-size">
    {{ counted(check.outcome.elements, 'element') }} · {{ counted(check.outcome.nodes, 'node') }}
  </p>
  <p v-if="highlight.shape?.isFault" class="culprits floating row">
    {{ highlight.caption }}
    <NButton size="tiny" @click="highlight.showCulprits({})">Clear</NButton>
  </p>
</template>

<style scoped>
.cover {
  position: absolute;
  inset: 0;
}
.size {
  position: absolute;
  right: var(--space-3);
  bottom: var(--space-2);
  pointer-events: none;
}
.late::before {
  content: 'Checking… ';
  animation: appear 0s 0.4s backwards;
}
@keyframes appear {
  from {
    opacity: 0;
  }
}
.culprits {
  top: var(--space-3);
  left: var(--space-3);
  padding: var(--space-2) var(--space-3);
}
</style>
