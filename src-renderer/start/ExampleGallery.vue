<script setup lang="ts">
import { openExample } from '../files/actions'
import { callService } from '../service/client'
import CardGallery from './CardGallery.vue'
import { useLoaded } from './use-loaded'

const examples = useLoaded(() => callService('listExamples', {}))
</script>

<template>
  <CardGallery
    heading="Examples"
    hint="Each opens as your own copy, ready to run."
    :cards="examples"
    @choose="openExample($event.name)"
  />
</template>
