// The one-point brick of Flanagan and Belytschko: the material sees the cell's mean deformation, and springs hold the
// hourglass modes that this leaves out. Each mode is measured along the cell's own deformed directions, and has the
// stiffness that its normal strain or its twist has in a rectangular cell. So nothing locks in shear or in volume.
import { cellTypeNamed } from '../../mesh/cell-types'
import { quadratureRule } from '../quadrature'
import { shapeFunctionsOf, tabulate } from '../shape-functions'
import type { BlockWork } from '../term'
import { Kinematics } from './kinematics'
import { lengthOf, ProductSprings } from './springs'

const BRICK = cellTypeNamed('hex8')

/** ηζ, ζξ, ξη and ξηζ at the nodes, over 8. */
const PATTERNS = [0, 1, 2, 3].map((mode) =>
  Float64Array.from(BRICK.nodes, (node) => (node[0] * node[1] * node[2]) / (8 * (node[mode] ?? 1))),
)

export class UniformStrain extends Kinematics {
  private readonly fullRule = tabulate(BRICK, quadratureRule(BRICK, [2, 2, 2]))
  private readonly meanGradients = new Float64Array(24)
  private cellVolume = 0
  /** The weights that give the amplitude of each hourglass mode, and nothing of a linear field. */
  private readonly modes = PATTERNS.map(() => new Float64Array(8))
  /** The weights that give ∂x/∂ξᵢ at the centre, and its undeformed lengths. */
  private readonly directions: Float64Array[]
  private readonly halfSizes = new Float64Array(3)
  private readonly springs: ProductSprings

  constructor(
    finite: boolean,
    private readonly modulus: number,
  ) {
    super(8, finite)
    const slopes = shapeFunctionsOf(BRICK).slopesAt([0, 0, 0])
    this.directions = [0, 1, 2].map((i) => Float64Array.from(BRICK.nodes, (_, a) => slopes[3 * a + i]))
    this.springs = new ProductSprings(this.positions, finite, true)
  }

  override enter(): void {
    const { meanGradients, gradients, positions, modes } = this
    meanGradients.fill(0)
    this.cellVolume = 0
    for (const shape of this.fullRule) {
      super.locate(shape)
      this.cellVolume += this.volume
      for (let k = 0; k < 24; k++) meanGradients[k] += this.volume * gradients[k]
    }
    for (let k = 0; k < 24; k++) meanGradients[k] /= this.cellVolume
    for (let mode = 0; mode < 4; mode++) {
      modes[mode].set(PATTERNS[mode])
      for (let i = 0; i < 3; i++) {
        let amplitude = 0
        for (let a = 0; a < 8; a++) amplitude += PATTERNS[mode][a] * positions[3 * a + i]
        for (let a = 0; a < 8; a++) modes[mode][a] -= amplitude * meanGradients[3 * a + i]
      }
    }
    for (let i = 0; i < 3; i++) this.halfSizes[i] = lengthOf(this.directions[i], positions)
  }

  protected override locate(): void {
    this.gradients.set(this.meanGradients)
    this.volume = this.cellVolume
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
