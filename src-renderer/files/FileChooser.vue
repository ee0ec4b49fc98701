<script setup lang="ts">
// Shows the service's files, which a browser's own dialog cannot: they may be on another machine.
import { ArrowUp, File, Folder, House } from '@lucide/vue'
import { NButton, NInput, NModal } from 'naive-ui'
import { onMounted, ref, shallowRef, useTemplateRef } from 'vue'
import type { OutputOf, ServiceCalls } from '../../src-main/service/api'
import { ask } from '../app/notices'
import IconButton from '../controls/IconButton.vue'
import TextInput from '../controls/TextInput.vue'
import { callService } from '../service/client'
import { folderOf, pendingChoice } from './choose-file'

type Listing = OutputOf<ServiceCalls['listFolder']>

const { request, settle } = pendingChoice.value!
const { extensions, purpose } = request
const listing = shallowRef<Listing>()
const name = ref(request.name ?? '')
const complaint = ref('')
const nameInput = useTemplateRef('nameInput')

async function visit(folder?: string): Promise<boolean> {
  try {
    listing.value = await callService('listFolder', { folder, extensions })
    complaint.value = ''
    return true
  } catch (error) {
    complaint.value = (error as Error).message
    return false
  }
}

const firstListing = visit(request.folder).then((isFound) => isFound || visit())

const inFolder = ({ folder, separator }: Listing, path: string): string =>
  folder + (folder.endsWith(separator) ? '' : separator) + path

/** The name may be a path, or a folder to go into. */
async function confirm(): Promise<void> {
  // A quick typist presses Enter before the folder has arrived.
  await firstListing
  const typed = name.value.trim()
  if (!typed || !listing.value) return
  const folder = folderOf(typed)
  const isAbsolute = /^([\\/~]|[a-z]:)/i.test(folder)
  if (!(await visit(isAbsolute ? folder : inFolder(listing.value, folder)))) return
  name.value = typed.slice(folder.length)
  const { entries } = listing.value
  const subfolder = entries.find((entry) => entry.isFolder && entry.name === name.value)
  if (subfolder || !name.value) {
    name.value = request.name ?? ''
    return void (subfolder && (await visit(subfolder.path)))
  }
  const hasExtension = extensions.some((extension) => name.value.toLowerCase().endsWith(`.${extension}`))
  const file = purpose === 'save' && !hasExtension ? `${name.value}.${extensions[0]}` : name.value
  const replaces = purpose === 'save' && entries.some((entry) => entry.name.toLowerCase() === file.toLowerCase())
  if (replaces && !(await ask(`Replace “${file}”?`, 'This folder has a file of that name.', { yes: 'Replace' }))) return
  settle(inFolder(listing.value, file))
}

async function pick(entry: Listing['entries'][number], event: MouseEvent): Promise<void> {
  if (entry.isFolder) {
    // The second click of a double click would land in the next folder's list.
    if (event.detail < 2) await visit(entry.path)
    return nameInput.value?.focus()
  }
  name.value = entry.name
  // The keyboard's click has no count.
  if (event.detail !== 1) await confirm()
}

onMounted(async () => {
  await firstListing
  nameInput.value?.focus()
})
</script>

<template>
  <NModal show :mask-closable="false" @update:show="settle()">
    <div class="dialog stack" role="dialog" aria-modal="true" :aria-label="request.title">
      <h2>{{ request.title }}</h2>
      <div class="row">
        <IconButton :icon="ArrowUp" label="Parent folder" @click="visit(listing?.parent)" />
        <IconButton :icon="House" label="Home folder" @click="visit('~')" />
        <TextInput label="Folder" :value="listing?.folder ?? ''" @commit="visit" />
      </div>
      <ul aria-label="Files">
        <li v-for="entry in listing?.entries" :key="entry.path">
          <button class="plain choice row" :class="{ named: entry.name === name }" @click="pick(entry, $event)">
            <component :is="entry.isFolder ? Folder : File" class="muted" aria-hidden="true" />
            <span class="clip">{{ entry.name }}</span>
          </button>
        </li>
        <li v-if="listing?.entries.length === 0" class="empty muted">
          This folder has no {{ extensions.map((extension) => `.${extension}`).join(' or ') }} files.
        </li>
      </ul>
      <p v-if="complaint" class="note error" role="alert">{{ complaint }}</p>
      <div class="row">
        <NInput
          ref="nameInput"
          v-model:value="name"
          placeholder="A name, or a whole path"
          :input-props="{ 'aria-label': 'File name', spellcheck: false }"
          @keydown.enter.prevent="confirm"
        />
        <NButton @click="settle()">Cancel</NButton>
        <NButton type="primary" :disabled="!name.trim() || !listing" @click="confirm">
          {{ purpose === 'save' ? 'Save' : 'Open' }}
        </NButton>
      </div>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  width: 640px;
}
ul {
  height: min(320px, 45vh);
  padding: var(--space-1);
  border: var(--border);
  border-radius: var(--radius);
  overflow: auto;
}
.named {
  background: var(--selected);
}
.empty {
  padding: var(--space-6);
  text-align: center;
}
.n-input :deep(:focus-visible) {
  outline: none;
}
</style>
