// NH14 (Ren, Zhang and Ouyang 2001): each face may bulge along its normal, and eight internal functions move along x, y and z.
import type { Vector } from '../../math/vector'
import { cellTypeNamed } from '../../mesh/cell-types'
import type { Mesh } from '../../mesh/mesh'
import { mapSlopes } from '../geometry'
import type { SolidData } from '../solid/solid-data'
import { bulgeOf } from '../space/directed-functions'
import type { TermSpec } from '../term'
import { removeMean } from './brick-term'
import { EnrichedBrick, NODAL } from './enriched-brick'

const BRICK = cellTypeNamed('hex8')
const FACES = BRICK.faces.length
const FUNCTIONS = 8
export const INTERNAL_DISPLACEMENTS = 3 * FUNCTIONS

/** Eq. 8 and 9. */
const INTERNAL: ((natural: Vector) => number)[] = [
  ([x, y, z]) => x * x + y * y + z * z - 1,
  ...[0, 1, 2].map((i) => (x: Vector) => x[i] * (x[(i + 1) % 3] ** 2 + x[(i + 2) % 3] ** 2 - 2 / 3)),
  ...[0, 1, 2].map((i) => (x: Vector) => x[(i + 1) % 3] * x[(i + 2) % 3] * (x[i] ** 2 - 13 / 10)),
  ([x, y, z]) => (1 - x * x) * (1 - y * y) * (1 - z * z),
]

/** Central differences are exact, as each function is quadratic along each direction. */
function slopesOf(functions: ((natural: Vector) => number)[], natural: Vector): Float64Array {
  const moved = (axis: number, step: number): Vector => natural.with(axis, natural[axis] + step) as unknown as Vector
  return Float64Array.from(functions.flatMap((f) => [0, 1, 2].map((i) => (f(moved(i, 1)) - f(moved(i, -1))) / 2)))
}

export class FaceNormalBrick extends EnrichedBrick {
  private readonly faceSlopes: Float64Array[]
  private readonly internalSlopes: Float64Array[]
  private readonly ofFaces = new Float64Array(3 * FACES)
  private readonly internal: Float64Array
  private readonly internalRows: Float64Array[]

  constructor(spec: TermSpec<SolidData>, mesh: Mesh) {
    super(spec, mesh, NODAL + FACES + INTERNAL_DISPLACEMENTS)
    const bulges = BRICK.faces.map((_, side) => (natural: Vector) => bulgeOf(side, natural))
    this.faceSlopes = this.points.map(({ shape }) => slopesOf(bulges, shape.natural))
    this.internalSlopes = this.points.map(({ shape }) => slopesOf(INTERNAL, shape.natural))
    this.internal = new Float64Array(INTERNAL_DISPLACEMENTS * this.points.length)
    this.internalRows = this.points.map((_, q) =>
      this.internal.subarray(INTERNAL_DISPLACEMENTS * q, INTERNAL_DISPLACEMENTS * (q + 1)),
    )
  }

  protected enrich(block: number, q: number): void {
    const { points, gradients: A, ofFaces, internalRows } = this
    const normals = this.spec.data.faceNormals!
    if (q === 0) {
      for (let p = 0; p < points.length; p++) mapSlopes(this.internalSlopes[p], points[p].inverse, internalRows[p])
      // As printed, the element fails the patch test on distorted cells.
      removeMean(this.internal, points, this.volume)
    }
    mapSlopes(this.faceSlopes[q], points[q].inverse, ofFaces)
    let at = 9 * NODAL
    for (let side = 0; side < 3 * FACES; side += 3)
      for (let i = 0; i < 3; i++)
        for (let j = 0; j < 3; j++) A[at++] = normals[3 * FACES * block + side + i] * ofFaces[side + j]
    for (let k = 0; k < INTERNAL_DISPLACEMENTS; k++, at += 9)
      for (let j = 0; j < 3; j++) A[at + 3 * (k % 3) + j] = internalRows[q][k - (k % 3) + j]
  }
}
