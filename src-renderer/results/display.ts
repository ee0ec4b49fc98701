import { defineStore } from 'pinia'
import { reactive, toRefs, watch } from 'vue'
import type { FieldName } from '../../solver/model/fields'
import { useSetting } from '../app/session'
import { useCheck } from '../model/check'
import { useProject } from '../project/store'
import { DEFAULT_STYLE } from './colour-map'

export type Tool = 'section' | 'isosurfaces' | 'glyphs' | 'mirror'

interface Choices {
  perElement: boolean
  scale: number
  /** The largest displacement of a mode, in per cent of the model's size. */
  amplitude: number
  undeformed: boolean
  range: 'frame' | 'all' | [number, number]
  tools: Record<Tool, boolean>
  section: { normal: [number, number, number]; offset?: number }
  isosurfaces: { count: number; level?: number }
  glyphs: { of?: FieldName | 'fibres'; ranks: string; count: number; size: number }
}

const initial = (): Choices => ({
  ...{ perElement: false, scale: 1, amplitude: 8, undeformed: false, range: 'frame' },
  tools: { section: false, isosurfaces: false, glyphs: false, mirror: false },
  // Towards the oblique view, which then looks at the cut.
  section: { normal: [0, -1, 0] },
  isosurfaces: { count: 4 },
  glyphs: { ranks: '012', count: 250, size: 1.3 },
})

/** How the results are drawn. Colours and markers are remembered; the rest starts afresh with each project. */
export const useDisplay = defineStore('display', () => {
  const project = useProject()
  const choices = reactive(initial())
  watch(
    () => project.link,
    () => Object.assign(choices, initial()),
  )
  const check = useCheck()
  /** A 2D model has no inside to show. */
  const offers = (tool: string): boolean => !(check.isPlane && (tool === 'section' || tool === 'isosurfaces'))
  watch(
    () => check.isPlane,
    () => Object.assign(choices.tools, { section: false, isosurfaces: false }),
  )
  return {
    ...toRefs(choices),
    offers,
    style: useSetting('colourStyle', { ...DEFAULT_STYLE }),
    markers: useSetting('extremeMarkers', false),
  }
})
