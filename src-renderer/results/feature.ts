import { Crosshair, FlipHorizontal2, Layers, MoveUpRight, Slice } from '@lucide/vue'
import { watch, type Component } from 'vue'
import type { Feature } from '../app/features'
import { uncommittedField, type Command } from '../commands/command'
import { useRun } from '../run/store'
import { currentScene } from '../viewport/scene'
import { useWorkbench } from '../workbench/store'
import { artificesOf } from './captions'
import { useContour } from './contour'
import ContourLegend from './ContourLegend.vue'
import { useDisplay, type Tool } from './display'
import { exportCommands } from './export'
import ContourInspector from './inspector/ContourInspector.vue'
import ExportInspector from './inspector/ExportInspector.vue'
import FindingsInspector from './inspector/FindingsInspector.vue'
import GlyphInspector from './inspector/GlyphInspector.vue'
import HidingInspector from './inspector/HidingInspector.vue'
import IsosurfaceInspector from './inspector/IsosurfaceInspector.vue'
import MirrorInspector from './inspector/MirrorInspector.vue'
import PointsInspector from './inspector/PointsInspector.vue'
import ProbeValues from './inspector/ProbeValues.vue'
import SectionInspector from './inspector/SectionInspector.vue'
import { usePlayback } from './playback'
import { usePoints } from './points'
import ResultsNotice from './ResultsNotice.vue'
import ResultTools from './ResultTools.vue'
import ContourScene from './scene/ContourScene.vue'
import SceneLabels from './scene/SceneLabels.vue'
import { useResults } from './store'
import TimeSlider from './TimeSlider.vue'

const TOOLS: { tool: Tool; title: string; icon: Component; component: Component; shortcut?: string }[] = [
  { tool: 'section', title: 'Section plane', icon: Slice, component: SectionInspector, shortcut: 'C' },
  { tool: 'isosurfaces', title: 'Isosurfaces', icon: Layers, component: IsosurfaceInspector },
  { tool: 'glyphs', title: 'Vectors, principal directions and fibres', icon: MoveUpRight, component: GlyphInspector },
  { tool: 'mirror', title: 'Mirror and repeat', icon: FlipHorizontal2, component: MirrorInspector },
]

/** Brings into view what a run has just given. */
function followRuns(): void {
  const [workbench, results, contour, run] = [useWorkbench(), useResults(), useContour(), useRun()]

  // Not while the user is typing: the form would go from under their hands.
  watch(
    () => run.frame !== undefined,
    (hasFrame) => hasFrame && !uncommittedField() && (workbench.mode = 'results'),
  )

  // Results that end in modes open at the first of those.
  watch(
    () => !run.running && !!results.overview?.summary && !!results.overview.frames.at(-1)?.mode,
    (endsInModes) => endsInModes && results.show(results.increments.at(-1)!.frame + 1),
  )

  // Not for a step through the frames or a moving section, whose motion a following camera would hide.
  watch(
    () => contour.plot,
    (plot, before) => {
      if (!plot) return
      const copies = [plot, before].map((each) => JSON.stringify([each?.request.symmetry, each?.request.hidden]))
      const isStill = results.increment === results.lastIncrement && !plot.section && !usePlayback().playing
      if (before && copies[0] !== copies[1]) currentScene.value?.fit()
      else if (isStill || !before) currentScene.value?.keepFitted()
    },
  )
}

export default (() => {
  const workbench = useWorkbench()
  const results = useResults()
  const contour = useContour()
  const display = useDisplay()
  const playback = usePlayback()
  const points = usePoints()
  const inResults = (): boolean => workbench.mode === 'results'
  const hasResults = (): boolean => inResults() && results.overview !== undefined
  const hasPlot = (): boolean => hasResults() && contour.plot !== undefined
  const hasFindings = (): boolean =>
    hasResults() &&
    [results.instabilities, results.modes, artificesOf(results.overview!), results.overview!.summary?.warnings].some(
      (list) => list?.length,
    )
  followRuns()

  const commands: Command[] = [
    {
      id: 'view.previousFrame',
      title: 'Previous frame',
      menu: ['View', 40],
      shortcut: ',',
      run: () => results.step(-1),
    },
    { id: 'view.nextFrame', title: 'Next frame', menu: ['View', 41], shortcut: '.', run: () => results.step(1) },
    {
      id: 'view.play',
      title: 'Play or pause',
      menu: ['View', 42],
      shortcut: 'A',
      run: () => (playback.playing = !playback.playing),
    },
    {
      id: 'results.points',
      title: 'Values at a point or along a line',
      icon: Crosshair,
      active: () => points.places.length > 0,
      run: () => (points.places = points.places.length ? [] : [contour.plot?.extremes?.[1].origin ?? [0, 0, 0]]),
    },
    ...TOOLS.map(({ tool, title, icon, shortcut }) => ({
      ...{ id: `results.${tool}`, title, icon, shortcut },
      enabled: () => hasResults() && display.offers(tool),
      active: () => display.tools[tool],
      run: () => (display.tools[tool] = !display.tools[tool]),
    })),
    { id: 'results.markers', title: 'Mark min and max', run: () => (display.markers = !display.markers) },
    { id: 'results.undeformed', title: 'Undeformed outline', run: () => (display.undeformed = !display.undeformed) },
  ]

  return {
    sceneItems: [{ component: ContourScene, when: hasPlot }],
    overlays: [
      { component: SceneLabels, when: hasPlot },
      { component: ResultsNotice, when: inResults },
      { component: ContourLegend, when: hasPlot },
      { component: TimeSlider, when: hasResults },
    ],
    viewportTools: [{ component: ResultTools, order: 80, when: hasResults }],
    inspectorPanels: [
      { component: FindingsInspector, order: -10, when: hasFindings },
      { component: ContourInspector, order: 0, when: inResults },
      { component: HidingInspector, order: 5, when: () => hasResults() && results.overview!.sections.length > 1 },
      { component: PointsInspector, order: 10, when: () => hasResults() && points.places.length > 0 },
      ...TOOLS.map(({ tool, component }) => ({
        component,
        order: 20,
        when: () => hasResults() && display.tools[tool],
      })),
      { component: ProbeValues, order: 70, when: hasResults },
      { component: ExportInspector, order: 80, when: hasResults },
    ],
    commands: [...exportCommands(), ...commands.map((command) => ({ enabled: hasResults, ...command }))],
  }
}) satisfies Feature
