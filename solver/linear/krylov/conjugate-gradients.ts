import { localDot } from '../iteration/scaled-system'
import { NOISE, type KrylovMethod, type Pass } from './krylov-method'

/** Preconditioned conjugate gradients, in the flexible form (Notay 2000) that bears a preconditioner's round-off. */
export class ConjugateGradients implements KrylovMethod {
  private vectors?: Float64Array[]
  private readonly sums = new Float64Array(2)

  run({ system, residual, x, tolerance, pace }: Pass): 'stopped' | 'indefinite' {
    const [preconditioned, direction, product] = (this.vectors ??= [0, 1, 2].map(() => system.block.localVector()))
    const { sums } = this
    const start = system.norm(residual)
    let firstEnergy = 0
    direction.fill(0)
    product.fill(0)
    for (let curvature = 1; pace.credit > 0;) {
      system.applyFactor(residual, preconditioned)
      const beta = -system.dot(preconditioned, product) / curvature
      turn(direction, beta, preconditioned)
      system.multiply(direction, product)
      sums[0] = localDot(direction, product)
      sums[1] = localDot(direction, residual)
      system.team.sumEach(sums, 2)
      curvature = sums[0]
      if (!(curvature > 0)) return 'indefinite'
      // Under a smooth load the residual grows at first, while the energy of the error falls from the start.
      firstEnergy ||= sums[1]
      pace.observe(start * Math.sqrt(sums[1] / firstEnergy))
      advance(sums[1] / curvature, direction, product, x, residual, sums)
      system.team.sumEach(sums, 2)
      const norm = Math.sqrt(sums[0])
      pace.record(norm)
      if (!(norm > Math.max(tolerance, NOISE * Math.sqrt(sums[1])))) break
    }
    return 'stopped'
  }
}

function turn(direction: Float64Array, kept: number, towards: Float64Array): void {
  for (let k = 0; k < direction.length; k++) direction[k] = towards[k] + kept * direction[k]
}

/** Takes a step, and leaves in `squares` this thread's part of the squared lengths of the residual and of `x`. */
export function advance(
  length: number,
  direction: Float64Array,
  product: Float64Array,
  x: Float64Array,
  residual: Float64Array,
  squares: Float64Array,
): void {
  let ofResidual = 0
  let ofSolution = 0
  for (let k = 0; k < x.length; k++) {
    const unbalanced = (residual[k] -= length * product[k])
    const value = (x[k] += length * direction[k])
    ofResidual += unbalanced * unbalanced
    ofSolution += value * value
  }
  squares[0] = ofResidual
  squares[1] = ofSolution
}
