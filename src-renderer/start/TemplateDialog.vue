<script setup lang="ts">
import { NButton, NModal } from 'naive-ui'
import { computed, provide, shallowRef, watch } from 'vue'
import { unitOf } from '../../solver/math/quantities'
import { describeProblem } from '../../solver/problems'
import type { ListedTemplate } from '../../solver/templates'
import type { TemplatePreview } from '../../src-main/service/api'
import { reported } from '../app/notices'
import { capitalized, counted } from '../controls/format'
import { switchTo } from '../files/actions'
import { FORM } from '../forms/context'
import ObjectEditor from '../forms/ObjectEditor.vue'
import type { Fields, Schema } from '../forms/schema'
import { startsWith } from '../project/patch'
import { callService } from '../service/client'
import { coalesce } from '../service/coalesce'
import MeshPreview from './MeshPreview.vue'

const props = defineProps<{ template: ListedTemplate }>()
defineEmits<{ close: [] }>()

const questions = props.template.questions as Schema
const answers = shallowRef<Fields>({})
const preview = shallowRef<TemplatePreview>()
/** The last that was sound, which stays in view while an answer is wrong. */
const drawn = shallowRef<TemplatePreview['model']>()

provide(FORM, {
  problemsUnder: (path) => preview.value?.problems.filter((problem) => startsWith(problem.path, path)) ?? [],
  unitOf: (quantity = 'ratio') => unitOf(quantity, props.template.units),
  parameters: () => new Map(),
})
const otherProblems = computed(() =>
  preview.value?.problems.filter(({ path }) => !questions.properties![path?.[0] ?? '']),
)

const refresh = coalesce(async () => {
  preview.value = await callService('previewTemplate', { name: props.template.name, answers: answers.value })
  drawn.value = preview.value.model ?? drawn.value
})
watch(answers, reported(refresh), { immediate: true })

async function create(): Promise<void> {
  await refresh()
  const project = preview.value?.model?.project
  if (project) await switchTo(() => callService('newProject', { name: props.template.title, project }))
}
</script>

<template>
  <NModal show :mask-closable="false" @update:show="$emit('close')">
    <div class="dialog stack" role="dialog" aria-modal="true" :aria-label="template.title">
      <div>
        <h2>{{ template.title }}</h2>
        <p class="muted">{{ template.description }}</p>
      </div>
      <div class="panes">
        <div class="questions">
          <ObjectEditor
            :schema="questions"
            :value="answers"
            :path="[]"
            label="Questions"
            @update="answers = $event as Fields"
          />
        </div>
        <MeshPreview :surface="drawn?.surface" />
      </div>
      <p v-for="(problem, index) in otherProblems" :key="index" class="note" :class="problem.severity">
        {{ capitalized(describeProblem(problem)) }}
      </p>
      <div class="row">
        <span class="grow note numeric">{{ preview?.model && counted(preview.model.elements, 'element') }}</span>
        <NButton @click="$emit('close')">Cancel</NButton>
        <NButton type="primary" @click="create">Create the model</NButton>
      </div>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  width: 920px;
}
.panes {
  display: grid;
  grid-template-columns: 320px minmax(0, 1fr);
  gap: var(--space-3);
  height: min(540px, 64vh);
}
.questions {
  padding-right: var(--space-3);
  overflow: auto;
}
</style>
