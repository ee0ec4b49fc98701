import { ref } from 'vue'

export const openDialog = ref<'library' | 'save'>()
