// Values at points and along lines of the undeformed body.
import { locatePoint, type Location } from '../elements/point-location'
import { add, scale, subtract, type Vector } from '../math/vector'
import { boxesOf } from '../mesh/cell-grid'
import { extentOf, nodesOfCell, type Mesh } from '../mesh/mesh'
import { originalOf, type Copy } from './copies'

export interface Spot extends Location {
  /** A place in the list of copies. */
  copy: number
}

/** Of a cell's size: more than `locatePoint` reaches, and than a curved cell bulges. */
const MARGIN = 0.3

/** The cells whose boxes the segment passes through. */
function cellsAlong(boxes: Float64Array, from: Vector, to: Vector): number[] {
  const cells: number[] = []
  for (let at = 0; at < boxes.length; at += 6) {
    const size = Math.max(boxes[at + 3] - boxes[at], boxes[at + 4] - boxes[at + 1], boxes[at + 5] - boxes[at + 2])
    let enters = 0
    let leaves = 1
    for (let i = 0; i < 3; i++) {
      const first = (boxes[at + i] - MARGIN * size - from[i]) / (to[i] - from[i])
      const second = (boxes[at + 3 + i] + MARGIN * size - from[i]) / (to[i] - from[i])
      enters = Math.max(enters, Math.min(first, second))
      leaves = Math.min(leaves, Math.max(first, second))
    }
    if (enters <= leaves) cells.push(at / 6)
  }
  return cells
}

/** Finds points among a few cells only. */
export function locatorAmong(mesh: Mesh, cells: number[]): (point: Vector) => Location | undefined {
  const nodes = cells.map((cell) => [...nodesOfCell(mesh, cell)])
  const cellStart = new Int32Array(cells.length + 1)
  nodes.forEach(({ length }, k) => (cellStart[k + 1] = cellStart[k] + length))
  const part = {
    ...mesh,
    cellStart,
    cellNodes: Int32Array.from(nodes.flat()),
    cellTypes: Uint8Array.from(cells, (cell) => mesh.cellTypes[cell]),
    elementIds: Int32Array.from(cells, (cell) => mesh.elementIds[cell]),
  }
  return (point) => {
    const found = locatePoint(part, point)
    return found && { ...found, cell: cells[found.cell] }
  }
}

/**
 * Evenly spaced points of a segment, ends included; nothing for those outside the body. An end may lie a little
 * outside, as a point of a curved surface does when flat faces stand for it.
 */
export function spotsAlong(mesh: Mesh, copies: Copy[], from: Vector, to: Vector, count: number): (Spot | undefined)[] {
  const tolerance = 1e-6 * extentOf(mesh)
  const boxes = boxesOf(mesh)
  const spots = new Array<Spot | undefined>(count).fill(undefined)
  copies.forEach((map, copy) => {
    const [start, end] = [originalOf(map, from), originalOf(map, to)]
    const locate = locatorAmong(mesh, cellsAlong(boxes, start, end))
    spots.forEach((best, k) => {
      if (best?.gap === 0) return
      const found = locate(add(start, scale(subtract(end, start), k && k / (count - 1))))
      const isEnd = k === 0 || k === count - 1
      if (found && (isEnd || found.gap <= tolerance) && !(best && best.gap <= found.gap)) spots[k] = { ...found, copy }
    })
  })
  return spots
}

/** Entry `k` of a field of the nodes, which has `width` of them for each. */
export function valueAt(mesh: Mesh, { cell, weights }: Location, values: ArrayLike<number>, width = 1, k = 0): number {
  const first = mesh.cellStart[cell]
  return weights.reduce(
    (sum, weight, a) => (Math.abs(weight) < 1e-12 ? sum : sum + weight * values[width * mesh.cellNodes[first + a] + k]),
    0,
  )
}

export function vectorOf(mesh: Mesh, location: Location, values: ArrayLike<number>, width = 3, first = 0): Vector {
  const entry = (k: number): number => valueAt(mesh, location, values, width, first + k)
  return [entry(0), entry(1), entry(2)]
}
