// Heart muscle that is excited and contracts (Tran, Martonová and Leyendecker, eq. 16–19). Potentials are in mV.
import { VOIGT_PAIRS } from '../../math/tensor'
import type { MaterialPoint } from '../laws/point'
import { Medium, type MediumFields } from './medium'

export interface ExcitationLaw {
  readonly kind: 'excitation'
  readonly conductivity: number
  readonly restingPotential: number
  readonly tensionPerPotential: number
  readonly restingRate: number
  readonly excitedRate: number
  readonly switchSteepness: number
  readonly switchPotential: number
  readonly timeScale: number
  readonly threshold: number
  readonly excitability: number
  readonly recoveryOffset: number
  readonly recoveryRate: number
  readonly mu1: number
  readonly mu2: number
}

/** From rest to the top of an action potential. */
export const PULSE_HEIGHT = 100
/** The tension. */
export const TENSION_HISTORY = 1

/** The tension along material axis 1, and the conduction. The cells' own currents are `AlievPanfilov`'s. */
export class Contraction extends Medium {
  private readonly fibre = new Float64Array(3)

  constructor(
    private readonly law: ExcitationLaw,
    history: Medium['history'],
  ) {
    super(history)
    this.conductance = law.conductivity
  }

  override addStress({ displacementGradient: H, axes, stress }: MaterialPoint): void {
    const { law, value, timeStep, fibre } = this
    const decay = Math.exp(Math.min(-law.switchSteepness * (value - law.switchPotential), 50))
    const switched = (law.excitedRate - law.restingRate) * Math.exp(-decay)
    const step = timeStep * (law.restingRate + switched)
    const aim = law.tensionPerPotential * (value - law.restingPotential)
    const tension = (this.history.committed[this.at] + step * aim) / (1 + step)
    const stepByValue = timeStep * switched * law.switchSteepness * decay
    const slope = (step * law.tensionPerPotential + stepByValue * (aim - tension)) / (1 + step)
    this.history.trial[this.at] = tension
    for (let i = 0; i < 3; i++)
      fibre[i] = axes[i] + H[3 * i] * axes[0] + H[3 * i + 1] * axes[1] + H[3 * i + 2] * axes[2]
    for (let k = 0; k < 6; k++) {
      const along = fibre[VOIGT_PAIRS[k][0]] * fibre[VOIGT_PAIRS[k][1]]
      stress[k] += tension * along
      this.stressByValue[k] = slope * along
    }
  }

  record(q: number, _point: MaterialPoint, fields: MediumFields): void {
    fields.active_tension![q] = this.history.trial[this.at]
  }
}

/** The cell of Aliev and Panfilov as Göktepe and Kuhl (2009) scale it, over one step of backward Euler. */
export class AlievPanfilov {
  recovery = 0
  /** The rate of the potential that the cell causes, and its derivative by the potential. */
  current = 0
  slope = 0

  constructor(private readonly law: ExcitationLaw) {}

  advance(potential: number, recovery: number, timeStep: number): void {
    const {
      restingPotential,
      timeScale,
      threshold,
      excitability: c,
      recoveryOffset: b,
      recoveryRate,
      mu1,
      mu2,
    } = this.law
    const v = (potential - restingPotential) / PULSE_HEIGHT
    const step = timeStep / timeScale
    // The model has a pole at v = −μ₂, far below rest, which an undershoot must not reach.
    const isNearPole = v < -mu2 / 2
    const m = mu1 / (isNearPole ? mu2 / 2 : mu2 + v)
    const aim = c * v * (1 + b - v)
    // r = rₙ + Δτ (γ + m r)(aim − r) is a quadratic.
    const linear = 1 + step * (recoveryRate - m * aim)
    const constant = recovery + step * recoveryRate * aim
    const root = Math.sqrt(linear ** 2 + 4 * step * m * constant)
    const r = (this.recovery = linear > 0 ? (2 * constant) / (linear + root) : (root - linear) / (2 * step * m))
    const mSlope = isNearPole ? 0 : -m / (mu2 + v)
    const rSlope = (step * (mSlope * r * (aim - r) + (recoveryRate + m * r) * c * (1 + b - 2 * v))) / root
    this.current = (PULSE_HEIGHT / timeScale) * v * (c * (v - threshold) * (1 - v) - r)
    this.slope = (c * (2 * v * (1 + threshold) - 3 * v * v - threshold) - r - v * rSlope) / timeScale
  }
}
