import type { MaterialPoint } from '../../materials/laws/point'
import { invert } from '../../math/tensor'
import { gradientOf, mapSlopes } from '../geometry'
import type { ShapePoint } from '../shape-functions'

/** The deformation at one integration point after another. */
export class Kinematics {
  /** Of the cell's nodes, undeformed. */
  readonly positions: Float64Array
  /** Of the shape functions, by the deformed position at finite strain. */
  readonly gradients: Float64Array
  /** The undeformed volume that the point stands for. */
  volume = 0
  private readonly map = new Float64Array(9)
  private readonly inverse = new Float64Array(9)

  constructor(
    nodeCount: number,
    private readonly finite: boolean,
  ) {
    this.positions = new Float64Array(3 * nodeCount)
    this.gradients = new Float64Array(3 * nodeCount)
  }

  /** Sets the material point's displacement gradient. Returns false where the cell is inside out. */
  moveTo({ slopes, weight }: ShapePoint, displacements: Float64Array, point: MaterialPoint): boolean {
    const { map, inverse, gradients } = this
    const H = point.displacementGradient
    gradientOf(this.positions, slopes, map)
    this.volume = weight * invert(map, inverse)
    mapSlopes(slopes, inverse, gradients)
    gradientOf(displacements, gradients, H)
    if (!this.finite) return true
    for (let k = 0; k < 9; k++) map[k] = k % 4 === 0 ? H[k] + 1 : H[k]
    if (!(invert(map, inverse) > 0)) return false
    mapSlopes(gradients, inverse, gradients)
    return true
  }
}
