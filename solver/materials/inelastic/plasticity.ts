// Von Mises plasticity by radial return, with isotropic and linear kinematic hardening.
import type { MaterialPoint } from '../laws/point'
import { Hardening, type HardeningCurve } from './hardening'
import { LEAST_STIFFNESS, ON_THRESHOLD, SmallStrainLaw, squareOf } from './small-strain-law'

export interface PlasticConstants {
  kind: 'plastic'
  mu: number
  hardening: HardeningCurve
  /** The slope that the back stress adds to the uniaxial curve of stress against plastic strain. */
  kinematicModulus: number
  /** Whether the curve bounds the true stress at finite strain, and not J times it. */
  isTrueStress?: boolean
}

/** A point remembers its plastic strain, and then the equivalent one. */
const EQUIVALENT = 6
export const PLASTIC_HISTORY = 7

export const ROOT_3_2 = Math.sqrt(1.5)

/** The deviatoric response alone. */
export class Plasticity extends SmallStrainLaw {
  private readonly hardening: Hardening

  constructor(
    private readonly constants: PlasticConstants,
    private readonly isFinite = false,
  ) {
    super()
    this.hardening = new Hardening(constants.hardening)
  }

  update(strain: Float64Array, point: MaterialPoint): void {
    const { hardening, stress, direction } = this
    const { mu, kinematicModulus, isTrueStress } = this.constants
    const { committed, trial, historyAt: at } = point
    const before = committed[at + EQUIVALENT]
    const trialStress = 2 * mu * ROOT_3_2 * this.aim(strain, 1 + kinematicModulus / (3 * mu), committed, at)
    // The tangent holds J fixed, which keeps it symmetric; its error is the yield stress over the bulk modulus.
    const J = isTrueStress && this.isFinite ? 1 + point.volumeChange : 1
    const excess = trialStress / (J * hardening.stressAt(before)) - 1
    let flow = 0
    this.shear = mu
    this.along = 0
    if (!point.staysElastic && excess > (point.keepsFlowing ? -ON_THRESHOLD : ON_THRESHOLD)) {
      const stiffness = 3 * mu + kinematicModulus
      if (excess > 0) flow = hardening.flow(trialStress / J, stiffness / J, before)
      const modulus = Math.max(kinematicModulus + J * hardening.modulus, LEAST_STIFFNESS * mu)
      this.shear = mu * (1 - (3 * mu * flow) / trialStress)
      this.along = (2 * mu * modulus) / (3 * mu + modulus) - 2 * this.shear
    }
    const mean = (strain[0] + strain[1] + strain[2]) / 3
    for (let k = 0; k < 6; k++) {
      trial[at + k] = committed[at + k] + ROOT_3_2 * flow * direction[k]
      stress[k] = 2 * mu * (strain[k] - (k < 3 ? mean : 0) - trial[at + k])
    }
    point.plasticStrain = trial[at + EQUIVALENT] = before + flow
    point.energy = squareOf(stress, 0) / (4 * mu) + (kinematicModulus / 3) * squareOf(trial, at)
    point.dissipation = hardening.workTo(point.plasticStrain)
  }
}
