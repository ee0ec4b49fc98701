import type { CreateTerm } from '../../elements/term'

/** For each block: a force (3), the stencil's value at which it holds (3), and a symmetric stiffness (9). */
export const MODEL_SIZE = 15

export interface SpringData {
  /** Of the nodes of all blocks in turn. */
  readonly weights: Float64Array
  readonly models: Float64Array
}

/** The force of a block's linear spring when its stencil has the value `motion`. */
export function springForce(models: Float64Array, block: number, motion: ArrayLike<number>, force: Float64Array): void {
  const at = MODEL_SIZE * block
  for (let i = 0; i < 3; i++) {
    force[i] = models[at + i]
    for (let j = 0; j < 3; j++) force[i] += models[at + 6 + 3 * i + j] * (motion[j] - models[at + 3 + j])
  }
}

/** Linear springs on sums of displacements: what contact comes down to within one iteration. */
export const createSprings: CreateTerm<SpringData> = ({ data: { weights, models }, blocks }) => {
  const [motion, force] = [new Float64Array(3), new Float64Array(3)]
  return {
    isIdle(block) {
      const at = MODEL_SIZE * block
      return models[at + 6] + models[at + 10] + models[at + 14] === 0
    },
    evaluate(block, { values, residual, tangent, size, withTangent }) {
      const first = blocks.start[block] / 3
      motion.fill(0)
      for (let k = 0; k < size; k++) motion[k % 3] += weights[first + Math.floor(k / 3)] * values[k]
      springForce(models, block, motion, force)
      for (let a = 0; a < size; a += 3) {
        const weight = weights[first + a / 3]
        if (weight === 0) continue
        for (let i = 0; i < 3; i++) {
          residual[a + i] = weight * force[i]
          const row = MODEL_SIZE * block + 6 + 3 * i
          for (let b = 0; withTangent && b < size; b += 3) {
            const product = weight * weights[first + b / 3]
            for (let j = 0; j < 3; j++) tangent[(a + i) * size + b + j] = product * models[row + j]
          }
        }
      }
      return true
    },
  }
}
