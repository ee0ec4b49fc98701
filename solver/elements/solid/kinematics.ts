import type { MaterialPoint } from '../../materials/laws/point'
import { invert } from '../../math/tensor'
import { gradientOf, mapSlopes } from '../geometry'
import type { ShapePoint } from '../shape-functions'
import type { BlockWork } from '../term'

/** The deformation at one integration point after another. Special elements extend the isoparametric one. */
export class Kinematics {
  /** Of the cell's nodes, undeformed. Its modes add nothing to its shape. */
  readonly positions: Float64Array
  /** Of the shape functions, by the deformed position at finite strain. */
  readonly gradients: Float64Array
  /** The undeformed volume that the point stands for. */
  volume = 0
  /** The thickness of a cell in plane strain. */
  protected depth?: number
  protected readonly map = new Float64Array(9)
  protected readonly inverse = new Float64Array(9)

  /** Prepares for the cell whose `positions` have been set. */
  enter?(): void
  /** Sees the response and its tangent. Returns true if it has changed the deformation, and needs the response anew. */
  adjust?(point: MaterialPoint): boolean
  /** Adds the point's share of the equations of the element's own unknowns, on and above the diagonal. */
  addEquations?(point: MaterialPoint, work: BlockWork): void
  /** Adds, likewise, a stiffness of the whole cell that is not the material's. Returns its energy. */
  stabilize?(work: BlockWork): number

  constructor(
    readonly nodeCount: number,
    protected readonly finite: boolean,
    /** Of the nodes and the modes. */
    readonly functionCount = nodeCount,
    gradientCount = functionCount,
  ) {
    this.positions = new Float64Array(3 * functionCount)
    this.gradients = new Float64Array(3 * gradientCount)
  }

  /** Sets the material point's displacement gradient. Returns false where the cell is inside out. */
  moveTo(shape: ShapePoint, values: Float64Array, point: MaterialPoint): boolean {
    this.locate(shape)
    gradientOf(values, this.gradients, point.displacementGradient)
    return this.convect(point.displacementGradient)
  }

  /** Sets the volume, and the gradients by the undeformed position. */
  protected locate({ slopes, weight }: ShapePoint): void {
    this.volume = weight * this.invertMap(slopes, this.inverse)
    mapSlopes(slopes, this.inverse, this.gradients)
  }

  /** Writes the gradients of the natural coordinates, a row for each, and returns the Jacobian's determinant. */
  protected invertMap(slopes: Float64Array, inverse: Float64Array): number {
    gradientOf(this.positions, slopes, this.map)
    if (this.depth) this.map[8] = this.depth
    return invert(this.map, inverse)
  }

  /** At finite strain, takes the gradients to the deformed position, and leaves F in `map`. */
  protected convect(H: Float64Array): boolean {
    const { map, inverse, gradients } = this
    if (!this.finite) return true
    for (let k = 0; k < 9; k++) map[k] = k % 4 === 0 ? H[k] + 1 : H[k]
    if (!(invert(map, inverse) > 0)) return false
    mapSlopes(gradients, inverse, gradients)
    return true
  }
}
