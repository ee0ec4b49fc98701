// ∫ τ : ∇δu dV and its linearization, for one integration point (Bonet and Wood's spatial form).
import type { MaterialPoint } from '../../materials/laws/point'
import type { BlockWork } from '../term'

export function addStressForces(gradients: Float64Array, stress: Float64Array, volume: number, work: BlockWork): void {
  const { residual } = work
  for (let a = 0; a < gradients.length; a += 3) {
    const x = volume * gradients[a]
    const y = volume * gradients[a + 1]
    const z = volume * gradients[a + 2]
    residual[a] += stress[0] * x + stress[3] * y + stress[5] * z
    residual[a + 1] += stress[3] * x + stress[1] * y + stress[4] * z
    residual[a + 2] += stress[5] * x + stress[4] * y + stress[2] * z
  }
}

/** Adds to a column of the tangent the nodal forces of the stress that its unknown causes. */
export function addStressColumn(
  gradients: Float64Array,
  stress: Float64Array,
  weight: number,
  column: number,
  { tangent, size }: BlockWork,
): void {
  for (let a = 0; a < gradients.length; a += 3) {
    const x = weight * gradients[a]
    const y = weight * gradients[a + 1]
    const z = weight * gradients[a + 2]
    tangent[a * size + column] += stress[0] * x + stress[3] * y + stress[5] * z
    tangent[(a + 1) * size + column] += stress[3] * x + stress[1] * y + stress[4] * z
    tangent[(a + 2) * size + column] += stress[5] * x + stress[4] * y + stress[2] * z
  }
}

/** Bᵀc of the node in hand: a row of six per direction. */
const weighted = new Float64Array(18)

/** Adds the material and, if `geometric`, the initial-stress stiffness, on and above the diagonal only. */
export function addStiffness(
  gradients: Float64Array,
  { stress: s, tangent: c }: MaterialPoint,
  volume: number,
  geometric: boolean,
  { tangent: K, size }: BlockWork,
): void {
  const on = geometric ? 1 : 0
  for (let a = 0; a < gradients.length; a += 3) {
    const x = volume * gradients[a]
    const y = volume * gradients[a + 1]
    const z = volume * gradients[a + 2]
    for (let j = 0; j < 6; j++) {
      weighted[j] = x * c[j] + y * c[18 + j] + z * c[30 + j]
      weighted[6 + j] = y * c[6 + j] + x * c[18 + j] + z * c[24 + j]
      weighted[12 + j] = z * c[12 + j] + y * c[24 + j] + x * c[30 + j]
    }
    const tx = on * (s[0] * x + s[3] * y + s[5] * z)
    const ty = on * (s[3] * x + s[1] * y + s[4] * z)
    const tz = on * (s[5] * x + s[4] * y + s[2] * z)
    for (let i = 0; i < 3; i++) {
      const xx = weighted[6 * i]
      const yy = weighted[6 * i + 1]
      const zz = weighted[6 * i + 2]
      const xy = weighted[6 * i + 3]
      const yz = weighted[6 * i + 4]
      const xz = weighted[6 * i + 5]
      const row = (a + i) * size
      for (let b = a; b < gradients.length; b += 3) {
        const bx = gradients[b]
        const by = gradients[b + 1]
        const bz = gradients[b + 2]
        K[row + b] += xx * bx + xy * by + xz * bz
        K[row + b + 1] += xy * bx + yy * by + yz * bz
        K[row + b + 2] += xz * bx + yz * by + zz * bz
        K[row + b + i] += tx * bx + ty * by + tz * bz
      }
    }
  }
}

export function mirrorUpperTriangle({ tangent, size }: BlockWork): void {
  for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) tangent[i * size + j] = tangent[j * size + i]
}
