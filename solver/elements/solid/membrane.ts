// A membrane in one layer of cells. The material sees the mid-surface's stretch, and the thickness stretch that leaves
// no normal stress. Springs keep the two faces a constant distance apart and square to the mid-surface, so that loads
// and contact can act on either. They also give it about the bending stiffness of a plate, without which a slack
// membrane would be a mechanism.
import type { MaterialPoint } from '../../materials/laws/point'
import { determinant, invert, VOIGT_PAIRS } from '../../math/tensor'
import type { CellType } from '../../mesh/cell-types'
import { gradientOf, mapSlopes } from '../geometry'
import type { ShapePoint } from '../shape-functions'
import type { BlockWork } from '../term'
import { Kinematics } from './kinematics'
import { MembraneFaces } from './membrane-faces'

const MOST_ITERATIONS = 60
/** Of the logarithm of the thickness stretch, in one iteration. */
const LARGEST_STEP = 0.3

export class Membrane extends Kinematics {
  private readonly faces: MembraneFaces
  /** The unit normal of the mid-surface, undeformed and deformed. */
  private readonly normal = new Float64Array(3)
  private readonly deformedNormal = new Float64Array(3)
  /** H without any change of thickness, and the logarithm of the thickness stretch. */
  private readonly surfaceMotion = new Float64Array(9)
  private thinning = 0
  private iterations = 0
  private lastStep = 0
  private readonly tangents = new Float64Array(9)
  /** n ⊗ n as a strain, and c : n ⊗ n. */
  private readonly across = new Float64Array(6)
  private readonly coupling = new Float64Array(6)
  private readonly projector = new Float64Array(36)
  private readonly product = new Float64Array(36)

  constructor(
    type: CellType,
    finite: boolean,
    /** The cell's direction that runs through the thickness. */
    private readonly axis: number,
    modulus: number,
  ) {
    super(type.nodes.length, finite)
    this.faces = new MembraneFaces(type, axis, modulus, this.positions, finite)
  }

  override enter(): void {
    this.faces.volume = 0
  }

  override moveTo({ slopes, weight }: ShapePoint, values: Float64Array, point: MaterialPoint): boolean {
    const { map, inverse, gradients, tangents, axis, normal: N, deformedNormal: n, surfaceMotion: H } = this
    gradientOf(this.positions, slopes, map)
    this.faces.volume += this.volume = weight * determinant(map)
    const area = unitNormal(map, axis, N)
    for (let i = 0; i < 3; i++) map[3 * i + axis] = N[i]
    invert(map, inverse)
    inverse.fill(0, 3 * axis, 3 * axis + 3)
    mapSlopes(slopes, inverse, gradients)
    gradientOf(values, gradients, H)
    this.iterations = 0
    this.lastStep = Infinity
    if (this.finite) {
      gradientOf(values, slopes, tangents)
      for (let k = 0; k < 9; k++) tangents[k] += map[k]
      // Constant volume is the first guess.
      this.thinning = Math.log(area / unitNormal(tangents, axis, n))
      for (let k = 0; k < 9; k++) H[k] += (n[(k / 3) | 0] - N[(k / 3) | 0]) * N[k % 3]
    } else {
      this.thinning = 0
      n.set(N)
      for (let j = 0; j < 3; j++) {
        const slope = N[0] * H[j] + N[1] * H[3 + j] + N[2] * H[6 + j]
        for (let i = 0; i < 3; i++) H[3 * i + j] -= N[i] * slope
      }
    }
    for (let k = 0; k < 6; k++) this.across[k] = (k < 3 ? 1 : 2) * n[VOIGT_PAIRS[k][0]] * n[VOIGT_PAIRS[k][1]]
    this.deform(point)
    return this.convect(H)
  }

  /** A step of Newton's method towards plane stress. */
  override adjust(point: MaterialPoint): boolean {
    const { across, coupling } = this
    const { stress, tangent } = point
    let normalStress = 0
    let stiffness = 0
    for (let i = 0; i < 6; i++) {
      coupling[i] = 0
      for (let j = 0; j < 6; j++) coupling[i] += tangent[6 * i + j] * across[j]
      normalStress += stress[i] * across[i]
      stiffness += coupling[i] * across[i]
    }
    const step = -normalStress / Math.abs(stiffness + (this.finite ? 2 * normalStress : 0))
    if (!(Math.abs(step) > 1e-12)) {
      for (let i = 0; i < 6; i++) {
        stress[i] += step * coupling[i]
        for (let j = 0; j < 6; j++) tangent[6 * i + j] -= (coupling[i] * coupling[j]) / stiffness
      }
      this.keepInPlane(point)
      return false
    }
    if (++this.iterations > MOST_ITERATIONS) {
      stress.fill(NaN)
      return false
    }
    // A step back goes at most half way, which ends any cycle about the kink of a yield point.
    const most = step * this.lastStep < 0 ? Math.min(Math.abs(this.lastStep) / 2, LARGEST_STEP) : LARGEST_STEP
    this.thinning += this.lastStep = Math.max(-most, Math.min(step, most))
    this.deform(point)
    return true
  }

  override stabilize(work: BlockWork): number {
    return this.faces.hold(work)
  }

  private deform({ displacementGradient: H }: MaterialPoint): void {
    const change = this.finite ? Math.expm1(this.thinning) : this.thinning
    for (let k = 0; k < 9; k++)
      H[k] = this.surfaceMotion[k] + change * this.deformedNormal[(k / 3) | 0] * this.normal[k % 3]
  }

  /** Takes the shear across the thickness out of the stress and the tangent. */
  private keepInPlane({ stress, tangent }: MaterialPoint): void {
    const { projector, product, coupling: held } = this
    for (let k = 0; k < 6; k++) {
      const i = VOIGT_PAIRS[k][0]
      const j = VOIGT_PAIRS[k][1]
      for (let l = 0; l < 6; l++) {
        const p = VOIGT_PAIRS[l][0]
        const q = VOIGT_PAIRS[l][1]
        projector[6 * k + l] =
          this.inPlane(i, p) * this.inPlane(j, q) + (l < 3 ? 0 : this.inPlane(i, q) * this.inPlane(j, p))
      }
    }
    held.set(stress)
    multiplyRows(projector, held, stress, 1)
    multiplyRows(projector, tangent, product, 6)
    multiplyRows(projector, product, tangent, 6)
  }

  private inPlane(i: number, j: number): number {
    return (i === j ? 1 : 0) - this.deformedNormal[i] * this.deformedNormal[j]
  }
}

/** a bᵀ, for a of 6 × 6 and b of `count` × 6. */
function multiplyRows(a: Float64Array, b: Float64Array, result: Float64Array, count: number): void {
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < count; j++) {
      let sum = 0
      for (let k = 0; k < 6; k++) sum += a[6 * i + k] * b[6 * j + k]
      result[count * i + j] = sum
    }
  }
}

/** Of the two columns of a Jacobian other than `axis`. Returns the area that they span. */
function unitNormal(jacobian: Float64Array, axis: number, normal: Float64Array): number {
  const first = (axis + 1) % 3
  const second = (axis + 2) % 3
  for (let i = 0; i < 3; i++) {
    const j = 3 * ((i + 1) % 3)
    const k = 3 * ((i + 2) % 3)
    normal[i] = jacobian[j + first] * jacobian[k + second] - jacobian[k + first] * jacobian[j + second]
  }
  const area = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2)
  for (let i = 0; i < 3; i++) normal[i] /= area
  return area
}
