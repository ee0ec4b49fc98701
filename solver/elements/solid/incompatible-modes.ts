// The brick or quadrilateral with F = F_c (1 + A) exp(β), where F_c comes from the nodes. A = Σ Gᵢ ⊗ aᵢ holds the gradients Gᵢ of
// Wilson's modes 1 − ξᵢ², made to pass the patch test as by Taylor (Haschka 2016, eq. 3.13). It is the transpose of a
// displacement gradient: that changes nothing at small strain, and keeps the modes from buckling under compression.
// β is a dilation in ξη, ηζ, ζξ and ξηζ, which leaves only the cell's mean volume constrained.
import type { MaterialPoint } from '../../materials/laws/point'
import { dotAt, invert, normalizeRows } from '../../math/tensor'
import { largestMagnitude } from '../../math/vector'
import type { Layout } from '../../mesh/cell-types'
import { shapeFunctionsOf, type ShapePoint } from '../shape-functions'
import type { BlockWork } from '../term'
import { Kinematics } from './kinematics'
import { addStressColumn } from './virtual-work'

export const DILATION_MODES = 4

export class IncompatibleModes extends Kinematics {
  private readonly centreSlopes: Float64Array
  /** Three times the dimension, and places among a block's unknowns. */
  private readonly span: number
  private readonly firstBending: number
  private readonly firstDilation: number
  /** Row i: the unit vector along the gradient of ξᵢ at the centre. */
  private readonly normals = new Float64Array(9)
  private centreJacobian = 0
  /** Mode (i, k) has the velocity gradient mᵢ ⊗ w_k, with mᵢ = F_c Gᵢ and w_k the k-th row of (F_c (1 + A))⁻¹. */
  private readonly m = new Float64Array(9)
  private readonly w = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1)
  private readonly dilations: Float64Array
  private readonly enhancement = new Float64Array(9)
  /** The rate of deformation of each bending mode, with engineering shear. */
  private readonly rates = new Float64Array(6 * 9)
  /** Row k: τ w_k. */
  private readonly tractions = new Float64Array(9)
  private readonly column = new Float64Array(6)

  constructor(layout: Layout, finite: boolean, modeCount: number, depth?: number) {
    super(layout.nodes.length, finite)
    this.depth = depth
    this.centreSlopes = shapeFunctionsOf(layout).slopesAt([0, 0, 0])
    this.span = 3 * layout.dimension
    this.firstBending = 3 * this.nodeCount
    this.firstDilation = this.firstBending + layout.dimension ** 2
    this.dilations = new Float64Array(modeCount - layout.dimension ** 2)
  }

  override enter(): void {
    this.centreJacobian = this.invertMap(this.centreSlopes, this.normals)
    normalizeRows(this.normals)
  }

  override moveTo(shape: ShapePoint, values: Float64Array, point: MaterialPoint): boolean {
    if (!super.moveTo(shape, values, point)) return false
    const { normals, m, dilations, enhancement, map: F, finite } = this
    const { natural } = shape
    const H = point.displacementGradient
    const scale = (this.centreJacobian * shape.weight) / this.volume
    for (let i = 0; i < 3; i++) {
      const size = scale * natural[i]
      for (let j = 0, r = 3 * i; j < 3; j++) {
        m[r + j] =
          size *
          (finite
            ? F[3 * j] * normals[r] + F[3 * j + 1] * normals[r + 1] + F[3 * j + 2] * normals[r + 2]
            : normals[r + j])
      }
    }
    for (let i = 0, a = this.firstBending; i < this.span; i += 3)
      for (let k = 0; 3 * k < this.span; k++, a++) for (let j = 0; j < 3; j++) H[3 * j + k] += m[i + j] * values[a]
    let dilation = 0
    for (let l = 0; l < dilations.length; l++) {
      dilations[l] = scale * (l < 3 ? natural[l] * natural[(l + 1) % 3] : natural[0] * natural[1] * natural[2])
      dilation += dilations[l] * values[this.firstDilation + l]
    }
    if (!finite) {
      for (let k = 0; k < 9; k += 4) H[k] += dilation
      return true
    }
    for (let k = 0; k < 9; k++) enhancement[k] = k % 4 === 0 ? H[k] + 1 : H[k]
    const growth = Math.expm1(dilation)
    for (let k = 0; k < 9; k++) H[k] += growth * enhancement[k]
    return invert(enhancement, this.w) > 0
  }

  override addEquations(point: MaterialPoint, work: BlockWork): void {
    const { m, w, tractions: t, dilations, volume } = this
    const { stress: s } = point
    const { residual, magnitude } = work
    for (let k = 0; k < 9; k += 3) {
      t[k] = s[0] * w[k] + s[3] * w[k + 1] + s[5] * w[k + 2]
      t[k + 1] = s[3] * w[k] + s[1] * w[k + 1] + s[4] * w[k + 2]
      t[k + 2] = s[5] * w[k] + s[4] * w[k + 1] + s[2] * w[k + 2]
    }
    for (let i = 0, row = this.firstBending; i < this.span; i += 3)
      for (let k = 0; k < this.span; k += 3) residual[row++] += volume * dotAt(m, i, t, k)
    for (let l = 0; l < dilations.length; l++)
      residual[this.firstDilation + l] += volume * dilations[l] * (s[0] + s[1] + s[2])
    // The assembly takes the largest magnitude of a field, so one entry serves for all the modes.
    magnitude[this.firstBending] += volume * largestMagnitude(s)
    if (!work.withTangent) return
    this.addBendingColumns(point.tangent, work)
    if (dilations.length) this.addDilationColumns(point, work)
  }

  private addBendingColumns(c: Float64Array, work: BlockWork): void {
    const { m, w, tractions: t, rates, column, volume, finite } = this
    const { tangent, size } = work
    for (let mode = 0, i = 0; i < this.span; i += 3) {
      for (let k = 0; k < this.span; k += 3, mode++) {
        const r = 6 * mode
        rates[r] = m[i] * w[k]
        rates[r + 1] = m[i + 1] * w[k + 1]
        rates[r + 2] = m[i + 2] * w[k + 2]
        rates[r + 3] = m[i] * w[k + 1] + m[i + 1] * w[k]
        rates[r + 4] = m[i + 1] * w[k + 2] + m[i + 2] * w[k + 1]
        rates[r + 5] = m[i] * w[k + 2] + m[i + 2] * w[k]
        for (let j = 0; j < 6; j++) column[j] = dotAt(c, 6 * j, rates, r) + dotAt(c, 6 * j + 3, rates, r + 3)
        for (let other = 0, p = 0; other <= mode; p += 3) {
          const overlap = finite ? dotAt(m, p, m, i) : 0
          for (let q = 0; q < this.span && other <= mode; q += 3, other++) {
            tangent[(this.firstBending + other) * size + this.firstBending + mode] +=
              volume * (this.workOn(other) + overlap * dotAt(w, q, t, k))
          }
        }
        if (finite) {
          for (let j = 0; j < 3; j++) column[j] += 2 * m[i + j] * t[k + j]
          column[3] += m[i] * t[k + 1] + m[i + 1] * t[k]
          column[4] += m[i + 1] * t[k + 2] + m[i + 2] * t[k + 1]
          column[5] += m[i] * t[k + 2] + m[i + 2] * t[k]
        }
        addStressColumn(this.gradients, column, volume, this.firstBending + mode, work)
      }
    }
  }

  private addDilationColumns({ stress, tangent: c }: MaterialPoint, work: BlockWork): void {
    const { column, dilations, volume } = this
    const { tangent, size } = work
    for (let j = 0; j < 6; j++) column[j] = c[6 * j] + c[6 * j + 1] + c[6 * j + 2] + (this.finite ? 2 * stress[j] : 0)
    const trace = volume * (column[0] + column[1] + column[2])
    for (let l = 0; l < dilations.length; l++) {
      addStressColumn(this.gradients, column, volume * dilations[l], this.firstDilation + l, work)
      for (let k = 0; k <= l; k++)
        tangent[(this.firstDilation + k) * size + this.firstDilation + l] += trace * dilations[k] * dilations[l]
    }
    for (let mode = 0; mode < this.firstDilation - this.firstBending; mode++) {
      const entry = volume * this.workOn(mode)
      for (let l = 0; l < dilations.length; l++)
        tangent[(this.firstBending + mode) * size + this.firstDilation + l] += entry * dilations[l]
    }
  }

  /** Of the stress in `column`, on a bending mode. */
  private workOn(mode: number): number {
    return dotAt(this.column, 0, this.rates, 6 * mode) + dotAt(this.column, 3, this.rates, 6 * mode + 3)
  }
}
