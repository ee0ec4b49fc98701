// A gel's solvent, by Flory and Huggins (Datta, eq. 8–16 and 75–79). The polymer fraction φ is kept as y = ln(φ/(1 − φ)),
// which no iterate can take out of (0, 1).
import { fallingRoot, type Sloped } from '../inelastic/falling-root'
import type { MaterialPoint } from '../laws/point'
import { Medium, type MediumFields } from './medium'

export interface SwellingLaw {
  readonly kind: 'swelling'
  readonly polymerFraction: number
  readonly kappa: number
  readonly chi: number
  /** R θ */
  readonly thermalEnergy: number
  readonly molarVolume: number
  readonly diffusivity: number
  readonly solventPotential: number
}

/** The concentration, y, and the concentration of the initial state. */
export const SWELLING_HISTORY = 3
/** Of y. Beyond these the gel is all solvent, or too dry for its solvent to count. */
const [WETTEST, DRIEST] = [-40, 200]

/** Eq. 14 and 15, less the potential in hand, as a function of y. */
class Imbalance implements Sloped {
  slope = 0
  fraction = 0
  solvent = 0
  /** ln Jᵉ */
  strain = 0
  logVolume = 0
  potential = 0

  constructor(private readonly law: SwellingLaw) {}

  at(y: number): number {
    const { thermalEnergy, chi, kappa, molarVolume, polymerFraction, solventPotential } = this.law
    const fraction = (this.fraction = 1 / (1 + Math.exp(-y)))
    const solvent = (this.solvent = 1 / (1 + Math.exp(y)))
    const L = (this.strain = this.logVolume + Math.log(fraction / polymerFraction))
    const mixing = fraction - Math.log1p(Math.exp(y)) + chi * fraction ** 2
    this.slope = thermalEnergy * fraction ** 2 * (2 * chi * solvent - 1) + kappa * molarVolume * (L - 1) * solvent
    return solventPotential - this.potential + thermalEnergy * mixing + kappa * molarVolume * L * (L / 2 - 1)
  }
}

const logitOf = (fraction: number): number => Math.log(fraction / (1 - fraction))

/** The chemical potential of the undeformed gel at the polymer fraction of its mesh. */
export const referencePotential = (law: SwellingLaw): number => new Imbalance(law).at(logitOf(law.polymerFraction))

export class Swelling extends Medium {
  private readonly imbalance: Imbalance

  constructor(
    private readonly law: SwellingLaw,
    history: Medium['history'],
  ) {
    super(history)
    this.imbalance = new Imbalance(law)
  }

  override evaluateVolumetric(volumeChange: number, outputs: Float64Array): void {
    const { imbalance, at } = this
    const { committed, trial } = this.history
    const { polymerFraction, kappa, molarVolume, diffusivity, thermalEnergy } = this.law
    if (!(volumeChange > -1 && Number.isFinite(this.value))) return void outputs.fill(NaN)
    const J = 1 + volumeChange
    imbalance.logVolume = Math.log1p(volumeChange)
    imbalance.potential = this.value
    const isNew = committed[at] === 0
    const near = fallingRoot(imbalance, WETTEST, DRIEST, isNew ? logitOf(polymerFraction) : committed[at + 1])
    // The search stops at the round-off of its whole range.
    const y = Math.min(near - imbalance.at(near) / imbalance.slope, DRIEST)
    imbalance.at(y)
    const { fraction, solvent, strain: L, slope } = imbalance
    const concentration = (polymerFraction / molarVolume) * Math.exp(-y)
    trial[at] = concentration
    trial[at + 1] = y
    trial[at + 2] = isNew ? concentration : committed[at + 2]

    const modulus = (kappa * polymerFraction) / (fraction * J)
    const yByVolume = (kappa * molarVolume * (1 - L)) / (J * slope)
    outputs[0] = (modulus * J * L * L) / 2
    outputs[1] = modulus * L
    outputs[2] = modulus * (1 - L) * (1 / J + solvent * yByVolume)
    this.gain = concentration - committed[at]
    this.gainByValue = -concentration / slope
    this.gainByVolume = -concentration * yByVolume
    this.meanStressByValue = -this.gainByVolume
    this.negligibleGain = 1e-6 * concentration
    const mobility = diffusivity / thermalEnergy
    this.conductance = mobility * concentration
    this.conductanceByValue = mobility * this.gainByValue
    this.conductanceByVolume = mobility * this.gainByVolume
  }

  record(q: number, point: MaterialPoint, fields: MediumFields): void {
    const { trial } = this.history
    fields.polymer_fraction![q] = this.imbalance.fraction
    fields.solvent_uptake![q] = trial[this.at] - trial[this.at + 2]
    for (let i = 0; i < 3; i++)
      fields.solvent_flux![3 * q + i] = (-this.conductance * point.fieldGradient[i]) / (1 + point.volumeChange)
  }
}
