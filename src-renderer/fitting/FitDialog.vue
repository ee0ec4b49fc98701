<script setup lang="ts">
import { FileSpreadsheet } from '@lucide/vue'
import { NButton, NModal } from 'naive-ui'
import { computed, onUnmounted, ref, useTemplateRef } from 'vue'
import EmptyHint from '../controls/EmptyHint.vue'
import { capitalized } from '../controls/format'
import { dropReceiver } from '../files/drop-receiver'
import { addKind } from '../model/add-kind'
import { replaceItem } from '../project/items'
import { useProject } from '../project/store'
import ConstantsTable from './ConstantsTable.vue'
import FitChart from './FitChart.vue'
import ModelRanking from './ModelRanking.vue'
import { useFitting } from './store'
import TestCard from './TestCard.vue'

const fitting = useFitting()
const project = useProject()
const picker = useTemplateRef('picker')
const chosenKey = ref<string>()
const chosen = computed(() => fitting.rows.find(({ key }) => key === chosenKey.value) ?? fitting.rows.at(0))
const fit = computed(() => (chosen.value?.isPending || chosen.value?.problem ? undefined : chosen.value?.fit))

const materials = computed(() => (project.data.materials ?? []).map(({ name }) => name))
/** The project's material that was fitted, or else its only one. */
const replaced = computed(() => {
  const model = chosen.value?.model
  return typeof model === 'object' ? model.name : materials.value.length === 1 ? materials.value[0] : undefined
})

dropReceiver.value = { title: 'Drop the test data', hint: 'Each file becomes a test.', take: fitting.addFiles }
onUnmounted(() => (dropReceiver.value = undefined))

async function pick(): Promise<void> {
  await fitting.addFiles([...picker.value!.files!])
  picker.value!.value = ''
}

function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (!/[\n\r]/.test(text.trim())) return
  event.preventDefault()
  void fitting.addFiles([new File([text], 'Pasted rows')])
}

async function add(): Promise<void> {
  const { material } = fit.value!
  addKind('materials', { id: material.name, title: material.name, create: () => material })
  await fitting.close()
}

async function replace(): Promise<void> {
  const index = materials.value.indexOf(replaced.value!)
  const { name, density, permittivity, vacuumPermittivity, breakdownStrength } = project.data.materials![index]
  // These are no part of the fit, and the model may need them.
  const kept = Object.entries({ density, permittivity, vacuumPermittivity, breakdownStrength }).filter(
    ([, value]) => value !== undefined,
  )
  replaceItem('materials', index, { ...fit.value!.material, ...Object.fromEntries(kept), name })
  await fitting.close()
}

/** Its card may be scrolled out of sight. */
const obstacle = computed(() => {
  const test = fitting.tests.find(({ sheet }) => sheet?.problem)
  return test && `${test.name}: ${test.sheet!.problem}`
})
</script>

<template>
  <NModal show :mask-closable="false" @update:show="fitting.close">
    <div class="dialog stack" role="dialog" aria-modal="true" aria-label="Fit a material" @paste="paste">
      <h2>Fit a material to test data</h2>
      <div class="panes">
        <div class="tests stack">
          <TestCard v-for="(test, index) in fitting.tests" :key="index" :test="test" />
          <NButton dashed @click="picker!.click()">Add a file…</NButton>
          <input ref="picker" type="file" accept=".csv,.tsv,.txt,.dat" multiple hidden @change="pick" />
        </div>
        <template v-if="fitting.data.length">
          <ModelRanking :model-value="chosen?.key" @update:model-value="chosenKey = $event" />
          <section class="stack" aria-label="Fit">
            <FitChart :curves="fit?.curves" />
            <p v-if="chosen?.problem" class="note error">{{ capitalized(chosen.problem) }}</p>
            <p v-for="warning in fit?.warnings" :key="warning" class="note warning">{{ capitalized(warning) }}.</p>
            <div v-if="chosen?.fit" class="constants">
              <ConstantsTable :model="chosen.key" :constants="chosen.fit.constants" />
            </div>
          </section>
        </template>
        <EmptyHint
          v-else
          class="empty"
          :icon="FileSpreadsheet"
          :title="fitting.tests.length ? 'Say what each test holds' : 'Drop or paste test data'"
        >
          {{ obstacle ?? 'Columns of stretch or strain and of stress, as CSV or text from a spreadsheet.' }}
        </EmptyHint>
      </div>
      <div class="row">
        <span class="grow note">The material is taken as incompressible.</span>
        <NButton @click="fitting.close">Close</NButton>
        <NButton v-if="replaced !== undefined" :disabled="!fit" @click="replace">Replace “{{ replaced }}”</NButton>
        <NButton type="primary" :disabled="!fit" @click="add">Add to the project</NButton>
      </div>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  width: 1200px;
}
.panes {
  display: grid;
  grid-template: minmax(0, 1fr) / 330px 230px minmax(0, 1fr);
  gap: var(--space-4);
  height: min(640px, 74vh);
}
.panes > * {
  padding: 3px;
  overflow: auto;
}
.panes > * > * {
  flex-shrink: 0;
}
.empty {
  grid-column: span 2;
}
.constants {
  max-height: 45%;
  overflow: auto;
}
</style>
