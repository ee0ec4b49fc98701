<script setup lang="ts">
// Leads through a new model, until it has all that a run needs.
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { Collection } from '../../solver/model/schema/project'
import { usePicking } from '../picking/store'
import { useProject } from '../project/store'
import AddMenu from './AddMenu.vue'
import { useCheck } from './check'
import { useHighlight } from './highlight'

const PASSIVE = ['fixed', 'symmetry', 'equal-displacement', 'ground', 'contact', 'tie']

const project = useProject()
const check = useCheck()
const picking = usePicking()
const highlight = useHighlight()

const next = computed((): [collection: Collection, advice: string, action: string] | undefined => {
  const { materials = [], sections = [], conditions = [], steps = [] } = project.data
  if (materials.length === 0) return ['materials', 'say what it is made of', 'Add a material']
  if (sections.length === 0) return ['sections', 'give the elements their material', 'Add a section']
  if (steps.length === 0) return ['steps', 'say what to solve for', 'Add a step']
  const needsNoLoad = steps.some(({ type }) => type === 'modes') || sections.some(({ prestretch }) => prestretch)
  if (needsNoLoad) return undefined
  if (conditions.length === 0) return ['conditions', 'hold it in place', 'Add a support']
  return conditions.every(({ type }) => PASSIVE.includes(type))
    ? ['conditions', 'push or pull it', 'Add a load']
    : undefined
})
</script>

<template>
  <p v-if="next && check.outcome?.elements && !picking.session && !highlight.shape?.isFault" class="next floating row">
    Next, {{ next[1] }}.
    <AddMenu :key="next[0]" v-slot="{ trigger }" :collection="next[0]">
      <NButton v-bind="trigger" size="small" type="primary" secondary>{{ next[2] }}</NButton>
    </AddMenu>
  </p>
</template>

<style scoped>
.next {
  top: var(--space-3);
  left: var(--space-3);
  gap: var(--space-3);
  padding: var(--space-1) var(--space-1) var(--space-1) var(--space-3);
}
</style>
