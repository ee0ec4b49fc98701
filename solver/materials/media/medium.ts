import type { MaterialPoint } from '../laws/point'

export type MediumFields = Partial<
  Record<'active_tension' | 'polymer_fraction' | 'solvent_uptake' | 'solvent_flux', Float64Array>
>

/**
 * What a material does with a potential that diffuses through it. Per reference volume, it stores `gain` in a time step, and
 * lets through the conductance times the potential's gradient by the deformed position.
 */
export abstract class Medium {
  gain = 0
  conductance = 0
  /** Their derivatives by the potential and by J. */
  gainByValue = 0
  gainByVolume = 0
  conductanceByValue = 0
  conductanceByVolume = 0
  /** A gain this small is lost in what is stored already. */
  negligibleGain = 0
  /** By the potential: of the mean stress of the volumetric energy, and of the rest of τ. */
  meanStressByValue = 0
  readonly stressByValue = new Float64Array(6)

  /** Set these for each point. Its history starts at `at`, and is all zeros before the initial state has been committed. */
  value = 0
  timeStep = 0
  at = 0

  constructor(protected readonly history: { committed: Float64Array; trial: Float64Array }) {}

  /** Stands in for the material's volumetric energy: writes it, and its two derivatives by J. */
  evaluateVolumetric?(volumeChange: number, outputs: Float64Array): void
  /** Adds to the point's whole response. */
  addStress?(point: MaterialPoint): void
  abstract record(q: number, point: MaterialPoint, fields: MediumFields): void
}
