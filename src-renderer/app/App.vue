<script setup lang="ts">
import { NConfigProvider } from 'naive-ui'
import SeverityIcon from '../controls/SeverityIcon.vue'
import { useProject } from '../project/store'
import { connected } from '../service/client'
import StartPage from '../start/StartPage.vue'
import WorkbenchPage from '../workbench/WorkbenchPage.vue'
import FeaturePlace from './FeaturePlace.vue'
import NoticeList from './NoticeList.vue'
import QuestionDialog from './QuestionDialog.vue'
import { useTheme } from './theme'
import TitleBar from './TitleBar.vue'

const theme = useTheme()
const project = useProject()
</script>

<template>
  <NConfigProvider v-bind="theme.naive" class="application" preflight-style-disabled>
    <TitleBar />
    <p v-if="!connected" class="banner row" role="alert">
      <SeverityIcon severity="error" />
      Pliant's service has stopped. Start Pliant again: its start page offers your work up to the last autosave.
    </p>
    <WorkbenchPage v-if="project.id" :key="project.id" />
    <StartPage v-else />
    <FeaturePlace place="dialogs" />
    <QuestionDialog />
    <NoticeList />
  </NConfigProvider>
</template>

<style scoped>
.application {
  display: flex;
  flex-direction: column;
  height: 100vh;
  overflow: hidden;
}
.banner {
  padding: var(--space-2) var(--space-4);
  border-bottom: var(--border);
  background: color-mix(in srgb, var(--error) 12%, var(--panel));
}
</style>
