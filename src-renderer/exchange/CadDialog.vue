<script setup lang="ts">
import { NButton, NInput, NModal, NSpin } from 'naive-ui'
import { onUnmounted, ref } from 'vue'
import { useSetting } from '../app/session'
import { capitalized } from '../controls/format'
import SelectInput from '../controls/SelectInput.vue'
import { switchTo } from '../files/actions'
import { callService } from '../service/client'
import { pendingCad } from './pending-cad'

const POLL_MS = 300
const ORDERS = [
  { value: '2', label: 'Quadratic tetrahedra (accurate)' },
  { value: '1', label: 'Linear tetrahedra (too stiff in bending)' },
]

const file = pendingCad.value!
const size = ref('')
const curvature = ref('12')
const order = ref('2')
const gmsh = useSetting('gmsh', '')
const job = ref<string>()
const progress = ref('')
const fault = ref('')

function numberIn(text: string, title: string): number | undefined {
  const value = Number(text.replace(',', '.'))
  if (!(value >= 0)) throw new Error(`${title} must be a number, and not negative`)
  return text.trim() ? value : undefined
}

async function mesh(): Promise<void> {
  const id = crypto.randomUUID()
  fault.value = progress.value = ''
  const poll = setInterval(async () => {
    progress.value = await callService('cadProgress', { job: id }).catch(() => '')
  }, POLL_MS)
  try {
    const request = {
      ...{ job: id, file, gmsh: gmsh.value, order: order.value === '1' ? (1 as const) : (2 as const) },
      size: numberIn(size.value, 'The size'),
      curvature: numberIn(curvature.value, 'The count around a circle'),
    }
    const opened = await switchTo(async () => {
      job.value = id
      const document = await callService('openCad', request)
      if (!document) throw new Error('Meshing was cancelled')
      return document
    })
    if (opened) pendingCad.value = undefined
  } catch (error) {
    fault.value = capitalized((error as Error).message)
  } finally {
    clearInterval(poll)
    job.value = undefined
  }
}

function cancel(): void {
  if (job.value) void callService('cancelCad', { job: job.value }).catch(() => undefined)
  else pendingCad.value = undefined
}
onUnmounted(() => job.value && cancel())
</script>

<template>
  <NModal show :mask-closable="false" @update:show="cancel">
    <form class="dialog stack" role="dialog" aria-modal="true" aria-label="Mesh CAD" @submit.prevent="mesh">
      <h2>Mesh {{ file.split(/[\\/]/).at(-1) }}</h2>
      <p class="muted">Gmsh fills the solids with tetrahedra. Each face and each solid becomes a selection.</p>
      <label>
        Largest element, mm
        <NInput v-model:value="size" size="small" placeholder="A tenth of the diagonal" />
      </label>
      <label>
        Elements around a circle
        <NInput v-model:value="curvature" size="small" placeholder="12" />
        <span class="note">Refines holes and fillets. 0 turns this off.</span>
      </label>
      <label>Order <SelectInput v-model="order" label="Order" :options="ORDERS" /></label>
      <label>
        Gmsh program
        <NInput v-model:value="gmsh" size="small" placeholder="Found on the PATH" />
      </label>
      <p v-if="fault" class="note error" role="alert">{{ fault }}</p>
      <div class="row">
        <NSpin v-if="job" :size="14" />
        <span class="grow note clip" role="status">{{ job && (progress || 'Starting Gmsh') }}</span>
        <NButton @click="cancel">{{ job ? 'Stop' : 'Cancel' }}</NButton>
        <NButton type="primary" attr-type="submit" :disabled="job !== undefined">Mesh</NButton>
      </div>
    </form>
  </NModal>
</template>

<style scoped>
.dialog {
  width: 440px;
  overflow-wrap: anywhere;
}
label {
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  font-size: 12px;
}
</style>
