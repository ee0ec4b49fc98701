import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction'
import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { cellOfFace } from '../../solver/mesh/mesh'
import type { QualityMeasure } from '../../solver/mesh/quality'
import { useDerived } from '../model/use-derived'
import { rgbOf } from '../viewport/scene'
import { useVisibility } from '../visibility/store'
import { useWorkbench } from '../workbench/store'

/** From useless to ideal. Red against blue reads with any colour vision. */
const SCALE = ['#c42b3a', '#f08a4b', '#f7e3a1', '#9fcde3', '#4a8fcb']

/** On a fixed scale, so that a good mesh looks good. An aspect ratio of 100 is its bottom. */
function goodness(measure: QualityMeasure, value: number): number {
  return Math.min(1, Math.max(0, measure === 'aspectRatio' ? 1 - Math.log10(value) / 2 : value)) || 0
}

/** The quality of the mesh, which colours the model while its panel is open. */
export const useQuality = defineStore('quality', () => {
  const workbench = useWorkbench()
  const visibility = useVisibility()
  const measure = ref<QualityMeasure>('scaledJacobian')
  const isShown = computed(
    () => workbench.mode === 'model' && workbench.drawerOpen && workbench.drawerPanel === 'quality',
  )
  const measured = useDerived(
    () => isShown.value && { measure: measure.value },
    (model, request) => model('quality', request),
  )

  const colours = vtkColorTransferFunction.newInstance()
  SCALE.forEach((colour, k) => colours.addRGBPoint(k / (SCALE.length - 1), ...rgbOf(colour)))

  const contour = computed(() => {
    if (!measured.value || !visibility.surface) return undefined
    const { measure, values } = measured.value
    const { vertexFaces } = visibility.surface
    return { colours, values: Float32Array.from(vertexFaces, (face) => goodness(measure, values[cellOfFace(face)])) }
  })

  function colourOf(value: number): string {
    const rgb = [0, 0, 0]
    colours.getColor(goodness(measured.value!.measure, value), rgb)
    return `rgb(${rgb.map((part) => Math.round(255 * part)).join(' ')})`
  }

  return { measure, isShown, measured, contour, colourOf }
})
