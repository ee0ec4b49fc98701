import { shallowRef } from 'vue'

/** While it is set, dropped files go here, and are not opened as projects. */
export const dropReceiver = shallowRef<{ title: string; hint: string; take(files: File[]): Promise<void> }>()
