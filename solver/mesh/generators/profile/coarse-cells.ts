import { radians } from '../../../math/vector'
import { gradedTicks } from '../patch'
import { between, type Point } from '../tiles'
import { piecesOf, startsOf, type Curve } from './outline'
import { circumcentre, distanceToSegment, inner, separation, shapeOf } from './plane'
import { Triangulation } from './triangulation'

/** Triangles and quadrilaterals that fill an outline. Boundary piece `k` runs from point `k` to the next. */
export interface CoarseCells {
  points: Point[]
  boundary: Curve[]
  cells: number[][]
}

export function coarseCells(outline: Curve[], spacing: number): CoarseCells {
  const boundary = boundaryPieces(outline, spacing)
  const ring = startsOf(boundary)
  const mesh = new Triangulation(ring)
  const isClear = (point: Point, margin: number): boolean =>
    ring.every(
      (from, k) =>
        distanceToSegment(point, from, ring[(k + 1) % ring.length]) > Math.max(margin, 0.4 * boundary[k].length),
    )
  for (const point of latticeIn(ring, spacing)) if (isClear(point, 0.55 * spacing)) mesh.insert(point)
  // Ruppert (1995): the circumcentres of slender triangles grade the mesh towards short pieces of the boundary.
  for (let round = 0; round < 6; round++) {
    for (const [a, b, c] of mesh.triangles()) {
      const corners = [mesh.points[a], mesh.points[b], mesh.points[c]] as const
      if (mesh.apex(a, b) !== c || shapeOf([...corners]) > Math.sin(radians(24))) continue
      const centre = circumcentre(...corners)
      const room = separation(centre, corners[0]) / 2
      if (isClear(centre, 0) && mesh.points.every((point) => separation(point, centre) > room)) mesh.insert(centre)
    }
  }
  return { points: mesh.points, boundary, cells: paired(mesh) }
}

/** Pieces of about the spacing, halved beside much shorter ones and where another side comes close. */
function boundaryPieces(outline: Curve[], spacing: number): Curve[] {
  let pieces = outline.flatMap((curve, side) => {
    const count = Math.max(1, Math.round(curve.length / spacing), Math.ceil(Math.abs(curve.sweep) / radians(45) - 1e-9))
    return piecesOf(curve, count).map((piece) => ({ piece, side }))
  })
  // Sides that meet at a sharp corner are always close.
  const areApart = (a: number, b: number): boolean => Math.abs(a - b) > 1 && Math.abs(a - b) < outline.length - 1
  for (let round = 0, count = 0; round < 7 && count < pieces.length && pieces.length < 1500; round++) {
    const ring = pieces.map(({ piece }) => piece.at(0))
    count = ring.length
    pieces = pieces.flatMap(({ piece, side }, k, all) => {
      const [from, to] = [ring[k], ring[(k + 1) % count]]
      const shortest = Math.min(all.at(k - 1)!.piece.length, all[(k + 1) % count].piece.length)
      const bulge = separation(piece.at(0.5), between(from, to, 0.5))
      const crowds = (point: Point, other: number): boolean => {
        if (all[other].side === side || inner(from, point, to) >= -1e-9 * piece.length ** 2) return false
        const clearance = distanceToSegment(point, from, to)
        return clearance < 6 * bulge || (areApart(side, all[other].side) && clearance < 0.3 * piece.length)
      }
      const isLong = piece.length > 2.5 * shortest || ring.some(crowds)
      return piecesOf(piece, isLong ? 2 : 1).map((half) => ({ piece: half, side }))
    })
  }
  return pieces.map(({ piece }) => piece)
}

/** The points inside a polygon of a grid that fits its bounding box, so that a rectangle gets a regular mesh. */
function latticeIn(ring: Point[], spacing: number): Point[] {
  const [xs, ys] = [0, 1].map((axis) => {
    const values = ring.map((point) => point[axis])
    const [low, high] = [Math.min(...values), Math.max(...values)]
    return gradedTicks(low, high, Math.max(1, Math.round((high - low) / spacing))).slice(1, -1)
  })
  return ys.flatMap((y) => {
    const crossings = ring.flatMap((a, k) => {
      const b = ring.at(k - 1)!
      return a[1] > y === b[1] > y ? [] : between(a, b, (y - a[1]) / (b[1] - a[1]))[0]
    })
    return xs.filter((x) => crossings.filter((crossing) => crossing < x).length % 2).map((x): Point => [x, y])
  })
}

/** Joins triangles in pairs, the squarest first. */
function paired(mesh: Triangulation): number[][] {
  const triangles = mesh.triangles()
  const keyOf = (corners: number[]): string => corners.toSorted().join()
  const pairs = triangles.flatMap((corners) =>
    corners.flatMap((a, k) => {
      const [b, c] = [corners[(k + 1) % 3], corners[(k + 2) % 3]]
      const d = mesh.apex(b, a)
      if (d === undefined || a > b) return []
      const cell = [a, d, b, c]
      return { cell, halves: [keyOf(corners), keyOf([a, b, d])], shape: shapeOf(cell.map((p) => mesh.points[p])) }
    }),
  )
  const used = new Set<string>()
  const cells: number[][] = []
  for (const { cell, halves } of pairs.filter(({ shape }) => shape > 0.6).sort((a, b) => b.shape - a.shape)) {
    if (halves.some((half) => used.has(half))) continue
    for (const half of halves) used.add(half)
    cells.push(cell)
  }
  return [...cells, ...triangles.filter((corners) => !used.has(keyOf(corners)))]
}
