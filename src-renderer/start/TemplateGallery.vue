<script setup lang="ts">
import { shallowRef } from 'vue'
import type { ListedTemplate } from '../../solver/templates'
import { callService } from '../service/client'
import CardGallery from './CardGallery.vue'
import TemplateDialog from './TemplateDialog.vue'
import { useLoaded } from './use-loaded'

const templates = useLoaded(() => callService('listTemplates', {}))
const chosen = shallowRef<ListedTemplate>()
</script>

<template>
  <CardGallery
    heading="Guided models"
    hint="Answer a few questions, and get a model that you can edit like any other."
    :cards="templates"
    @choose="chosen = $event"
  />
  <TemplateDialog v-if="chosen" :template="chosen" @close="chosen = undefined" />
</template>
