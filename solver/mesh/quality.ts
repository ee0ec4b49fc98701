// Shape measures as Verdict defines them (Stimpson et al. 2007). Like Verdict's, they look at the corners only.
import { CELL_TYPES, cellTypeNamed, edgesOf, type Family } from './cell-types'
import { countingFrom, type Mesh } from './mesh'

export interface MeshQuality {
  /** 1 for a cube, a regular tetrahedron or a right prism on an equilateral triangle; 0 or less if flat or inverted. */
  scaledJacobian: Float64Array
  /** 1 for the same shapes, and more for any longer one. */
  aspectRatio: Float64Array
}
export type QualityMeasure = keyof MeshQuality

/** Each corner, then its neighbours in right-handed order. */
const TRIADS: Partial<Record<Family, Uint8Array>> = {
  hexahedron: Uint8Array.from('01341205231630274750546165727643', Number),
  tetrahedron: Uint8Array.from('0123120320133021', Number),
  wedge: Uint8Array.from('012312042015354043515432', Number),
}
const EDGES = { tetrahedron: edgesOf('tetrahedron'), wedge: edgesOf('wedge'), triangle: edgesOf('triangle') }
const TETRAHEDRON_SIDES = cellTypeNamed('tet4').faces.map(({ nodes }) => nodes)

const corners = new Float64Array(24)
/** Three vectors, one per row. */
const v = new Float64Array(9)

function setRow(row: number, from: number, to: number): void {
  for (let i = 0; i < 3; i++) v[3 * row + i] = corners[3 * to + i] - corners[3 * from + i]
}

const squaredRow = (row: number): number =>
  v[3 * row] * v[3 * row] + v[3 * row + 1] * v[3 * row + 1] + v[3 * row + 2] * v[3 * row + 2]

function rowsVolume(): number {
  return v[0] * (v[4] * v[8] - v[5] * v[7]) + v[1] * (v[5] * v[6] - v[3] * v[8]) + v[2] * (v[3] * v[7] - v[4] * v[6])
}

const unitVolume = (): number => rowsVolume() / Math.sqrt(squaredRow(0) * squaredRow(1) * squaredRow(2)) || 0

/** `unitVolume` of the edges from one corner, written out since it runs for every corner of a mesh. */
function cornerVolume(o: number, a: number, b: number, c: number): number {
  const p = corners
  const ax = p[a] - p[o]
  const ay = p[a + 1] - p[o + 1]
  const az = p[a + 2] - p[o + 2]
  const bx = p[b] - p[o]
  const by = p[b + 1] - p[o + 1]
  const bz = p[b + 2] - p[o + 2]
  const cx = p[c] - p[o]
  const cy = p[c + 1] - p[o + 1]
  const cz = p[c + 2] - p[o + 2]
  const volume = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
  return (
    volume / Math.sqrt((ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz) * (cx * cx + cy * cy + cz * cz)) ||
    0
  )
}

function worstCorner(triads: Uint8Array, isSimplex: boolean): number {
  let least = Infinity
  let nearestZero = Infinity
  for (let k = 0; k < triads.length; k += 4) {
    const value = cornerVolume(3 * triads[k], 3 * triads[k + 1], 3 * triads[k + 2], 3 * triads[k + 3])
    if (value < least) least = value
    if (Math.abs(value) < Math.abs(nearestZero)) nearestZero = value
  }
  return isSimplex ? nearestZero : least
}

function setPrincipalAxes(): void {
  const p = corners
  for (let i = 0; i < 3; i++) {
    // The four diagonals through the centre, from the corners of the base.
    const a = p[18 + i] - p[i]
    const b = p[21 + i] - p[3 + i]
    const c = p[12 + i] - p[6 + i]
    const d = p[15 + i] - p[9 + i]
    v[i] = a - b - c + d
    v[3 + i] = a + b - c - d
    v[6 + i] = a + b + c + d
  }
}

function edgeRange(edges: number[][]): [shortest: number, longest: number] {
  let [shortest, longest] = [Infinity, 0]
  for (const edge of edges) {
    setRow(0, edge[0], edge[1])
    shortest = Math.min(shortest, squaredRow(0))
    longest = Math.max(longest, squaredRow(0))
  }
  return [Math.sqrt(shortest), Math.sqrt(longest)]
}

/** The longest edge over 2√6 times the inradius. */
function tetrahedronAspect(): number {
  let twiceArea = 0
  for (const side of TETRAHEDRON_SIDES) {
    setRow(0, side[0], side[1])
    setRow(1, side[0], side[2])
    twiceArea += Math.sqrt(
      (v[1] * v[5] - v[2] * v[4]) ** 2 + (v[2] * v[3] - v[0] * v[5]) ** 2 + (v[0] * v[4] - v[1] * v[3]) ** 2,
    )
  }
  const longest = edgeRange(EDGES.tetrahedron)[1]
  for (let row = 0; row < 3; row++) setRow(row, 0, row + 1)
  return (longest * twiceArea) / (2 * Math.sqrt(6) * Math.abs(rowsVolume()))
}

const rowsArea = (): number => v[0] * v[4] - v[1] * v[3]

