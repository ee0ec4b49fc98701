import type { CompiledMaterial } from '../../materials/laws/compiled-material'
import type { MaterialPoint } from '../../materials/laws/point'
import { invert } from '../../math/tensor'

/** The pressure where nine measures of the deformation are zero, and its derivatives by them. */
const WIDTH = 10

/**
 * A Newton step keeps the volume only to first order, and a large bulk modulus turns the rest into a pressure that
 * ruins the next tangent. So that tangent takes the pressure which the last one foresaw, as a mixed element's would
 * (Magisano, Leonetti and Garcea 2017). The residual keeps the true one, and so does the solution.
 */
export class PressureForecast {
  /** Of ln J, by the measures. */
  readonly slopes = new Float64Array(9)
  private readonly lines: Float64Array
  private readonly F = new Float64Array(9)
  private readonly inverse = new Float64Array(9)

  constructor(
    private readonly material: CompiledMaterial,
    pointCount: number,
  ) {
    this.lines = new Float64Array(WIDTH * pointCount)
  }

  /** Call for each tangent, once the point's stress has served for the residual. The measures are those of H. */
  apply(index: number, point: MaterialPoint, isFollowUp: boolean): void {
    const { F, inverse, slopes } = this
    const { motion: H } = point
    for (let k = 0; k < 9; k++) F[k] = k % 4 === 0 ? H[k] + 1 : H[k]
    invert(F, inverse)
    for (let k = 0; k < 9; k++) slopes[k] = inverse[3 * (k % 3) + ((k / 3) | 0)]
    this.applyAlong(H, index, point, isFollowUp)
  }

  /** The same for other measures that are linear in the unknowns, whose `slopes` have been set. */
  applyAlong(measures: Float64Array, index: number, point: MaterialPoint, isFollowUp: boolean): void {
    const { lines, slopes, material } = this
    const pressure = material.volumetric[1]
    const stiffness = material.volumetric[2] * (1 + point.volumeChange)
    const at = WIDTH * index
    let foreseen = lines[at]
    lines[at] = pressure
    for (let k = 0; k < 9; k++) {
      foreseen += lines[at + 1 + k] * measures[k]
      lines[at + 1 + k] = stiffness * slopes[k]
      lines[at] -= lines[at + 1 + k] * measures[k]
    }
    if (isFollowUp) material.addMeanStress(point, foreseen - pressure, 0, true)
  }
}
