<script setup lang="ts">
import { NButton, NModal } from 'naive-ui'
import { computed, ref } from 'vue'
import { describeProblem } from '../../solver/problems'
import { ask } from '../app/notices'
import { shapeOf } from '../forms/schema'
import { addKind } from '../model/add-kind'
import { withCompanions } from '../model/companions'
import { itemSchemaOf } from '../project/collections'
import { replaceItem } from '../project/items'
import { useProject } from '../project/store'
import { callService } from '../service/client'
import { useLoaded } from '../start/use-loaded'
import { useWorkbench } from '../workbench/store'
import { constantsOf } from './constants'
import { openDialog } from './dialogs'

const project = useProject()
const workbench = useWorkbench()
const library = useLoaded(() => callService('listPresets', { units: project.units }))
const place = ref(0)

const chosen = computed(() => library.value?.presets[place.value])
const schemaOf = (material: object): ReturnType<typeof shapeOf> => shapeOf(itemSchemaOf('materials'), material)
const current = computed(() => (workbench.place.collection === 'materials' ? workbench.item : undefined))
const close = (): void => void (openDialog.value = undefined)

function add(): void {
  const { material } = chosen.value!
  close()
  addKind('materials', { id: material.name, title: material.name, create: () => material })
}

function replace(): void {
  const material = { ...chosen.value!.material, name: current.value!.name }
  close()
  withCompanions(() => replaceItem('materials', workbench.place.index!, material))
}

async function remove(): Promise<void> {
  const title = chosen.value!.material.name
  if (!(await ask(`Delete “${title}” from the library?`, 'Projects that use it keep their copy.', { yes: 'Delete' })))
    return
  await callService('deletePreset', { title })
  place.value = 0
  library.value = await callService('listPresets', { units: project.units })
}
</script>

<template>
  <NModal v-if="library" show @update:show="close">
    <div class="dialog stack" role="dialog" aria-modal="true" aria-label="Material library">
      <h2>Material library</h2>
      <div class="panes">
        <ul aria-label="Presets">
          <li v-for="({ material, isOwn }, index) in library.presets" :key="index">
            <button
              tabindex="0"
              class="plain choice"
              :aria-current="index === place"
              @click="place = index"
              @dblclick="add"
            >
              {{ material.name }}
              <span class="note">{{ schemaOf(material).title }}{{ isOwn ? ' · your own' : '' }}</span>
            </button>
          </li>
        </ul>
        <section v-if="chosen" class="stack" aria-label="Preset">
          <div>
            <h3>{{ chosen.material.name }}</h3>
            <p class="muted">{{ chosen.material.source || 'No source is given.' }}</p>
          </div>
          <dl>
            <template v-for="[title, value] in constantsOf(schemaOf(chosen.material), chosen.material)" :key="title">
              <dt class="muted">{{ title }}</dt>
              <dd class="numeric">{{ value }}</dd>
            </template>
          </dl>
        </section>
      </div>
      <p v-for="(problem, index) in library.problems" :key="index" class="note warning">
        {{ describeProblem(problem) }}
      </p>
      <div class="row">
        <NButton v-if="chosen?.isOwn" quaternary @click="remove">Delete preset</NButton>
        <span class="grow" />
        <NButton @click="close">Cancel</NButton>
        <NButton v-if="current" @click="replace">Replace the chosen material</NButton>
        <NButton type="primary" @click="add">Add to the project</NButton>
      </div>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  width: 840px;
}
.panes {
  display: grid;
  grid-template-columns: 300px minmax(0, 1fr);
  height: min(440px, 60vh);
  border: var(--border);
  border-radius: var(--radius);
  overflow-wrap: anywhere;
}
ul {
  padding: var(--space-1);
  overflow: auto;
  border-right: var(--border);
}
li .note {
  display: block;
}
section {
  padding: var(--space-3) var(--space-4);
  overflow: auto;
}
dl {
  display: grid;
  grid-template-columns: max-content minmax(0, 1fr);
  gap: var(--space-2) var(--space-4);
  white-space: pre-line;
}
</style>
