// The size of a pivot cannot tell a singular matrix from an ill-conditioned one: round-off leaves "zero" pivots as
// large as the true pivots of a thin film. These tests put a random load on the matrix instead.
import { Random } from '../random'
import type { Gmres } from './gmres'
import { divide, type ScaledSystem } from './scaled-system'

export type Regularity =
  /** `amplification` estimates the norm of the inverse; it is 0 where that is too small to matter. */
  | { status: 'regular'; amplification: number }
  | { status: 'singular'; equation: number }
  /** Singular to round-off, but the factor is finite and can be used. */
  | { status: 'faint'; equation: number; amplification: number }
  /** The factor is too inaccurate to decide. */
  | { status: 'inaccurate'; equation: number; amplification: number }

/** An equilibrated matrix with a smaller singular value is within the round-off of its entries of being singular. */
const SINGULAR_VALUE = 2 * Number.EPSILON
/** A null vector amplifies its share of the load by about 1e16, and that share is rarely below 1e-7. */
const HARMLESS_RESPONSE = 1e8
/** A singular matrix leaves the load's share along a null vector as residual, and that is rarely below this. */
export const UNBALANCED_LOAD = 1e-6
const ROUNDS = 2

/** Entries between −1 and 1, so that the component along any unit vector is of order one. */
export function randomLoad({ block }: ScaledSystem): Float64Array {
  const random = new Random()
  const load = block.localVector()
  for (let row = 0; row < block.from; row++) random.next()
  for (let k = 0; k < load.length; k++) load[k] = 2 * random.next() - 1
  return load
}

/**
 * For an exact factor. Inverse iteration finds the weakest left and right singular vectors, and the matrix itself is
 * asked for their singular value, in which the factor's round-off appears only to second order.
 */
export function examineWeakestMode(system: ScaledSystem): Regularity {
  const right = randomLoad(system)
  const left = system.block.localVector()
  let amplification = 0
  for (let round = 0; round < ROUNDS; round++) {
    system.applyFactor(right, left, true)
    const response = system.norm(left)
    if (round === 0 && response < HARMLESS_RESPONSE) return { status: 'regular', amplification }
    if (!(response < Infinity)) return { status: 'singular', equation: system.dominantEquation(left) }
    divide(left, response)
    system.applyFactor(left, right)
    amplification = system.norm(right)
    divide(right, amplification)
  }
  const product = system.block.localVector()
  system.multiply(right, product)
  const singularValue = system.dot(left, product)
  const equation = system.dominantEquation(right)
  if (!(Math.abs(singularValue) > SINGULAR_VALUE)) return { status: 'faint', equation, amplification }
  const factorAgrees = Math.abs(singularValue * amplification - 1) < 0.5
  return factorAgrees ? { status: 'regular', amplification } : { status: 'inaccurate', equation, amplification }
}

/** For an inexact factor, which can show that a matrix is regular but never that it is singular. */
export function balanceRandomLoad(system: ScaledSystem, gmres: Gmres, iterations: number): Regularity {
  const load = randomLoad(system)
  const response = system.block.localVector()
  const loadNorm = system.norm(load)
  const tolerance = UNBALANCED_LOAD / loadNorm
  const { residual, amplification } = gmres.solve(system, load, response, { tolerance, iterations, impatient: true })
  if (residual <= tolerance && amplification < HARMLESS_RESPONSE) return { status: 'regular', amplification: 0 }
  return { status: 'inaccurate', equation: system.dominantEquation(response), amplification }
}
