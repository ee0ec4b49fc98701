// The one-point brick of Flanagan and Belytschko: the material sees the cell's mean deformation, and springs hold the
// hourglass modes that this leaves out. Each mode is measured along the cell's own deformed directions, and has the
// stiffness that its normal strain or its twist has in a rectangular cell. So nothing locks in shear or in volume.
import { cellTypeNamed } from '../../mesh/cell-types'
import type { BlockWork } from '../term'
import { OnePoint } from './one-point'
import { lengthOf, ProductSprings } from './springs'

export class UniformStrain extends OnePoint {
  /** The weights that give ∂x/∂ξᵢ at the centre, and its undeformed lengths. */
  private readonly directions = [0, 1, 2].map((i) => this.centreSlopes.filter((_, k) => k % 3 === i))
  private readonly halfSizes = new Float64Array(3)
  private readonly springs: ProductSprings

  constructor(
    finite: boolean,
    private readonly modulus: number,
  ) {
    super(cellTypeNamed('hex8'), finite)
    this.springs = new ProductSprings(this.positions, finite, true)
  }

  override enter(): void {
    super.enter()
    for (let i = 0; i < 3; i++) this.halfSizes[i] = lengthOf(this.directions[i], this.positions)
  }

  override stabilize(work: BlockWork): number {
    let energy = 0
    for (let mode = 0; mode < 4; mode++) {
      for (let i = 0; i < 3; i++) {
        const stiffness = this.modulus * this.cellVolume * this.meanSquareStrain(mode, i)
        energy += this.springs.add(this.modes[mode], this.directions[i], stiffness, work)
      }
    }
    return energy
  }

  /** Of a mode of unit amplitude along direction i. A shear counts for a third, as μ is about E/3. */
  private meanSquareStrain(mode: number, i: number): number {
    const { halfSizes: h } = this
    if (mode !== i) return 1 / ((mode === 3 ? 9 : 3) * h[i] ** 2)
    const longer = Math.max(h[(i + 1) % 3], h[(i + 2) % 3])
    const shorter = Math.min(h[(i + 1) % 3], h[(i + 2) % 3])
    // A thin plate twists without shearing across its thickness.
    return Math.min(1, h[i] / shorter) ** 2 / (9 * longer ** 2)
  }
}
