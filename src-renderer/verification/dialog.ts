import { ref } from 'vue'

export const isOpen = ref(false)
