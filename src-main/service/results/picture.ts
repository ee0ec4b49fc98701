import { countingFrom, isPlane } from '../../../solver/mesh/mesh'
import { skinFaces } from '../../../solver/mesh/topology'
import { InputError } from '../../../solver/problems'
import { levelSurfaces } from '../../../solver/results/level-surface'
import { outlineSheet } from '../../../solver/results/outline'
import {
  channelOf,
  joinSheets,
  ORIGIN,
  POSITION,
  RECORD,
  SheetBuilder,
  VALUE,
  type Sheet,
} from '../../../solver/results/sheet'
import { bodiesOf, rangeOf, valuesOf, type Body } from './bodies'
import { glyphsOf } from './glyph-sites'
import type { PictureRequest } from './requests'
import { skinOf, type Range, type ResultsShape } from './results-shape'
import type { ResultsView } from './results-view'
import { sectionOf, type Section } from './section'

/** More pieces per quadratic cell are not seen on surfaces that meet no skin. */
const ISOSURFACE_DIVISIONS = 4

const shownValues = ({ shown }: ResultsShape, { location }: PictureRequest, values: Float32Array): Float32Array =>
  shown?.masked(values, location) ?? values

/** Of the increments; a mode is compared with nothing else. Each frame is read once. */
async function rangeOverFrames(view: ResultsView, request: PictureRequest): Promise<Range | undefined> {
  const { results } = view
  const { field, component, location, symmetry } = request
  const shape = (await view.shape()).without(request.hidden)
  const found: Range[] = []
  for (const [frame, { mode, time }] of results.frames.entries()) {
    if (mode) continue
    const key = JSON.stringify([frame, time, field, component, location, symmetry])
    const range = await shape.ranges.get(key, async () =>
      rangeOf((await valuesOf(results, request, frame)).map((values) => shownValues(shape, request, values))),
    )
    if (range) found.push(range)
  }
  return rangeOf(found)
}

/** The elements and nodes that a failed run blames, in its last frame. */
function culpritsOf({ results }: ResultsView, { mesh }: ResultsShape, body: Body, frame: number): Sheet[] {
  const { elements = [], nodes = [] } = results.summary?.failure ?? {}
  if (elements.length + nodes.length === 0 || frame !== results.baseOf(results.frames.length - 1)) return []
  const among = (ids: Int32Array, wanted: Set<number>): Int32Array =>
    countingFrom(0, ids.length).filter((index) => wanted.has(ids[index]))
  const points = new SheetBuilder()
  for (const node of among(mesh.nodeIds, new Set(nodes))) points.blend(points.addVertex(0), 1, body.records, node)
  return [skinOf(mesh, skinFaces(mesh, among(mesh.elementIds, new Set(elements))))(body.records), points.finish()]
}

function undeformed(sheet: Sheet): Sheet {
  for (let at = 0; at < sheet.records.length; at += RECORD) {
    sheet.records.copyWithin(at + POSITION, at + ORIGIN, at + ORIGIN + 3).fill(0, at + ORIGIN + 3, at + RECORD)
  }
  return sheet
}

export interface Picture {
  bodies: Body[]
  /** Of the whole body in this frame, inside included, and that of the colours. */
  extremes?: Range
  range?: Range
  section: Section['place']
  levels: number[]
  sheets: { body: Sheet } & Partial<
    Record<'isosurfaces' | 'glyphs' | 'outline' | 'undeformed' | 'failedElements' | 'failedNodes', Sheet>
  >
}

/** Everything that is drawn of one frame. */
export async function pictureOf(view: ResultsView, request: PictureRequest): Promise<Picture> {
  const [whole, wholeShape] = await Promise.all([bodiesOf(view, request), view.shape()])
  if (isPlane(wholeShape.mesh) && (request.section ?? request.isosurfaces))
    throw InputError.at('results', 'a 2D model has no inside for a section or an isosurface to show')
  const shape = wholeShape.without(request.hidden)
  const bodies = whole.map((body) => ({ ...body, values: shownValues(shape, request, body.values) }))
  const extremes = rangeOf(bodies.map(({ values }) => values))
  const isOverFrames = request.range === 'all' && !view.results.journal.rows[request.frame].mode
  const range = Array.isArray(request.range)
    ? request.range
    : isOverFrames
      ? await rangeOverFrames(view, request)
      : extremes
  const section = sectionOf(shape, bodies, request)
  const outline = (): Sheet => joinSheets(bodies.map(({ records }) => outlineSheet(shape.outline, records)))

  const { count = 0, level } = request.isosurfaces ?? {}
  const [low, high] = range ?? [0, 0]
  const spread = Array.from({ length: high > low ? count : 0 }, (_, k) => low + ((high - low) * (k + 1)) / (count + 1))
  const levels = level === undefined ? spread : [level]
  async function isosurfaces(): Promise<Sheet> {
    // Values per element have no surfaces between them.
    const smooth = request.location === 'points' ? bodies : await bodiesOf(view, { ...request, location: 'points' })
    const divisions = Math.min(shape.divisions, ISOSURFACE_DIVISIONS)
    const sheets = smooth.map(({ records }) =>
      levelSurfaces(shape.mesh, records, channelOf(records, VALUE, 1), levels, divisions, shape.shown),
    )
    return { ...section.clipped(joinSheets(sheets)), edges: new Uint32Array(0) }
  }

  const [failedElements, failedNodes] = culpritsOf(view, shape, bodies[0], request.frame)
  const sheets = {
    body: section.solid(),
    isosurfaces: request.isosurfaces && (await isosurfaces()),
    glyphs: request.glyphs && (await glyphsOf(view, request, bodies, section)),
    outline: (request.isosurfaces ?? request.glyphs) && section.clipped(outline()),
    undeformed: request.undeformed ? section.clipped(undeformed(outline())) : undefined,
    ...{ failedElements, failedNodes },
  }
  return { bodies, extremes, range, section: section.place, levels, sheets }
}
