<script setup lang="ts">
import { NButton, NModal } from 'naive-ui'
import { computed } from 'vue'
import { question } from './notices'

const mainAnswer = computed(() => Object.keys(question.value?.answers ?? {}).at(-1))
</script>

<template>
  <NModal v-if="question" show @update:show="question?.settle()">
    <div class="dialog stack" role="alertdialog" aria-modal="true" :aria-label="question?.title">
      <h2>{{ question?.title }}</h2>
      <p class="muted">{{ question?.text }}</p>
      <div class="answers row">
        <NButton @click="question?.settle()">Cancel</NButton>
        <NButton
          v-for="(label, answer) in question?.answers"
          :key="answer"
          :type="answer === mainAnswer ? 'primary' : 'default'"
          @click="question?.settle(answer)"
        >
          {{ label }}
        </NButton>
      </div>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  width: 440px;
  overflow-wrap: anywhere;
}
.answers {
  justify-content: flex-end;
  margin-top: var(--space-2);
}
</style>
