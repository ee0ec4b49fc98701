// A user's own constants have no quantity, but the stresses show which of them are moduli.
import { inner, solveDense } from '../math/dense'
import type { Residuals } from './least-squares'

const STEP = 1e-4

/**
 * The power of the unit of stress in each value: 1 for a modulus, 0 for a pure number. By Euler's theorem on homogeneous
 * functions, the stress is the sum of its slopes by the logarithms of the values, each times that power.
 */
export function stressPowers(stressesOf: Residuals, values: number[], stresses: number[]): number[] {
  const size = Math.sqrt(inner(stresses, stresses))
  const slopes = values.map((value, j) => {
    const [up, down] = [STEP, -STEP].map((step) => stressesOf(values.with(j, value * Math.exp(step))))
    return stresses.map((_, i) => (up && down ? (up[i] - down[i]) / (2 * STEP * size) : 0))
  })
  // The small diagonal gives 0 to a value without effect.
  const normal = slopes.flatMap((a, i) => slopes.map((b, j) => inner(a, b) + (i === j ? 1e-12 : 0)))
  const powers = Float64Array.from(slopes, (slope) => inner(slope, stresses) / size)
  solveDense(Float64Array.from(normal), powers, values.length, 1)
  return Array.from(powers, (power) => Math.round(2 * power) / 2 || 0)
}
