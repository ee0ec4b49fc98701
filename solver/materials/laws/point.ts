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

  /** Per reference volume. */
  get energy(): number {
    return this.output[0]
  }

  set energy(value: number) {
    this.output[0] = value
  }
}

/** Sets the energy and the stress of a point, and its tangent if asked. */
export type Response = (point: MaterialPoint, withTangent: boolean) => void
