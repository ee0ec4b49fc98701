import type { CompiledMaterial } from '../../materials/laws/compiled-material'
import type { MaterialPoint } from '../../materials/laws/point'
import { invert } from '../../math/tensor'

/** The pressure at H = 0, and its derivatives by H. */
const WIDTH = 10

/**
 * A Newton step keeps the volume only to first order, and a large bulk modulus turns the rest into a pressure that
 * ruins the next tangent. So that tangent takes the pressure which the last one foresaw, as a mixed element's would
 * (Magisano, Leonetti and Garcea 2017). The residual keeps the true one, and so does the solution.
 */
export class PressureForecast {
  private readonly lines: Float64Array
  private readonly F = new Float64Array(9)
  private readonly inverse = new Float64Array(9)

  constructor(
    private readonly material: CompiledMaterial,
    pointCount: number,
  ) {
    this.lines = new Float64Array(WIDTH * pointCount)
  }

  /** Call for each tangent, once the point's stress has served for the residual. */
  apply(index: number, point: MaterialPoint, isFollowUp: boolean): void {
    const { lines, F, inverse, material } = this
    const { motion: H } = point
    const pressure = material.volumetric[1]
    const at = WIDTH * index
    for (let k = 0; k < 9; k++) F[k] = k % 4 === 0 ? H[k] + 1 : H[k]
    const slope = material.volumetric[2] * invert(F, inverse)
    let foreseen = lines[at]
    lines[at] = pressure
    for (let k = 0; k < 9; k++) {
      foreseen += lines[at + 1 + k] * H[k]
      lines[at + 1 + k] = slope * inverse[3 * (k % 3) + ((k / 3) | 0)]
      lines[at] -= lines[at + 1 + k] * H[k]
    }
    if (isFollowUp) material.addMeanStress(point, foreseen - pressure, 0, true)
  }
}
