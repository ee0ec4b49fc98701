// The local error of Newmark's method (Zienkiewicz and Xie 1991), and the increments that keep it small.
import { largestMagnitude } from '../../math/vector'
import type { Run } from '../run'

/** Relative to the largest motion of the step: about 50 increments per period. */
const ACCURACY = 1e-4
/** Of the largest displacement, and of the coordinates: a smaller motion is lost in the tolerance and in round-off. */
const LEAST_MOTION = { displacement: 1e-3, coordinates: 1e-10 }
/** In allowed errors: what an increment is cut for, and what is warned of if it lasts for some increments. */
const REJECTED = 5
const COARSE = { ratio: 100, increments: 10 }

/**
 * The error over that which is allowed. A motion that starts from rest has the same relative error at any increment,
 * so a try that is cut still counts towards the largest motion.
 */
export function errorRatio({ system, path }: Run, error: number): number {
  const { carry, peaks } = path.position
  const { unknowns, mesh, model } = system.plan
  for (let k = 0; k < unknowns.displacementCount; k++)
    carry.motion = Math.max(carry.motion ?? 0, Math.abs(system.values[k] - path.found[k]))
  const roundOff =
    model.settings.strain === 'finite' ? LEAST_MOTION.coordinates * largestMagnitude(mesh.coordinates) : 0
  return error / (ACCURACY * Math.max(carry.motion, LEAST_MOTION.displacement * peaks.values[0], roundOff)) || 0
}

/** The size of the next try relative to this one, if this one should not be taken. */
export const cutFor = (ratio: number): number | undefined =>
  ratio > REJECTED ? Math.max(Math.cbrt(1 / ratio), 0.05) : undefined

/** The most that the next increment may grow by. */
export function growthAfter(run: Run, ratio: number): number {
  const { carry } = run.path.position
  carry.coarse = ratio > COARSE.ratio ? (carry.coarse ?? 0) + 1 : 0
  if (carry.coarse > COARSE.increments)
    run.warn('coarse', 'the increments are too long to follow the motion; use shorter ones')
  return Math.max(Math.cbrt(1 / ratio), 0.7)
}
