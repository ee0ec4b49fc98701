import { identityMatrix } from '../../math/dense'

/** What goes into a material at one point, and what comes out. One is reused for all the points of a thread. */
export class MaterialPoint {
  readonly input = new Float64Array(19)
  /** H = F − 1, row by row. */
  readonly displacementGradient = this.input.subarray(0, 9)
  /** The material axes in the reference configuration, one per row. */
  readonly axes = this.input.subarray(9, 18)

  readonly output = new Float64Array(43)
  /** Kirchhoff stress τ = Jσ: XX YY ZZ XY YZ XZ. */
  readonly stress = this.output.subarray(1, 7)
  /** 6×6 spatial moduli for engineering shear: the Lie derivative of τ is this times the rate of deformation. */
  readonly tangent = this.output.subarray(7, 43)

  /** Of the potential, by the deformed position: the true electric field with its sign turned. */
  readonly fieldGradient = new Float64Array(3)
  /** What an electric energy Ψ gives beside its share of the stress and the tangent. */
  readonly electric = new Float64Array(37)
  /** Its share of τ. The entry before it is Ψ. */
  readonly maxwellStress = this.electric.subarray(1, 7)
  /** ∂Ψ/∂∇φ, which is J D. */
  readonly flux = this.electric.subarray(7, 10)
  readonly fluxByGradient = this.electric.subarray(10, 19)
  /** 6×3 */
  readonly stressByGradient = this.electric.subarray(19, 37)

  /** For a material with history: the part of H that has arisen in the run, which leaves out any pre-stretch. */
  readonly motion = new Float64Array(9)
  timeStep = 0
  /** The point's history starts at `historyAt` in both arrays. It is all zeros in a new material. */
  committed: Float64Array = new Float64Array(0)
  trial: Float64Array = new Float64Array(0)
  historyAt = 0
  /** Energy lost so far, per reference volume. */
  dissipation = 0
  /** The equivalent one, summed over the path. */
  plasticStrain = 0
  martensiteFraction = 0
  /** Whether a point that stands on its yield surface has the tangent of further flow, not that of unloading. */
  keepsFlowing = false
  /** Whether it may pass its yield surface without flowing, as in linear buckling. */
  staysElastic = false
  /** A stress that measures the error of the time step, and the stress that it is to be judged against. */
  drift = 0
  driftScale = 0

  constructor() {
    this.axes.set(identityMatrix(3))
  }

  /** J − 1 */
  get volumeChange(): number {
    return this.input[18]
  }

  set volumeChange(value: number) {
    this.input[18] = value
  }

  /** Of the strain alone, per reference volume. */
  get energy(): number {
    return this.output[0]
  }

  set energy(value: number) {
    this.output[0] = value
  }
}

/** Sets the energy and the stress of a point, and its tangent if asked. */
export type Response = (point: MaterialPoint, withTangent: boolean) => void
