import { norm, scale, ZERO, type Vector } from '../../math/vector'

export interface Grip {
  force: Vector
  /** 3 × 3 */
  stiffness: number[]
  slips: boolean
}

/**
 * Coulomb's law by return mapping, for a given bound. In slip, the stiffness uses the direction that the last linear
 * solve gave the force beside the trial one (Hintermüller and Stadler 2006), so that a reversal does not overshoot.
 */
export function grip(trial: Vector, bound: number, penalty: number, normal: Vector, predicted?: Vector): Grip {
  const size = norm(trial)
  const slips = size > bound * (1 + 1e-9)
  const share = slips ? bound / size : 1
  const along = slips ? scale(trial, 1 / size) : ZERO
  const last = slips && predicted && bound > 0 ? scale(predicted, 1 / Math.max(norm(predicted), bound)) : ZERO
  const stiffness: number[] = []
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      stiffness.push(
        share * penalty * (+(i === j) - normal[i] * normal[j] - (last[i] * along[j] + along[i] * last[j]) / 2),
      )
    }
  }
  return { force: scale(trial, share), stiffness, slips }
}
