// Auricchio and Taylor's model with linear kinetics. The transformation strain is the martensite fraction ξ times a
// deviator along the stress and a dilation. The compliances mix linearly, and ξ is driven by the whole derivative of the
// energy, so that each step minimizes a convex potential: it has one solution, and a symmetric tangent.
import type { MaterialPoint } from '../laws/point'
import { fallingRoot, type Sloped } from './falling-root'
import { Hardening, type HardeningCurve } from './hardening'
import { ROOT_3_2 } from './plasticity'
import { LEAST_STIFFNESS, ON_THRESHOLD, SmallStrainLaw } from './small-strain-law'

interface Phase {
  mu: number
  kappa: number
}

/** Stresses in uniaxial tension. */
interface Plateau {
  start: number
  end: number
}

export interface SuperelasticConstants {
  kind: 'superelastic'
  austenite: Phase
  martensite: Phase
  /** Of the whole transformation: its equivalent deviatoric strain, and its change of volume. */
  distortion: number
  dilation: number
  loading: Plateau
  unloading: Plateau
  hardening?: HardeningCurve
}

/** A point remembers its plastic strain, and then these. */
const EQUIVALENT = 6
const FRACTION = 7
/** The fractions at which the last reverse and the last forward transformation ended. A plateau runs on from there. */
const LOWEST = 8
const HIGHEST = 9
const TRANSFORMATION_LOSS = 10
export const SUPERELASTIC_HISTORY = 11

export class Superelasticity extends SmallStrainLaw implements Sloped {
  /** Of the driving force less its threshold, by ξ. */
  slope = 0
  private readonly hardening?: Hardening
  /** What martensite adds to the compliances 1/(3μ) and 1/κ. */
  private readonly shearSoftening: number
  private readonly bulkSoftening: number
  /** The energy that a unit of martensite stores: a driving force between those of the two plateaus. */
  private readonly latentEnergy: number

  // The step in hand: its equivalent and volumetric strain, and the plateau as a line of stress against ξ.
  private distortion = 0
  private dilation = 0
  private plasticBefore = 0
  private keepsFlowing = false
  private staysElastic = false
  private plateauBase = 0
  private plateauSlope = 0

  // The state at the ξ last tried: von Mises and mean stress, their stiffnesses at fixed ξ, and the strains per ξ.
  private mises = 0
  private mean = 0
  private misesStiffness = 0
  private meanStiffness = 0
  private distortionRate = 0
  private dilationRate = 0
  private flow = 0
  private drive = 0

  constructor(private readonly constants: SuperelasticConstants) {
    super()
    const { austenite, martensite, hardening, loading, unloading } = constants
    this.hardening = hardening && new Hardening(hardening)
    this.shearSoftening = 1 / (3 * martensite.mu) - 1 / (3 * austenite.mu)
    this.bulkSoftening = 1 / martensite.kappa - 1 / austenite.kappa
    this.latentEnergy = this.driveInTension((loading.start + unloading.start) / 2)
  }

  update(strain: Float64Array, point: MaterialPoint): void {
    const { committed, trial, historyAt: at } = point
    const { direction, stress } = this
    this.distortion = this.aim(strain, 1, committed, at) / ROOT_3_2
    this.dilation = strain[0] + strain[1] + strain[2]
    this.plasticBefore = committed[at + EQUIVALENT]
    this.keepsFlowing = point.keepsFlowing
    this.staysElastic = point.staysElastic
    const before = committed[at + FRACTION]
    const fraction = this.transform(before, committed[at + LOWEST], committed[at + HIGHEST])

    const { mises, mean, flow } = this
    for (let k = 0; k < 6; k++) {
      stress[k] = (mises / ROOT_3_2) * direction[k] + (k < 3 ? mean : 0)
      trial[at + k] = committed[at + k] + ROOT_3_2 * flow * direction[k]
    }
    point.plasticStrain = trial[at + EQUIVALENT] = this.plasticBefore + flow
    point.martensiteFraction = trial[at + FRACTION] = fraction
    trial[at + LOWEST] = fraction < before ? fraction : committed[at + LOWEST]
    trial[at + HIGHEST] = fraction > before ? fraction : committed[at + HIGHEST]
    const loss = (trial[at + TRANSFORMATION_LOSS] = committed[at + TRANSFORMATION_LOSS] + this.loss(before, fraction))
    point.dissipation = loss + (this.hardening?.workTo(point.plasticStrain) ?? 0)
    point.energy =
      (mises * mises * this.shearCompliance(fraction) + (mean * mean) / this.meanStiffness) / 2 +
      this.latentEnergy * fraction
  }

  /** The driving force less its threshold on the plateau in hand. */
  at(fraction: number): number {
    this.respondAt(fraction)
    return this.excessAt(fraction)
  }

