import { fallingRoot, type Sloped } from './falling-root'

/** The yield stress against the equivalent plastic strain α: a table, plus `modulus` α + `gain` (1 − exp(−`rate` α)). */
export interface HardeningCurve {
  /** From α = 0, rising. The last stress holds beyond its strain. */
  table: { plasticStrain: number; stress: number }[]
  modulus: number
  gain: number
  rate: number
}

export class Hardening {
  /** Of the curve, where it was last read. */
  modulus = 0
  private from = 0
  private trialStress = 0
  private stiffness = 0
  private readonly excess: Sloped = {
    slope: 0,
    at: (flow) => {
      const excess = this.trialStress - this.stiffness * flow - this.stressAt(this.from + flow)
      this.excess.slope = -this.stiffness - this.modulus
      return excess
    },
  }

  constructor(private readonly curve: HardeningCurve) {}

  stressAt(strain: number): number {
    const { table, modulus, gain, rate } = this.curve
    let row = 0
    while (row + 1 < table.length && table[row + 1].plasticStrain <= strain) row++
    const slope = this.slopeAfter(row)
    const left = gain === 0 ? 0 : gain * Math.exp(-rate * strain)
    this.modulus = slope + modulus + rate * left
    return table[row].stress + slope * (strain - table[row].plasticStrain) + modulus * strain + gain - left
  }

  /** The area under the curve. */
  workTo(strain: number): number {
    const { table, modulus, gain, rate } = this.curve
    if (strain === 0) return 0
    let work = (modulus * strain * strain) / 2 + (gain && gain * (strain + Math.expm1(-rate * strain) / rate))
    for (let row = 0; row < table.length && table[row].plasticStrain < strain; row++) {
      const end = row + 1 < table.length ? Math.min(strain, table[row + 1].plasticStrain) : strain
      const width = end - table[row].plasticStrain
      work += width * (table[row].stress + (this.slopeAfter(row) * width) / 2)
    }
    return work
  }

  /** The plastic strain that brings back to the curve a stress which lies beyond it, and falls by `stiffness` times that. */
  flow(trialStress: number, stiffness: number, from: number): number {
    this.trialStress = trialStress
    this.stiffness = stiffness
    this.from = from
    return fallingRoot(this.excess, 0, trialStress / stiffness, 0)
  }

  private slopeAfter(row: number): number {
    const { table } = this.curve
    if (row + 1 === table.length) return 0
    return (table[row + 1].stress - table[row].stress) / (table[row + 1].plasticStrain - table[row].plasticStrain)
  }
}
