import type { TermSpec } from '../elements/term'
import type { UnknownField } from '../elements/unknowns'
import { DisjointSets } from '../math/disjoint-sets'
import { groupBy } from '../mesh/mesh'
import type { ConstraintRow } from './condition'

/** The cells of each dielectric whose potential no row fixes, directly or through a conductor. */
export function floatingDielectrics(
  terms: readonly TermSpec[],
  potential: UnknownField,
  /** Of the mesh. A mode fixes no level. */
  nodeCount: number,
  rows: readonly ConstraintRow[],
): number[][] {
  const nodesAmong = (unknowns: Iterable<number>): number[] =>
    [...unknowns].map((unknown) => unknown - potential.start).filter((node) => node >= 0 && node < nodeCount)
  const earth = nodeCount
  const sets = new DisjointSets(earth + 1)
  const cells: { cell: number; node: number }[] = []
  for (const { role, blocks, cells: ownCells } of terms) {
    if (role !== 'body') continue
    ownCells!.forEach((cell, block) => {
      const nodes = nodesAmong(blocks.items.subarray(blocks.start[block], blocks.start[block + 1]))
      for (const node of nodes) sets.join(nodes[0], node)
      if (nodes.length) cells.push({ cell, node: nodes[0] })
    })
  }
  for (const { unknowns } of rows) {
    const nodes = nodesAmong(unknowns)
    for (const node of nodes) sets.join(node, nodes.length === 1 ? earth : nodes[0])
  }
  const groups = groupBy(cells, ({ node }) => sets.find(node))
  groups.delete(sets.find(earth))
  return [...groups.values()].map((group) => group.map(({ cell }) => cell))
}
