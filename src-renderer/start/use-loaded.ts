import { onMounted, shallowRef, type ShallowRef } from 'vue'

/** A value that is fetched when the calling component appears. */
export function useLoaded<Value>(load: () => Promise<Value>): ShallowRef<Value | undefined> {
  const loaded = shallowRef<Value>()
  onMounted(async () => (loaded.value = await load()))
  return loaded
}
