// ∫ τ : ∇δu dV and its linearization, for one integration point (Bonet and Wood's spatial form).
import type { BlockWork } from '../term'

export function addStressForces(gradients: Float64Array, stress: Float64Array, volume: number, work: BlockWork): void {
  addNodalForces(gradients, stress, volume, work.residual, 0, 1)
}

/** Adds to a column of the tangent the nodal forces of the stress that its unknown causes. */
export function addStressColumn(
  gradients: Float64Array,
  stress: Float64Array,
  weight: number,
  column: number,
  { tangent, size }: BlockWork,
): void {
  addNodalForces(gradients, stress, weight, tangent, column, size)
}

function addNodalForces(
  gradients: Float64Array,
  stress: Float64Array,
  weight: number,
  forces: Float64Array,
  first: number,
  stride: number,
): void {
  const xx = weight * stress[0],
    yy = weight * stress[1],
    zz = weight * stress[2],
    xy = weight * stress[3],
    yz = weight * stress[4],
    xz = weight * stress[5]
  for (let a = 0, at = first; a < gradients.length; a += 3, at += 3 * stride) {
    const x = gradients[a]
    const y = gradients[a + 1]
    const z = gradients[a + 2]
    forces[at] += xx * x + xy * y + xz * z
    forces[at + stride] += xy * x + yy * y + yz * z
    forces[at + 2 * stride] += xz * x + yz * y + zz * z
  }
}
