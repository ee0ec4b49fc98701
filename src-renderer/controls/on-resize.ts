import { onMounted, onUnmounted, type Ref } from 'vue'

export function onResize(element: Readonly<Ref<HTMLElement | null>>, react: () => void): void {
  const observer = new ResizeObserver(react)
  onMounted(() => observer.observe(element.value!))
  onUnmounted(() => observer.disconnect())
}
