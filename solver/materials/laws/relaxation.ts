// The flow rule of a branch in principal elastic strains: ė = −dev τ/(2 μ T) − (tr e)/(3 T_bulk).
import { solveDense } from '../../math/dense'
import type { ViscousBranch } from '../material'
import type { Spectral } from './spectral'

/**
 * A time step of x relaxation times is a forward step of `before` with the old flow, then a backward step of `after`.
 * For a short step that is the trapezoidal rule; for any step it is exact if the branch is linear and the strain rate steady.
 */
export class StepWeights {
  before = 0
  after = 0
  private x = 0

  set(x: number): void {
    if (x === this.x) return
    this.x = x
    this.after = x < 1e-5 ? x / 2 : -x / Math.expm1(-x) - 1
    this.before = 1 - Math.exp(-x) * (1 + this.after)
  }
}

const flow = new Float64Array(3)
const flowSlopes = new Float64Array(9)
const jacobian = new Float64Array(9)
const correction = new Float64Array(3)

/** Sets dev τ/(2μ) of neo-Hooke, and its slopes, from deviatoric strains. Returns Ī₁ − 3. */
function neoHookeFlow(e: Float64Array): number {
  for (let a = 0; a < 3; a++) flow[a] = Math.expm1(2 * e[a])
  const excess = flow[0] + flow[1] + flow[2]
  for (let a = 0; a < 3; a++) {
    for (let b = 0; b < 3; b++)
      flowSlopes[3 * a + b] = (a === b ? 1 + flow[a] : 0) - (1 + flow[a] + flow[b] - excess / 3) / 3
  }
  for (let a = 0; a < 3; a++) flow[a] = (flow[a] - excess / 3) / 2
  return excess
}

function setJacobian(weight: number): void {
  for (let k = 0; k < 9; k++) jacobian[k] = (k % 4 === 0 ? 1 : 0) + weight * flowSlopes[k]
}

/** One branch, over one time step. */
export class Relaxation {
  readonly shear = new StepWeights()
  readonly bulk = new StepWeights()
  /** The principal elastic strains that the last call left. */
  readonly strains = new Float64Array(3)
  private readonly deviator = new Float64Array(3)

  constructor(readonly branch: ViscousBranch) {}

  setTimeStep(timeStep: number): void {
    this.shear.set(timeStep / this.branch.relaxationTime)
    this.bulk.set(timeStep / this.branch.bulkRelaxationTime)
  }

  /** The forward part, from the strains of the last converged state. Leaves that state's energy and stresses in `spectral`. */
  relaxForward(spectral: Spectral): void {
    const { deviator, strains } = this
    const dilation = this.split(spectral.principal.values)
    this.describe(spectral, neoHookeFlow(deviator), dilation)
    let [along, squared] = [0, 0]
    for (let a = 0; a < 3; a++) {
      along += flow[a] * deviator[a]
      squared += deviator[a] ** 2
    }
    // At large strain the flow outgrows the strain, and must not carry it through zero.
    const weight = along * this.shear.before > squared ? squared / along : this.shear.before
    for (let a = 0; a < 3; a++) strains[a] = deviator[a] - weight * flow[a] + (dilation * (1 - this.bulk.before)) / 3
  }

  /** The backward part, from trial strains. Leaves the energy, the stresses and their consistent slopes in `spectral`. */
  relaxBackward(spectral: Spectral): void {
    const { deviator, strains, branch } = this
    const weight = this.shear.after
    const dilation = this.split(spectral.principal.values) / (1 + this.bulk.after)
    const size = Math.abs(deviator[0]) + Math.abs(deviator[2])
    for (let a = 0; a < 3; a++) strains[a] = deviator[a] / (1 + weight)
    // The equations are the gradient of a convex function, and the linear solution is a close start.
    for (let iteration = 0; iteration < 50; iteration++) {
      neoHookeFlow(strains)
      for (let a = 0; a < 3; a++) correction[a] = deviator[a] - strains[a] - weight * flow[a]
      setJacobian(weight)
      solveDense(jacobian, correction, 3, 1)
      for (let a = 0; a < 3; a++) strains[a] += correction[a]
      if (Math.abs(correction[0]) + Math.abs(correction[2]) <= 1e-9 * size) break
    }
    this.describe(spectral, neoHookeFlow(strains), dilation)
    setJacobian(weight)
    solveDense(jacobian, flowSlopes, 3, 3)
    for (let k = 0; k < 9; k++)
      spectral.moduli[k] = 2 * branch.mu * flowSlopes[k] + branch.kappa / (1 + this.bulk.after)
    for (let a = 0; a < 3; a++) strains[a] += dilation / 3
  }

  /** The energy of the spring at principal elastic strains. */
  energyAt(strains: Float64Array): number {
    const dilation = strains[0] + strains[1] + strains[2]
    let excess = 0
    for (let a = 0; a < 3; a++) excess += Math.expm1(2 * (strains[a] - dilation / 3))
    return (this.branch.mu * excess + this.branch.kappa * dilation ** 2) / 2
  }

  private split(strains: Float64Array): number {
    const dilation = strains[0] + strains[1] + strains[2]
    for (let a = 0; a < 3; a++) this.deviator[a] = strains[a] - dilation / 3
    return dilation
  }

  /** W = μ/2 (Ī₁ − 3) + κ/2 (ln J)², of the elastic deformation. */
  private describe({ derivatives, stresses }: Spectral, excess: number, dilation: number): void {
    const { mu, kappa } = this.branch
    derivatives[0] = (mu * excess + kappa * dilation ** 2) / 2
    for (let a = 0; a < 3; a++) stresses[a] = 2 * mu * flow[a] + kappa * dilation
  }
}
