// SFR8 and SFR8I (Meftah, Zouari, Sedira and Ayad 2015): u = Σ Nₐ (uₐ + θₐ × (X − Xₐ)), eq. 12. Only differences of θ
// between nodes move anything, so θ is not the rotation of the material.
import { normalizeRows, strainTransform } from '../../math/tensor'
import { cellTypeNamed } from '../../mesh/cell-types'
import type { Mesh } from '../../mesh/mesh'
import { interpolate } from '../geometry'
import type { SolidData, SpecialElement } from '../solid/solid-data'
import type { BlockWork, TermSpec } from '../term'
import { EnrichedBrick, NODAL } from './enriched-brick'

export const ENHANCED_STRAINS = 3

/**
 * The springs on the linear and on the higher terms of θ within a cell, in units of μ V (thickness/length)². They hold the
 * spurious modes, and add about 12 times the first to the cell's bending stiffness.
 */
const SPRINGS = { linear: 1e-6, higher: 1e-3 }
/** In a very thin cell the springs drown in round-off, so the tangent's diagonal is raised by this share. */
const ABOVE_ROUND_OFF = 1e-13

/** Σ k p ⊗ p over the patterns p of ξ, η, ζ and their products. */
const HOLDING = Float64Array.from({ length: 64 }, (_, k) => {
  const [a, b] = [k >> 3, k & 7].map((node) => cellTypeNamed('hex8').nodes[node])
  const [x, y, z] = a.map((own, i) => own * b[i])
  return (SPRINGS.linear * (x + y + z) + SPRINGS.higher * (x * y + y * z + z * x + x * y * z)) / 16
})

export class FibreRotationBrick extends EnrichedBrick {
  private readonly special: Extract<SpecialElement, { kind: 'fibre-rotation' }>
  private readonly position = new Float64Array(3)
  private readonly normals = new Float64Array(9)
  private readonly transform = new Float64Array(36)

  constructor(spec: TermSpec<SolidData>, mesh: Mesh) {
    super(spec, mesh, 2 * NODAL)
    this.special = spec.data.special as typeof this.special
  }

  protected enrich(_block: number, q: number): void {
    const { gradients: A, position, positions } = this
    const { shape, gradients } = this.points[q]
    interpolate(shape.values, positions, position)
    for (let a = 0, at = 9 * NODAL; a < 8; a++) {
      for (let axis = 0; axis < 3; axis++, at += 9) {
        const j = (axis + 1) % 3
        const k = (axis + 2) % 3
        for (let n = 0; n < 3; n++) {
          A[at + 3 * j + n] = (positions[3 * a + k] - position[k]) * gradients[3 * a + n]
          A[at + 3 * k + n] = (position[j] - positions[3 * a + j]) * gradients[3 * a + n]
        }
        A[at + 3 * j + k] -= shape.values[a]
        A[at + 3 * k + j] += shape.values[a]
      }
    }
    if (this.special.isEnhanced) this.enhance(q)
  }

  /** Eq. 28: the natural strain along each direction is linear in that direction. */
  private enhance(q: number): void {
    const { normals, transform, centre } = this
    const { shape, determinant } = this.points[q]
    if (q === 0) {
      normals.set(centre.inverse)
      normalizeRows(normals)
      strainTransform(normals, transform)
    }
    for (let i = 0; i < ENHANCED_STRAINS; i++) {
      const size = (shape.natural[i] * centre.determinant) / determinant
      for (let m = 0; m < 6; m++) this.rates[6 * (2 * NODAL + i) + m] = size * transform[6 * m + i]
    }
  }

  protected override stabilize(block: number, { values, residual, tangent, size, withTangent }: BlockWork): void {
    const { jacobian: J } = this.centre
    let [shortest, longest] = [Infinity, 0]
    for (let i = 0; i < 3; i++) {
      const square = J[i] ** 2 + J[3 + i] ** 2 + J[6 + i] ** 2
      shortest = Math.min(shortest, square)
      longest = Math.max(longest, square)
    }
    const scale = (this.special.shearModulus * this.volume * shortest) / longest
    // A θ that is the same at all nodes does nothing, so the spring on one node of each body carries no force.
    const anchor = this.spec.data.anchors![block]
    for (let k = 0; k < NODAL; k++) {
      if (withTangent) tangent[(NODAL + k) * (size + 1)] *= 1 + ABOVE_ROUND_OFF
      for (let b = 0; b < 8; b++) {
        const [row, column] = [NODAL + k, NODAL + 3 * b + (k % 3)]
        const stiffness = scale * (HOLDING[8 * ((k / 3) | 0) + b] + (k < 3 && b === 0 ? anchor : 0))
        residual[row] += stiffness * values[column]
        if (withTangent) tangent[row * size + column] += stiffness
      }
    }
  }
}
