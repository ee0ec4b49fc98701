import { levelSurfaces } from '../../../solver/results/level-surface'
import { clipSheet, heightsAbove } from '../../../solver/results/plane'
import { joinSheets, type Sheet } from '../../../solver/results/sheet'
import { rangeOf, type Body } from './bodies'
import type { PictureRequest } from './requests'
import type { Range, ResultsShape } from './results-shape'

export interface Section {
  /** Where the plane is, and between which offsets it meets the body. */
  place?: { offset: number; span: Range }
  clipped(sheet: Sheet): Sheet
  keeps(record: Float32Array): boolean
  /** The outer faces that are left, and the faces of the cut. */
  solid(): Sheet
}

/** Of the body's depth. A plane through element faces then cuts the elements that stay, whatever the round-off. */
const NUDGE = 1e-5

export function sectionOf(shape: ResultsShape, bodies: Body[], { section }: PictureRequest): Section {
  const skins = (): Sheet[] => bodies.map(({ records, painted }) => painted(shape.skin(records)))
  if (!section) return { clipped: (sheet) => sheet, keeps: () => true, solid: () => joinSheets(skins()) }

  const { normal } = section
  const heights = bodies.map(({ records }) => heightsAbove({ normal, offset: 0 }, records))
  const span = rangeOf(heights.map((each) => shape.shown?.masked(each, 'points') ?? each)) ?? [0, 0]
  const offset = section.offset ?? (span[0] + span[1]) / 2
  const plane = { normal, offset: offset - NUDGE * (span[1] - span[0]) }
  const clipped = (sheet: Sheet): Sheet => clipSheet(sheet, plane)
  const cuts = (): Sheet[] =>
    bodies.map(({ records, painted }, k) =>
      painted(levelSurfaces(shape.mesh, records, heights[k], [plane.offset], shape.divisions, shape.shown)),
    )
  return {
    place: { offset, span },
    clipped,
    keeps: (record) => heightsAbove(plane, record)[0] <= 0,
    solid: () => joinSheets([...skins().map(clipped), ...cuts()]),
  }
}
