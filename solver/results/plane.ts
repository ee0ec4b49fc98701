import type { Vector } from '../math/vector'
import { POSITION, RECORD, SheetBuilder, type Sheet } from './sheet'

/** The points x with normal · x = offset. The normal has unit length. */
export interface Plane {
  normal: Vector
  offset: number
}

/** How far each record's position lies on the side that the normal points to. */
export function heightsAbove({ normal: [x, y, z], offset }: Plane, records: Float32Array): Float64Array {
  const heights = new Float64Array(records.length / RECORD)
  for (let k = 0, at = POSITION; k < heights.length; k++, at += RECORD) {
    heights[k] = x * records[at] + y * records[at + 1] + z * records[at + 2] - offset
  }
  return heights
}

/** The part of a sheet that is not above the plane. */
export function clipSheet(sheet: Sheet, plane: Plane): Sheet {
  const { records, cells, triangles, edges } = sheet
  const heights = heightsAbove(plane, records)
  const kept = new SheetBuilder(cells.length)
  const renumbered = new Int32Array(cells.length).fill(-1)

  function between(a: number, b: number, t: number): number {
    const vertex = kept.addVertex(cells[a])
    kept.blend(vertex, 1 - t, records, a)
    kept.blend(vertex, t, records, b)
    return vertex
  }
  const keep = (a: number): number => (renumbered[a] < 0 ? (renumbered[a] = between(a, a, 0)) : renumbered[a])
  const crossing = (a: number, b: number): number => between(a, b, heights[a] / (heights[a] - heights[b]))

  for (let t = 0; t < triangles.length; t += 3) {
    const above = +(heights[triangles[t]] > 0) + +(heights[triangles[t + 1]] > 0) + +(heights[triangles[t + 2]] > 0)
    if (above === 0) kept.triangles.push(keep(triangles[t]), keep(triangles[t + 1]), keep(triangles[t + 2]))
    if (above === 0 || above === 3) continue
    const polygon: number[] = []
    for (let k = 0; k < 3; k++) {
      const a = triangles[t + k]
      const b = triangles[t + ((k + 1) % 3)]
      if (heights[a] <= 0) polygon.push(keep(a))
      if (heights[a] > 0 !== heights[b] > 0) polygon.push(crossing(a, b))
    }
    kept.addPolygon(polygon)
  }
  for (let e = 0; e < edges.length; e += 2) {
    const a = edges[e]
    const b = edges[e + 1]
    if (heights[a] > 0 && heights[b] > 0) continue
    kept.edges.push(heights[a] > 0 ? crossing(a, b) : keep(a), heights[b] > 0 ? crossing(a, b) : keep(b))
  }
  return kept.finish()
}
