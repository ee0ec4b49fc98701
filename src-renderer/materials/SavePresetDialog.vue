<script setup lang="ts">
import { NButton, NInput, NModal } from 'naive-ui'
import { computed, ref } from 'vue'
import { notify } from '../app/notices'
import { useProject } from '../project/store'
import { callService } from '../service/client'
import { useLoaded } from '../start/use-loaded'
import { useWorkbench } from '../workbench/store'
import { openDialog } from './dialogs'

const project = useProject()
const material = useWorkbench().item!
const title = ref(material.name)
const source = ref(String(material.source ?? ''))
const library = useLoaded(() => callService('listPresets', { units: project.units }))
const replaces = computed(() =>
  library.value?.presets.some((other) => other.isOwn && other.material.name === title.value.trim()),
)
const close = (): void => void (openDialog.value = undefined)

async function save(): Promise<void> {
  const { format, version, units, parameters } = project.data
  await callService('savePreset', {
    project: { format, version, units, parameters, materials: [material] },
    ...{ material: material.name, title: title.value, source: source.value.trim() },
  })
  close()
  notify('success', `“${title.value.trim()}” is in the library.`)
}
</script>

<template>
  <NModal show @update:show="close">
    <div class="dialog" role="dialog" aria-modal="true" aria-label="Save as a preset">
      <form class="stack" @submit.prevent="save">
        <h2>Save as a preset</h2>
        <label>Title <NInput v-model:value="title" placeholder="" /></label>
        <label>Source <NInput v-model:value="source" placeholder="A paper, a data sheet or a test" /></label>
        <p v-if="replaces" class="note warning">This replaces your preset of the same title.</p>
        <div class="row">
          <span class="grow" />
          <NButton @click="close">Cancel</NButton>
          <NButton type="primary" attr-type="submit" :disabled="!title.trim()">Save preset</NButton>
        </div>
      </form>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  width: 440px;
}
label {
  display: grid;
  gap: var(--space-1);
}
</style>
