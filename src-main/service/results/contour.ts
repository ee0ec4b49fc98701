import { z } from 'zod'
import { add, scale, ZERO, type Vector } from '../../../solver/math/vector'
import { nodesOfCell, type Mesh } from '../../../solver/mesh/mesh'
import { originalOf, placedBy } from '../../../solver/results/copies'
import { locatorAmong, vectorOf } from '../../../solver/results/point-samples'
import { firstHit } from '../../../solver/results/ray-hit'
import { channelOf, MOTION, ORIGIN, POSITION, RECORD, VALUE, type Sheet } from '../../../solver/results/sheet'
import type { Body } from './bodies'
import { pictureOf, type Picture } from './picture'
import { pictureRequest, point, type PictureRequest } from './requests'
import { resultsTask } from './results-view'

/** A sheet as the window draws it. */
export interface Drawing {
  positions: Float32Array
  values: Float32Array
  /** The mode shape, if the frame is a mode's. */
  motion?: Float32Array
  triangles: Uint32Array
  edges: Uint32Array
}

/** A value at a place on the drawn body. */
export interface Marker {
  value: number
  position: Vector
  motion: Vector
  origin: Vector
  /** Such as `node 12`. */
  place: string
}

function markerOf(mesh: Mesh, bodies: Body[], { location }: PictureRequest, value: number): Marker {
  const { records, values } = bodies.find((body) => body.values.includes(value))!
  const index = values.indexOf(value)
  const nodes = location === 'points' ? [index] : [...nodesOfCell(mesh, index)]
  const mean = (first: number): Vector => {
    const at = (node: number, k: number): number => records[RECORD * node + first + k]
    return scale(
      nodes.reduce((sum, node) => add(sum, [at(node, 0), at(node, 1), at(node, 2)]), ZERO),
      1 / nodes.length,
    )
  }
  const place = location === 'points' ? `node ${mesh.nodeIds[index]}` : `element ${mesh.elementIds[index]}`
  return { value, position: mean(POSITION), motion: mean(MOTION), origin: mean(ORIGIN), place }
}

/** One frame, ready to draw. */
export const contour = resultsTask(pictureRequest, async (view, request) => {
  const { bodies, sheets, extremes, ...rest } = await pictureOf(view, request)
  const { mesh, extent } = await view.shape()
  const isMode = view.results.journal.rows[request.frame].mode !== undefined
  const drawing = ({ records, triangles, edges }: Sheet): Drawing => ({
    positions: channelOf(records, POSITION, 3),
    values: channelOf(records, VALUE, 1),
    motion: isMode ? channelOf(records, MOTION, 3) : undefined,
    ...{ triangles, edges },
  })
  const drawings = Object.fromEntries(Object.entries(sheets).map(([name, sheet]) => [name, sheet && drawing(sheet)]))
  return {
    ...(drawings as { [Name in keyof Picture['sheets']]: Drawing }),
    ...rest,
    extent,
    extremes: extremes?.map((value) => markerOf(mesh, bodies, request, value)),
  }
})

/** A click where one node has more weight than this means that node. */
const SNAP = 0.7

/** The undeformed point that a ray first meets in a picture, if it meets any. */
export const pick = resultsTask(
  pictureRequest.extend({ from: point, direction: point, swing: z.number().default(0) }),
  async (view, request) => {
    const { bodies, sheets } = await pictureOf(view, { ...request, glyphs: undefined, undeformed: false })
    const hit = firstHit(sheets.isosurfaces ?? sheets.body, request.from, request.direction, request.swing)
    if (!hit) return undefined
    const { mesh } = await view.shape()
    const locate = locatorAmong(mesh, [hit.cell])
    const [nearest] = bodies
      .flatMap(({ copy }) => {
        const location = locate(originalOf(copy, hit.origin))
        return location ? [{ copy, location }] : []
      })
      .sort((a, b) => a.location.gap - b.location.gap)
    if (!nearest) return hit.origin
    const { copy, location } = nearest
    // Not on a surface inside the body, which the node does not lie on.
    const maySnap = request.location === 'points' && !request.section && !request.isosurfaces
    const node = maySnap ? location.weights.indexOf(Math.max(SNAP, ...location.weights)) : -1
    // A node between two materials has a value for each, and the click has chosen one of them.
    const id = mesh.nodeIds[nodesOfCell(mesh, hit.cell)[node]]
    const isPlain = node >= 0 && mesh.nodeIds.indexOf(id) === mesh.nodeIds.lastIndexOf(id)
    const weights = isPlain ? location.weights.map((_, a) => +(a === node)) : location.weights
    return placedBy(copy, vectorOf(mesh, { ...location, weights }, mesh.coordinates))
  },
)