  /** Finds ξ, and leaves the state and the tangent there. */
  private transform(before: number, lowest: number, highest: number): number {
    const { loading, unloading } = this.constants
    const margin = (this.keepsFlowing ? -ON_THRESHOLD : ON_THRESHOLD) * this.latentEnergy
    this.respondAt(before)
    const isForward = this.drive > this.latentEnergy
    const limit = isForward ? 1 : 0
    if (before === limit || this.staysElastic) return this.settle(before, false)
    this.plateauSlope = isForward
      ? (loading.end - loading.start) / (1 - lowest)
      : (unloading.start - unloading.end) / highest
    this.plateauBase = isForward ? loading.end - this.plateauSlope : unloading.end
    const sense = isForward ? 1 : -1
    const excess = sense * this.excessAt(before)
    if (excess <= Math.max(margin, 0)) return this.settle(before, excess > margin)
    if (sense * this.at(limit) >= 0) return this.settle(limit, false)
    return this.settle(fallingRoot(this, Math.min(before, limit), Math.max(before, limit), before), true)
  }

  private settle(fraction: number, isTransforming: boolean): number {
    const { misesStiffness, meanStiffness } = this
    const least = LEAST_STIFFNESS * this.constants.austenite.mu
    const give = isTransforming ? 1 / this.slope : 0
    const byDistortion = misesStiffness * this.distortionRate
    const byDilation = meanStiffness * this.dilationRate
    const isElastic = fraction === 0 && this.flow === 0
    this.shear = isElastic ? this.constants.austenite.mu : Math.max(this.mises / (3 * this.distortion) || 0, least)
    this.along = Math.max((misesStiffness + give * byDistortion * byDistortion) / 1.5, least) - 2 * this.shear
    this.coupling = (give * byDistortion * byDilation) / ROOT_3_2
    this.bulk = meanStiffness + give * byDilation * byDilation
    return fraction
  }

  private respondAt(fraction: number): void {
    const { hardening, shearSoftening, bulkSoftening } = this
    const { austenite, distortion, dilation } = this.constants
    const stiffness = 1 / this.shearCompliance(fraction)
    // Martensite that mean stress alone has made takes up any smaller distortion freely.
    const elastic = this.distortion - fraction * distortion
    let mises = stiffness * Math.max(elastic, 0)
    this.misesStiffness = elastic < 0 ? 0 : stiffness
    this.flow = 0
    const excess = hardening && !this.staysElastic ? mises / hardening.stressAt(this.plasticBefore) - 1 : -1
    if (hardening && excess > (this.keepsFlowing ? -ON_THRESHOLD : ON_THRESHOLD)) {
      if (excess > 0) this.flow = hardening.flow(mises, stiffness, this.plasticBefore)
      mises -= stiffness * this.flow
      this.misesStiffness = (stiffness * hardening.modulus) / (stiffness + hardening.modulus)
    }
    this.meanStiffness = 1 / (1 / austenite.kappa + fraction * bulkSoftening)
    const mean = (this.mean = this.meanStiffness * (this.dilation - fraction * dilation))
    this.mises = mises
    this.distortionRate = distortion + shearSoftening * mises
    this.dilationRate = dilation + bulkSoftening * mean
    this.drive = (mises * (distortion + this.distortionRate) + mean * (dilation + this.dilationRate)) / 2
  }

  private excessAt(fraction: number): number {
    const stress = this.plateauBase + this.plateauSlope * fraction
    const threshold = this.driveInTension(stress)
    const { distortion, dilation } = this.constants
    const thresholdSlope = ((2 * threshold) / stress - distortion - dilation / 3) * this.plateauSlope
    this.slope =
      -thresholdSlope - this.misesStiffness * this.distortionRate ** 2 - this.meanStiffness * this.dilationRate ** 2
    return this.drive - threshold
  }

  private shearCompliance(fraction: number): number {
    return 1 / (3 * this.constants.austenite.mu) + fraction * this.shearSoftening
  }

  private driveInTension(stress: number): number {
    const { distortion, dilation } = this.constants
    return stress * (distortion + dilation / 3 + (stress * (this.shearSoftening + this.bulkSoftening / 9)) / 2)
  }

  /** Simpson's rule is exact, as the threshold is quadratic in ξ. */
  private loss(from: number, to: number): number {
    if (from === to) return 0
    const first = this.plateauBase + this.plateauSlope * from
    const last = this.plateauBase + this.plateauSlope * to
    const sum = this.driveInTension(first) + 4 * this.driveInTension((first + last) / 2) + this.driveInTension(last)
    return (to - from) * (sum / 6 - this.latentEnergy)
  }
}
