import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './app/App.vue'
import { installFeatures, type Feature } from './app/features'
import { reportError } from './app/notices'
import { greet } from './app/session'
import './app/styles.css'

const features = import.meta.glob<Feature>('./*/feature.ts', { eager: true, import: 'default' })

async function start(): Promise<void> {
  await greet()
  const app = createApp(App).use(createPinia())
  app.config.errorHandler = reportError
  window.addEventListener('unhandledrejection', (event) => {
    event.preventDefault()
    reportError(event.reason)
  })
  installFeatures(Object.values(features))
  app.mount('#app')
}

start().catch((error: Error) => (document.body.textContent = `Pliant could not start: ${error.message}`))
