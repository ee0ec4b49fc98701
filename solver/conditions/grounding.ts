import type { TermSpec } from '../elements/term'
import type { UnknownField } from '../elements/unknowns'
import { DisjointSets } from '../math/disjoint-sets'
import { groupBy } from '../mesh/mesh'
import type { ConstraintRow } from './condition'

/** Dielectric cells that touch, or that a conductor or a tie joins. */
export interface Dielectric {
  cells: number[]
  /** The places of the rows that fix its potential at some node. */
  fixedBy: number[]
}

export function connectedDielectrics(
  terms: readonly TermSpec[],
  potential: UnknownField,
  /** Of the mesh. A mode fixes no level. */
  nodeCount: number,
  rows: readonly ConstraintRow[],
): Dielectric[] {
  const nodesAmong = (unknowns: Iterable<number>): number[] =>
    [...unknowns].map((unknown) => unknown - potential.start).filter((node) => node >= 0 && node < nodeCount)
  const sets = new DisjointSets(nodeCount)
  const cells: { cell: number; node: number }[] = []
  for (const { role, blocks, cells: ownCells } of terms) {
    if (role !== 'body') continue
    ownCells!.forEach((cell, block) => {
      const nodes = nodesAmong(blocks.items.subarray(blocks.start[block], blocks.start[block + 1]))
      for (const node of nodes) sets.join(nodes[0], node)
      if (nodes.length) cells.push({ cell, node: nodes[0] })
    })
  }
  const fixed: { row: number; node: number }[] = []
  rows.forEach(({ unknowns }, row) => {
    const nodes = nodesAmong(unknowns)
    if (nodes.length === 1) fixed.push({ row, node: nodes[0] })
    for (const node of nodes) sets.join(node, nodes[0])
  })
  const fixing = groupBy(fixed, ({ node }) => sets.find(node))
  return [...groupBy(cells, ({ node }) => sets.find(node))].map(([root, group]) => ({
    cells: group.map(({ cell }) => cell),
    fixedBy: (fixing.get(root) ?? []).map(({ row }) => row),
  }))
}
