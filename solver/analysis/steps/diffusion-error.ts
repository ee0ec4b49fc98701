import { GEL, TISSUE } from '../../elements/unknowns'
import { PULSE_HEIGHT } from '../../materials/media/excitation'
import { USUAL_ACCURACY } from '../../model/schema/steps'
import type { Path } from '../path'
import type { Run } from '../run'

const isSudden = ({ step }: Path): boolean => 'loading' in step && step.loading === 'sudden'

/** Whether sudden conditions are still to come in. What they do at once is no error, and says nothing of the rate that follows. */
export const isJumping = (path: Path): boolean => isSudden(path) && path.position.loadFactor < 1

/**
 * By how much an increment of this size could have been longer. Backward Euler errs by half the change of the rate, times the
 * step. A gel is judged by its motion since the step began, or by its potential if it cannot move.
 */
export function diffusionGrowth({ system, path }: Run, start: Float64Array, size: number): number {
  const { step, position, found, trail } = path
  const { values, plan } = system
  const { carry } = position
  const [gel, tissue] = [GEL, TISSUE].map((name) => plan.unknowns.find(name))
  if (!(gel ?? tissue) || !('loading' in step) || (isSudden(path) && !carry.rateSize)) return Infinity

  function errorOf({ start: first, length }: { start: number; length: number }): [error: number, change: number] {
    let [error, change] = [0, 0]
    for (let k = first; k < first + length; k++) {
      error = Math.max(error, Math.abs(values[k] - start[k] - (carry.rateSize ? size * trail[1][k] : 0)))
      change = Math.max(change, Math.abs(values[k] - found[k]))
    }
    // The rate may have jumped, as at a stimulus, so a long increment before this one excuses nothing.
    return [(error * size) / (size + Math.min(carry.rateSize || size, size)), change]
  }
  const errors = tissue ? [errorOf(tissue)[0] / PULSE_HEIGHT] : []
  if (gel && carry.rateSize) {
    const [motion] = plan.unknowns.fields
    const field = errorOf(motion)[1] > motion.negligible || carry.motion ? motion : gel
    const [error, change] = errorOf(field)
    if (field === motion) carry.motion = Math.max(carry.motion ?? 0, change)
    errors.push(error / Math.max(carry.motion ?? change, field.negligible))
  }
  return 0.9 * Math.sqrt(('accuracy' in step ? step.accuracy : USUAL_ACCURACY) / Math.max(0, ...errors))
}
