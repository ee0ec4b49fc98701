<script setup lang="ts">
// Fills a table from a file, or from rows that are pasted into any of its cells.
import { FileSpreadsheet } from '@lucide/vue'
import { onMounted, onUnmounted, ref } from 'vue'
import { notify, reported } from '../app/notices'
import { counted } from '../controls/format'
import IconButton from '../controls/IconButton.vue'
import { chooseFile } from '../files/choose-file'
import type { FieldEvents, FieldProps } from '../forms/field'
import type { Schema } from '../forms/schema'
import { useProject } from '../project/store'
import { callService } from '../service/client'
import { columnsOf } from './table-columns'

const props = defineProps<FieldProps>()
const emit = defineEmits<FieldEvents>()

const project = useProject()
const anchor = ref<HTMLElement>()

const fill = reported(async (source: { text: string } | { file: string }) => {
  const fields = columnsOf(props.schema)!
  const columns = fields.map(([key, { title, quantity }]) => ({ title: title ?? key, unit: project.unitOf(quantity) }))
  const { rows, notes } = await callService('importTable', { source, columns })
  const named = (row: number[]): object => Object.fromEntries(fields.map(([key], k) => [key, row[k]]))
  emit('update', (props.schema.items as Schema).prefixItems ? rows : rows.map(named))
  notify(notes.length ? 'warning' : 'success', [`Read ${counted(rows.length, 'row')}`, ...notes].join('. '))
})

async function choose(): Promise<void> {
  const file = await chooseFile({
    purpose: 'open',
    title: props.label,
    kind: 'Tables',
    extensions: ['csv', 'tsv', 'txt', 'dat'],
  })
  if (file) await fill({ file })
}

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (!/[\n\r]/.test(text.trim())) return
  event.preventDefault()
  void fill({ text })
}

const listening = new AbortController()
onMounted(() => anchor.value!.closest<HTMLElement>('.field')?.addEventListener('paste', onPaste, listening))
onUnmounted(() => listening.abort())
</script>

<template>
  <span ref="anchor">
    <IconButton :icon="FileSpreadsheet" label="Read from a file, or paste rows into any cell" @click="choose" />
  </span>
</template>
