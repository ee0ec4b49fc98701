import type { Feature } from '../app/features'
import ExampleGallery from './ExampleGallery.vue'
import TemplateGallery from './TemplateGallery.vue'
import UnsavedWork from './UnsavedWork.vue'

export default (() => ({
  startSections: [
    { component: UnsavedWork, order: 0 },
    { component: TemplateGallery, order: 40 },
    { component: ExampleGallery, order: 80 },
  ],
})) satisfies Feature
