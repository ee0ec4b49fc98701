import { watch } from 'vue'
import type { Feature } from '../app/features'
import { uncommittedField } from '../commands/command'
import { useRun } from '../run/store'
import { currentScene } from '../viewport/scene'
import { useWorkbench } from '../workbench/store'
import { useContour } from './contour'
import ContourInspector from './ContourInspector.vue'
import ContourLegend from './ContourLegend.vue'
import ContourScene from './ContourScene.vue'
import { exporting, exportVtk } from './export-vtk'
import ExportInspector from './ExportInspector.vue'
import ProbesPanel from './ProbesPanel.vue'
import ProbeValues from './ProbeValues.vue'
import ResultsNotice from './ResultsNotice.vue'
import { useResults } from './store'
import TimeSlider from './TimeSlider.vue'

export default (() => {
  const workbench = useWorkbench()
  const results = useResults()
  const contour = useContour()
  const run = useRun()
  const inResults = (): boolean => workbench.mode === 'results'
  const hasResults = (): boolean => inResults() && results.overview !== undefined
  const hasPlot = (): boolean => hasResults() && contour.plot !== undefined

  // Not while the user is typing: the form would go from under their hands.
  watch(
    () => run.frame !== undefined,
    (hasFrame) => hasFrame && !uncommittedField() && (workbench.mode = 'results'),
  )

  // Not for a step through the frames, whose motion a following camera would hide.
  watch(
    () => contour.plot,
    () => results.frame === results.lastFrame && currentScene.value?.keepFitted(),
  )

  return {
    sceneItems: [{ component: ContourScene, when: hasPlot }],
    overlays: [
      { component: ResultsNotice, when: inResults },
      { component: ContourLegend, when: hasPlot },
      { component: TimeSlider, when: hasResults },
    ],
    inspectorPanels: [
      { component: ContourInspector, order: 0, when: inResults },
      { component: ProbeValues, order: 70, when: hasResults },
      { component: ExportInspector, order: 80, when: hasResults },
    ],
    drawerPanels: [{ id: 'probes', title: 'Probes', order: 20, component: ProbesPanel }],
    commands: [
      {
        id: 'file.exportVtk',
        title: 'Export VTK…',
        menu: ['File', 20],
        shortcut: 'Mod+E',
        enabled: () => results.overview !== undefined && !exporting.value,
        run: exportVtk,
      },
      {
        id: 'view.previousFrame',
        title: 'Previous frame',
        menu: ['View', 40],
        shortcut: ',',
        enabled: hasResults,
        run: () => results.frame--,
      },
      {
        id: 'view.nextFrame',
        title: 'Next frame',
        menu: ['View', 41],
        shortcut: '.',
        enabled: hasResults,
        run: () => results.frame++,
      },
    ],
  }
}) satisfies Feature
