import { ref } from 'vue'
import type { Command } from '../../commands/command'
import { download } from '../../files/choose-file'
import { useProject } from '../../project/store'
import { useWorkbench } from '../../workbench/store'
import { currentScene } from '../../viewport/scene'
import { useContour } from '../contour'
import { useResults } from '../store'
import { exportPng } from './picture'
import { exportVideo } from './video'
import { exportVtk } from './vtk'

/** The format that is being written. */
export const exporting = ref<string>()

async function exportCsv(): Promise<void> {
  const { name, link } = useProject()
  const { request } = useContour().plot!
  const bytes = await link!.results('fieldCsv', request)
  download(`${name}-${request.field}-${request.frame}.csv`, bytes as Uint8Array<ArrayBuffer>, 'text/csv')
}

async function exportStl(): Promise<void> {
  const { name, link } = useProject()
  const { frame } = useContour().plot!.request
  const bytes = await link!.results('deformedStl', { frame })
  download(`${name}-${frame}.stl`, bytes as Uint8Array<ArrayBuffer>, 'model/stl')
}

const hasStateInView = (): boolean => hasPlot() && useResults().mode === undefined
const hasPlot = (): boolean => useWorkbench().mode === 'results' && useContour().plot !== undefined
const isDrawn = (): boolean => hasPlot() && currentScene.value !== undefined
const moves = (): boolean => isDrawn() && (useResults().mode !== undefined || useResults().lastIncrement > 0)

export const EXPORTS = [
  { id: 'file.exportPng', format: 'PNG', hint: 'The view with its legend', write: exportPng, can: isDrawn },
  { id: 'file.exportVideo', format: 'video', hint: 'The animation, as WebM', write: exportVideo, can: moves },
  {
    id: 'file.exportCsv',
    format: 'CSV',
    hint: 'Every component of this field in this frame',
    write: exportCsv,
    can: hasPlot,
  },
  {
    id: 'file.exportVtk',
    format: 'VTK',
    hint: 'Every frame and field, for ParaView',
    write: exportVtk,
    shortcut: 'Mod+E',
  },
  {
    id: 'file.exportStl',
    format: 'STL',
    hint: 'The deformed surface, at true scale',
    write: exportStl,
    can: hasStateInView,
  },
]

export const exportCommands = (): Command[] =>
  EXPORTS.map(({ id, format, write, can, shortcut }, index) => ({
    ...{ id, shortcut, title: `Export ${format}…`, menu: ['File', 20 + index] },
    enabled: () => useResults().overview !== undefined && !exporting.value && (can?.() ?? true),
    run() {
      exporting.value = format
      return write().finally(() => (exporting.value = undefined))
    },
  }))
