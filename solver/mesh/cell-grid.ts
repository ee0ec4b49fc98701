import { dot, subtract, type Vector } from '../math/vector'
import { boundsOf, centreOf, cornersOfFace, faceOf, typeOfCell, type Mesh } from './mesh'
import { normalOfFace } from './topology'

/** Finds the cells at a point, taking their faces as flat. */
export class CellGrid {
  /** Three lows and three highs for each cell. */
  private readonly boxes: Float64Array
  private readonly low: Vector
  private readonly counts: number[]
  private readonly density: number[]
  /** Linked lists of the cells whose boxes meet each bucket. */
  private readonly latest: Int32Array
  private readonly earlier: number[] = []
  private readonly cells: number[] = []

  constructor(private readonly mesh: Mesh) {
    const cellCount = mesh.elementIds.length
    const boxes = (this.boxes = boxesOf(mesh))
    const [low, high] = boundsOf(boxes)
    const cellsAlong = [0, 1, 2].map((axis) => {
      let sum = 0
      for (let cell = 0; cell < cellCount; cell++) sum += boxes[6 * cell + 3 + axis] - boxes[6 * cell + axis]
      return ((high[axis] - low[axis]) * cellCount) / sum || 1
    })
    const thinning = Math.max(3, Math.cbrt((cellsAlong[0] * cellsAlong[1] * cellsAlong[2]) / cellCount))
    this.low = low
    this.counts = cellsAlong.map((count) => Math.min(256, Math.ceil(count / thinning)))
    this.density = this.counts.map((count, axis) => count / (high[axis] - low[axis] || 1))
    this.latest = new Int32Array(this.counts[0] * this.counts[1] * this.counts[2]).fill(-1)
    for (let cell = 0; cell < cellCount; cell++) this.add(cell)
  }

  /** A cell that holds the point and passes the test, or −1. */
  cellAt(point: Vector, accepts: (cell: number) => boolean): number {
    const slot = this.slot(this.bucket(point[0], 0), this.bucket(point[1], 1), this.bucket(point[2], 2))
    for (let entry = this.latest[slot]; entry >= 0; entry = this.earlier[entry]) {
      const cell = this.cells[entry]
      if (accepts(cell) && this.holds(cell, point)) return cell
    }
    return -1
  }

  private holds(cell: number, point: Vector): boolean {
    const { mesh, boxes } = this
    const slack = 1e-9 * (boxes[6 * cell + 3] - boxes[6 * cell])
    for (let axis = 0; axis < 3; axis++) {
      if (point[axis] < boxes[6 * cell + axis] - slack || point[axis] > boxes[6 * cell + 3 + axis] + slack) return false
    }
    // A collapsed side has no normal, and so excludes nothing.
    return !typeOfCell(mesh, cell).faces.some((_, side) => {
      const face = faceOf(cell, side)
      return dot(subtract(point, centreOf(mesh, cornersOfFace(mesh, face))), normalOfFace(mesh, face)) > slack
    })
  }

  private add(cell: number): void {
    const { boxes } = this
    const at = 6 * cell
    for (let k = this.bucket(boxes[at + 2], 2); k <= this.bucket(boxes[at + 5], 2); k++) {
      for (let j = this.bucket(boxes[at + 1], 1); j <= this.bucket(boxes[at + 4], 1); j++) {
        for (let i = this.bucket(boxes[at], 0); i <= this.bucket(boxes[at + 3], 0); i++) {
          const slot = this.slot(i, j, k)
          this.earlier.push(this.latest[slot])
          this.latest[slot] = this.cells.push(cell) - 1
        }
      }
    }
  }

  private bucket(coordinate: number, axis: number): number {
    return Math.max(0, Math.min(this.counts[axis] - 1, Math.floor((coordinate - this.low[axis]) * this.density[axis])))
  }

  private slot(i: number, j: number, k: number): number {
    return i + this.counts[0] * (j + this.counts[1] * k)
  }
}

/** Three lows and three highs for each cell. */
export function boxesOf({ coordinates, cellStart, cellNodes, elementIds }: Mesh): Float64Array {
  const boxes = new Float64Array(6 * elementIds.length)
  for (let cell = 0; cell < elementIds.length; cell++) {
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity
      let high = -Infinity
      for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) {
        const value = coordinates[3 * cellNodes[k] + axis]
        if (value < low) low = value
        if (value > high) high = value
      }
      boxes[6 * cell + axis] = low
      boxes[6 * cell + 3 + axis] = high
    }
  }
  return boxes
}
