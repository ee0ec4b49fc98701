import { effectScope, ref, watch, type Ref } from 'vue'
import type { OutputOf, ServiceCalls } from '../../src-main/service/api'
import { callService } from '../service/client'
import { coalesce } from '../service/coalesce'

/** What the service said at the start. Set before any feature is installed. */
export let session: OutputOf<ServiceCalls['greet']>

export async function greet(): Promise<void> {
  session = await callService('greet', {})
}

const settings = new Map<string, Ref<unknown>>()

/** A value that is remembered between launches. All who name the same key share it. */
export function useSetting<Value>(key: string, initial: Value): Ref<Value> {
  if (!settings.has(key)) {
    const stored = session.settings[key]
    const setting = ref(typeof stored === typeof initial && stored !== null ? stored : initial)
    const store = coalesce(() => callService('changeSettings', { [key]: setting.value }))
    // Detached, so that it outlives the component that asked first. A setting that is not stored still applies.
    effectScope(true).run(() => watch(setting, () => store().catch(() => undefined), { deep: true }))
    settings.set(key, setting)
  }
  return settings.get(key) as Ref<Value>
}
