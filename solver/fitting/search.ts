// Least squares from several starts.
import { Random } from '../linear/random'
import { inner } from '../math/dense'
import { InputError } from '../problems'
import type { FitConstant } from './constants'
import { minimize, slopesAt, spreadsOf, type Minimum, type Residuals, type Variable } from './least-squares'
import { stressPowers } from './stress-powers'

export interface ConstantSettings {
  /** To start from, or to keep. */
  value?: number
  fixed?: boolean
  min?: number
  max?: number
}

/** A positive constant that is no stress, such as a limit or a time, is sought by its logarithm. */
interface Unknown extends Variable {
  constant: FitConstant
  start: number
  isLogarithmic: boolean
}

/** How far such a constant may go from its start. At that distance it has lost all effect. */
const REACH = 1e6

function unknownOf(
  constant: FitConstant,
  { value = constant.value, min, max }: ConstantSettings,
  stress: number,
): Unknown {
  const { quantity, name, bounds } = constant
  const { above, atLeast = -Infinity, below = Infinity, atMost = below } = bounds
  const isLogarithmic = above !== undefined && quantity !== 'stress'
  const scale = quantity === 'stress' ? stress : isLogarithmic ? 1000 : Math.abs(value) || 1
  const least = above === undefined ? atLeast : above + (isLogarithmic ? Math.abs(value) / REACH : 1e-9 * scale)
  const [lower, upper] = [
    Math.max(min ?? least, least),
    Math.min(max ?? (isLogarithmic ? REACH * value : Infinity), atMost),
  ]
  if (!(lower < upper))
    throw InputError.at(`constant "${name}"`, 'its bounds leave it no room; to keep a value, fix it')
  const [low, high, start] = [lower, upper, Math.min(Math.max(value, lower), upper)].map((entry) =>
    isLogarithmic ? Math.log(entry) : entry,
  )
  return { constant, isLogarithmic, scale, lower: low, upper: high, start }
}

function scattered({ constant: { quantity }, start, lower, upper, isLogarithmic }: Unknown, share: number): number {
  if (isLogarithmic) return start + 6 * (share - 0.5)
  if (quantity === 'stress') return start
  if (Number.isFinite(upper - lower)) return lower + share * (upper - lower)
  if (quantity === 'angle') return 90 * share
  return quantity && lower < 0 ? start + 8 * (share - 0.5) : (start || 1) * 100 ** (share - 0.5)
}

export class Search {
  readonly unknowns: Unknown[]
  private readonly residualsOf: Residuals
  private readonly stressesOf: Residuals
  private readonly targets: number[]

  /** `stress` is a usual size of the data. `stressesOf` the constants' values are to meet the `targets`; both are weighted. */
  constructor(
    constants: FitConstant[],
    settings: (name: string) => ConstantSettings,
    stress: number,
    stressesOf: Residuals,
    targets: number[],
  ) {
    this.unknowns = constants.map((constant) => unknownOf(constant, settings(constant.name), stress))
    this.stressesOf = stressesOf
    this.targets = targets
    this.residualsOf = (point) => stressesOf(this.valuesAt(point))?.map((value, i) => value - targets[i])
  }

  valuesAt(point: number[]): number[] {
    return point.map((entry, j) => (this.unknowns[j].isLogarithmic ? Math.exp(entry) : entry))
  }

  /** The best first. Every start gets a few iterations, and the most promising go on to their end. */
  minima(starts: number): Minimum[] {
    const { unknowns, residualsOf } = this
    const random = new Random()
    const found: Minimum[] = []
    for (let tried = 0; found.length < starts && tried < 20 * starts; tried++) {
      const start = unknowns.map((unknown) =>
        Math.min(Math.max(tried ? scattered(unknown, random.next()) : unknown.start, unknown.lower), unknown.upper),
      )
      const scaled = this.withBestStresses(start)
      if (scaled) found.push(minimize(residualsOf, unknowns, scaled, 15)!)
    }
    const byCost = (a: Minimum, b: Minimum): number => a.cost - b.cost
    return found
      .sort(byCost)
      .slice(0, 4)
      .map(({ point }) => minimize(residualsOf, unknowns, point, 300)!)
      .sort(byCost)
  }

  /** From the minimum of a like problem. */
  refined({ point }: Minimum): Minimum | undefined {
    return minimize(this.residualsOf, this.unknowns, point, 40)
  }

  /** For each constant: its standard error if the residuals have variance 1, and what a change by a factor e does to them. */
  sensitivitiesAt(minimum: Minimum): { spread: number; effect: number }[] {
    const columns = slopesAt(this.residualsOf, this.unknowns, minimum)
    const values = this.valuesAt(minimum.point)
    return spreadsOf(columns).map((spread, j) => {
      const { isLogarithmic } = this.unknowns[j]
      return {
        spread: isLogarithmic ? spread * values[j] : spread,
        effect: isLogarithmic ? Math.hypot(...columns[j]) : Infinity,
      }
    })
  }

  /** A start whose stresses have the size of the data's, whatever their unit, and the power of that unit in each constant. */
  private inUnitOfData(start: number[]): { start: number[]; powers: number[] } {
    const { unknowns, targets } = this
    const unscaled = { start, powers: unknowns.map(({ constant }) => +(constant.quantity === 'stress')) }
    const values = this.valuesAt(start)
    const stresses = unknowns.some(({ constant }) => constant.isOwn) && this.stressesOf(values)
    if (!stresses) return unscaled
    const powers = stressPowers(this.stressesOf, values, stresses)
    const factor = Math.sqrt(inner(targets, targets) / inner(stresses, stresses))
    const scaled = unknowns.map(({ isLogarithmic, lower, upper }, j) =>
      isLogarithmic ? start[j] : Math.min(Math.max(start[j] * factor ** powers[j], lower), upper),
    )
    // With a modulus that is fixed or bounded, the stresses need not follow.
    const reached = scaled.every(Number.isFinite) && this.stressesOf(this.valuesAt(scaled))
    const miss = reached ? Math.abs(Math.log(inner(reached, reached) / inner(targets, targets))) / 2 : Infinity
    return miss <= Math.abs(Math.log(factor)) ? { start: scaled, powers } : unscaled
  }

  /** The stress is all but linear in the moduli, so they need no good start. */
  private withBestStresses(given: number[]): number[] | undefined {
    const { start, powers } = this.inUnitOfData(given)
    const linear = [...start.keys()].filter((j) => powers[j] === 1 || this.unknowns[j].constant.quantity === 'stress')
    const whole = (own: number[]): number[] => start.map((entry, j) => own[linear.indexOf(j)] ?? entry)
    const pick = <T>(list: T[]): T[] => linear.map((j) => list[j])
    const best = minimize((own) => this.residualsOf(whole(own)), pick(this.unknowns), pick(start), 5)
    return best && whole(best.point)
  }
}
