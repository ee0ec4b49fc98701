import type { Layout } from '../../mesh/cell-types'
import { quadratureRule } from '../quadrature'
import { shapeFunctionsOf, tabulate, type ShapePoint } from '../shape-functions'
import { Kinematics } from './kinematics'

/** A brick or a quadrilateral whose material sees the cell's mean deformation (Flanagan and Belytschko 1981). */
export class OnePoint extends Kinematics {
  /** ηζ, ζξ, ξη and ξηζ at the nodes, over their number. */
  protected readonly patterns: Float64Array[]
  /** The γ vectors: the weights that give the amplitude of each hourglass mode, and nothing of a linear field. */
  protected readonly modes: Float64Array[]
  protected readonly centreSlopes: Float64Array
  protected cellVolume = 0
  private readonly fullRule: ShapePoint[]
  private readonly meanGradients: Float64Array

  constructor(layout: Layout, finite: boolean, depth?: number) {
    const { nodes } = layout
    super(nodes.length, finite)
    this.depth = depth
    this.fullRule = tabulate(layout, quadratureRule(layout, [2, 2, 2]))
    this.centreSlopes = shapeFunctionsOf(layout).slopesAt([0, 0, 0])
    this.meanGradients = this.gradients.slice()
    this.patterns = [0, 1, 2, 3].map((mode) =>
      Float64Array.from(nodes, (node) =>
        node.reduce((product, x, i) => product * (i === mode ? 1 : x), 1 / nodes.length),
      ),
    )
    this.modes = this.patterns.map((pattern) => pattern.slice())
  }

  override enter(): void {
    const { meanGradients, gradients, positions, patterns, modes, nodeCount } = this
    meanGradients.fill(0)
    this.cellVolume = 0
    for (const shape of this.fullRule) {
      super.locate(shape)
      this.cellVolume += this.volume
      for (let k = 0; k < gradients.length; k++) meanGradients[k] += this.volume * gradients[k]
    }
    for (let k = 0; k < gradients.length; k++) meanGradients[k] /= this.cellVolume
    for (let mode = 0; mode < 4; mode++) {
      modes[mode].set(patterns[mode])
      for (let i = 0; i < 3; i++) {
        let amplitude = 0
        for (let a = 0; a < nodeCount; a++) amplitude += patterns[mode][a] * positions[3 * a + i]
        for (let a = 0; a < nodeCount; a++) modes[mode][a] -= amplitude * meanGradients[3 * a + i]
      }
    }
  }

  protected override locate(): void {
    this.gradients.set(this.meanGradients)
    this.volume = this.cellVolume
  }
}
