import { between, type Point, type Tile } from '../tiles'
import type { CoarseCells } from './coarse-cells'
import { piecesOf, type Curve } from './outline'
import { meanOf, shapeOf, turn } from './plane'
import { tooCoarse } from './triangulation'

/** Anticlockwise. Edge `k` runs from corner `k` to the next, and has a curve if it is on the boundary. */
export interface Quadrilateral {
  corners: Point[]
  edges: (Curve | undefined)[]
}

/** Cuts each cell from its centre to the middles of its edges, which leaves only quadrilaterals, and smooths them. */
export function quadrilateralsOf({ points: given, boundary, cells }: CoarseCells): Quadrilateral[] {
  const points = [...given]
  const held = new Set(boundary.keys())
  const middles = new Map<string, number>()
  const curveOf = (a: number, b: number): Curve | undefined =>
    b === (a + 1) % boundary.length ? boundary[a] : undefined

  function middle(a: number, b: number): number {
    const key = a < b ? `${a} ${b}` : `${b} ${a}`
    if (!middles.has(key)) {
      const curve = curveOf(a, b)
      if (curve) held.add(points.length)
      middles.set(key, points.push(curve?.at(0.5) ?? between(points[a], points[b], 0.5)) - 1)
    }
    return middles.get(key)!
  }

  const quadrilaterals = cells.flatMap((cell) => {
    const mids = cell.map((a, k) => middle(a, cell[(k + 1) % cell.length]))
    const halves = cell
      .map((a, k) => curveOf(a, cell[(k + 1) % cell.length]))
      .map((curve) => curve && piecesOf(curve, 2))
    const centre = points.push(meanOf(mids.map((mid) => points[mid]))) - 1
    return cell.map((corner, k) => ({
      nodes: [corner, mids[k], centre, mids.at(k - 1)!],
      edges: [halves[k]?.[0], undefined, undefined, halves.at(k - 1)?.[1]],
    }))
  })
  smooth(
    points,
    quadrilaterals.map(({ nodes }) => nodes),
    held,
  )
  return quadrilaterals.map(({ nodes, edges }) => ({ corners: nodes.map((node) => points[node]), edges }))
}

/** Moves each free point to the mean of its neighbours, where that improves the worst angle around it. */
function smooth(points: Point[], cells: number[][], held: Set<number>): void {
  const around = points.map((): number[][] => [])
  for (const cell of cells) for (const node of cell) around[node].push(cell)
  const worstAt = (node: number): number =>
    Math.min(...around[node].map((cell) => shapeOf(cell.map((other) => points[other]))))
  for (let sweep = 0; sweep < 6; sweep++) {
    around.forEach((own, node) => {
      const [before, worst] = [points[node], held.has(node) ? 1 : worstAt(node)]
      if (worst > 0.98) return
      points[node] = meanOf(own.map((cell) => points[cell[(cell.indexOf(node) + 1) % 4]]))
      if (worstAt(node) < worst) points[node] = before
    })
  }
}

/** The bilinear map of the corners, plus the bulge of each arc fading towards the opposite edge (Coons 1967). */
export function tileOf({ corners, edges }: Quadrilateral, ticks: number[]): Tile {
  const [a, b, c, d] = corners
  const arcs = edges.flatMap((curve, k) => (curve?.sweep ? { curve, k } : []))
  function at(u: number, v: number): Point {
    let point = between(between(a, b, u), between(d, c, u), v)
    for (const { curve, k } of arcs) {
      const [share, weight] = [[u, v, 1 - u, 1 - v][k], [1 - v, u, v, 1 - u][k]]
      const [onArc, onChord] = [curve.at(share), between(corners[k], corners[(k + 1) % 4], share)]
      point = [point[0] + weight * (onArc[0] - onChord[0]), point[1] + weight * (onArc[1] - onChord[1])]
    }
    return point
  }
  const step = 1e-4
  for (const u of [0, 1 - step]) {
    for (const v of [0, 1 - step]) if (!(turn(at(u, v), at(u + step, v), at(u, v + step)) > 0)) throw tooCoarse()
  }
  return { ticks: [ticks, ticks], at, sides: [3, 1, 0, 2].map((k) => edges[k]?.side.name) }
}
