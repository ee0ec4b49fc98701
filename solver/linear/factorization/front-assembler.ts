import type { Scaling } from '../equilibration'
import type { BoundMemory } from '../kernels/kernels'
import type { AssemblyTree } from '../ordering/assembly-tree'
import type { RowBlock } from '../row-block'
import type { Factor } from './factor'
import { entryBytes, triangleBytes, type FrontLayout } from './front-layout'

/**
 * Fills a front from the matrix and from its children. Its rows are the pivots that the children delayed, its own
 * pivots, and its border. That order keeps each child's lower triangle in the lower triangle.
 */
export class FrontAssembler {
  /** Each equation's row in the present front. */
  private readonly position: Int32Array

  constructor(
    private readonly source: { tree: AssemblyTree; block: RowBlock; scaling: Scaling },
    private readonly factor: Factor,
    private readonly workspace: BoundMemory,
    /** The address of this thread's list of positions. */
    private readonly map: number,
  ) {
    this.position = new Int32Array(source.tree.rank.length)
  }

  delayedInto(front: number): number {
    const { start, items } = this.source.tree.children
    const { summed, eliminated } = this.factor.table
    let delayed = 0
    for (let c = start[front]; c < start[front + 1]; c++) delayed += summed[items[c]] - eliminated[items[c]]
    return delayed
  }

  listEquations(front: number, layout: FrontLayout): void {
    const { children, equations } = this.source.tree
    const { int32 } = this.workspace
    let row = layout.rows / 4
    let column = layout.columns / 4
    for (let c = children.start[front]; c < children.start[front + 1]; c++) {
      const child = children.items[c]
      const record = this.factor.recordOf(child)
      const stored = this.factor.chunkOf(child).int32
      for (let k = this.factor.table.eliminated[child]; k < record.summed; k++) {
        int32[row++] = stored[record.rows / 4 + k]
        int32[column++] = stored[record.columns / 4 + k]
      }
    }
    for (let k = equations.start[front]; k < equations.start[front + 1]; k++) {
      int32[row++] = int32[column++] = equations.items[k]
    }
  }

  /** Fills the columns `[from, to)` of the open front; with `symmetrize`, from the symmetric part of the matrix. */
  assemble(front: number, layout: FrontLayout, from: number, to: number, symmetrize: boolean): void {
    const { equations, pivotCount } = this.source.tree
    const first = equations.start[front]
    const delayed = layout.summed - pivotCount[front]
    for (let k = first; k < equations.start[front + 1]; k++) this.position[equations.items[k]] = delayed + k - first

    const offset = layout.columnOffset(from)
    this.workspace.kernels.clear(layout.lower + offset, layout.columnOffset(to) - offset)
    if (layout.format.lu) this.workspace.kernels.clear(layout.upper + offset, layout.columnOffset(to) - offset)
    for (let column = Math.max(from, delayed); column < Math.min(to, layout.summed); column++) {
      this.copyEntries(equations.items[first + column - delayed], column, layout, symmetrize)
    }
    this.addChildren(front, layout, from, to)
  }

  private copyEntries(equation: number, column: number, layout: FrontLayout, symmetrize: boolean): void {
    const { tree, block, scaling } = this.source
    const { values, pattern } = block.matrix
    const { format } = layout
    const target = format.single ? this.workspace.float32 : this.workspace.float64
    const lower = ((layout.lower + layout.columnOffset(column)) / entryBytes(format) - column) | 0
    const upper = ((layout.upper + layout.columnOffset(column)) / entryBytes(format) - column) | 0
    const group = pattern.groupOf[equation]
    const rowShift = pattern.rowStart[equation] - pattern.columnStart[group]
    const mirrorShift = equation - pattern.groupStart[group]
    for (let k = pattern.columnStart[group], end = pattern.columnStart[group + 1]; k < end; k++) {
      const other = pattern.columns[k]
      if (tree.rank[other] < tree.rank[equation]) continue
      const inRow = values[rowShift + k] * scaling.rows[equation] * scaling.columns[other]
      const row = this.position[other]
      target[upper + row] = inRow
      if (!format.lu && !symmetrize) continue
      const inColumn = values[block.mirror[k] + mirrorShift] * scaling.rows[other] * scaling.columns[equation]
      target[lower + row] = format.lu ? inColumn : (inRow + inColumn) / 2
    }
  }

  private addChildren(front: number, { format, lower, upper }: FrontLayout, from: number, to: number): void {
    const { children, equations, pivotCount } = this.source.tree
    const { summed, eliminated, contribution } = this.factor.table
    const { int32, kernels } = this.workspace
    const map = (this.map / 4) | 0
    for (let c = children.start[front], delayed = 0; c < children.start[front + 1]; c++) {
      const child = children.items[c]
      let order = 0
      while (order < summed[child] - eliminated[child]) int32[map + order++] = delayed++
      for (let k = equations.start[child] + pivotCount[child]; k < equations.start[child + 1]; k++) {
        int32[map + order++] = this.position[equations.items[k]]
      }
      kernels.addChild(format.single, lower, contribution[child], order, this.map, from, to)
      if (!format.lu) continue
      const secondTriangle = contribution[child] + triangleBytes(format, order, order)
      kernels.addChild(format.single, upper, secondTriangle, order, this.map, from, to)
    }
  }
}
