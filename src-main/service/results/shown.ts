import { countingFrom, nodesOfCell, type Mesh } from '../../../solver/mesh/mesh'
import type { Where } from '../../../solver/formats/results/results'

/** The cells that are not hidden, and their points. */
export class Shown {
  readonly cells: Int32Array
  private readonly flags: Record<Where, Uint8Array>

  constructor(mesh: Mesh, isShown: (cell: number) => boolean) {
    this.cells = countingFrom(0, mesh.elementIds.length).filter(isShown)
    this.flags = { cells: new Uint8Array(mesh.elementIds.length), points: new Uint8Array(mesh.nodeIds.length) }
    for (const cell of this.cells) {
      this.flags.cells[cell] = 1
      for (const node of nodesOfCell(mesh, cell)) this.flags.points[node] = 1
    }
  }

  has(cell: number): boolean {
    return this.flags.cells[cell] === 1
  }

  /** NaN for whatever is hidden. */
  masked<Values extends Float32Array | Float64Array>(values: Values, where: Where): Values {
    const flags = this.flags[where]
    return values.map((value, k) => (flags[k] ? value : NaN)) as Values
  }
}
