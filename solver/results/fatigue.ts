import { SymmetricEigensystem } from '../math/symmetric-eigensystem'
import type { FieldArrays } from './frame'

/**
 * For a cycle between two strain fields: the principal value of largest magnitude of their mean, and the magnitude of
 * that of half their difference. Without a first field there is no cycle, and both are NaN.
 */
export function cycleStrains(now: Float64Array, first?: Float64Array): FieldArrays {
  const [mean, alternating] = [0, 1].map(() => new Float64Array(now.length / 6).fill(NaN))
  const [principal, tensor] = [new SymmetricEigensystem(), new Float64Array(6)]
  const largest = (index: number, sign: number): number => {
    for (let k = 0; k < 6; k++) tensor[k] = (now[6 * index + k] + sign * first![6 * index + k]) / 2
    principal.decompose(tensor)
    return principal.values[principal.values[0] >= -principal.values[2] ? 0 : 2]
  }
  for (let index = 0; first && index < mean.length; index++) {
    mean[index] = largest(index, 1)
    alternating[index] = Math.abs(largest(index, -1))
  }
  return { mean_strain: mean, alternating_strain: alternating }
}