/** The least sine of the angles of a plane cell. */
function worstAngle(count: number): number {
  let least = Infinity
  for (let corner = 0; corner < count; corner++) {
    setRow(0, corner, (corner + 1) % count)
    setRow(1, corner, (corner + count - 1) % count)
    least = Math.min(least, rowsArea() / Math.sqrt(squaredRow(0) * squaredRow(1)) || 0)
  }
  return least
}

/** The longest edge over 2√3 times the inradius. */
function triangleAspect(): number {
  const longest = edgeRange(EDGES.triangle)[1]
  for (let row = 0; row < 3; row++) setRow(row, row, (row + 1) % 3)
  const perimeter = Math.sqrt(squaredRow(0)) + Math.sqrt(squaredRow(1)) + Math.sqrt(squaredRow(2))
  return (longest * perimeter) / (2 * Math.sqrt(3) * Math.abs(rowsArea()))
}

function quadrilateralAspect(): number {
  for (let i = 0; i < 3; i++) {
    const [first, second] = [corners[6 + i] - corners[i], corners[9 + i] - corners[3 + i]]
    v[i] = first - second
    v[3 + i] = first + second
  }
  return Math.sqrt(Math.max(squaredRow(0), squaredRow(1)) / Math.min(squaredRow(0), squaredRow(1)))
}

/**
 * The aspect ratio is Verdict's "max edge ratio" for hexahedra and quadrilaterals, "aspect ratio" for simplices and
 * "edge ratio" for wedges.
 */
export function meshQuality({
  coordinates,
  cellTypes,
  cellStart,
  cellNodes,
}: Pick<Mesh, 'coordinates' | 'cellTypes' | 'cellStart' | 'cellNodes'>): MeshQuality {
  const scaledJacobian = new Float64Array(cellTypes.length)
  const aspectRatio = new Float64Array(cellTypes.length)
  for (let cell = 0; cell < cellTypes.length; cell++) {
    const { family, cornerCount, dimension } = CELL_TYPES[cellTypes[cell]]
    for (let a = 0; a < cornerCount; a++) {
      const at = 3 * cellNodes[cellStart[cell] + a]
      for (let i = 0; i < 3; i++) corners[3 * a + i] = coordinates[at + i]
    }
    const worst = dimension === 2 ? worstAngle(cornerCount) : worstCorner(TRIADS[family]!, family === 'tetrahedron')
    let aspect: number
    if (dimension === 2) {
      scaledJacobian[cell] = family === 'triangle' ? (2 / Math.sqrt(3)) * worst : worst
      aspect = family === 'triangle' ? triangleAspect() : quadrilateralAspect()
    } else if (family === 'hexahedron') {
      setPrincipalAxes()
      scaledJacobian[cell] = Math.min(worst, unitVolume())
      aspect = Math.sqrt(
        Math.max(squaredRow(0), squaredRow(1), squaredRow(2)) / Math.min(squaredRow(0), squaredRow(1), squaredRow(2)),
      )
    } else if (family === 'tetrahedron') {
      scaledJacobian[cell] = Math.SQRT2 * worst
      aspect = tetrahedronAspect()
    } else {
      scaledJacobian[cell] = (2 / Math.sqrt(3)) * worst
      const [shortest, longest] = edgeRange(EDGES.wedge)
      aspect = longest / shortest
    }
    aspectRatio[cell] = aspect < FLAT ? aspect : FLAT
  }
  return { scaledJacobian, aspectRatio }
}

/** The aspect ratio of a flat cell: finite, so that it can be charted and sent as JSON. */
const FLAT = 1e30

export interface Histogram {
  /** One more than the counts. */
  edges: number[]
  counts: number[]
}

/** Scaled Jacobians in equal bins up to 1; aspect ratios in geometric bins from 1, the last of which takes all over 10⁶. */
export function qualityHistogram(quality: MeshQuality, measure: QualityMeasure, bins = 20): Histogram {
  const values = quality[measure]
  const isRatio = measure === 'aspectRatio'
  const low = !isRatio && values.some((value) => value < 0) ? -1 : 0
  const high = isRatio
    ? Math.log(
        Math.min(
          1e6,
          values.reduce((a, b) => Math.max(a, b), 2),
        ),
      )
    : 1
  const counts = new Array<number>(bins).fill(0)
  for (const value of values) {
    const bin = Math.floor((bins * ((isRatio ? Math.log(value) : value) - low)) / (high - low))
    counts[Math.max(0, Math.min(bins - 1, bin))]++
  }
  const edges = Array.from({ length: bins + 1 }, (_, k) => low + ((high - low) * k) / bins)
  return { edges: isRatio ? edges.map(Math.exp) : edges, counts }
}

/** Places of cells in the mesh, the worst first. */
export function worstCells(quality: MeshQuality, measure: QualityMeasure, count = 10): number[] {
  const badness = quality[measure].map((value) => (measure === 'aspectRatio' ? value : -value))
  const threshold = badness.toSorted().at(-count) ?? -Infinity
  const candidates = countingFrom(0, badness.length).filter((cell) => badness[cell] >= threshold)
  return [...candidates].sort((a, b) => badness[b] - badness[a]).slice(0, count)
}
