// What each solver would cost, from the pattern alone. Work counts operations of the dense kernel, as in cost-model.ts.
import { aggregate } from './multigrid/aggregation'
import { ownerLists, productPattern } from './multigrid/graphs'
import { buildAssemblyTree, factorSize, type FactorSize } from './ordering/assembly-tree'
import { groupGraph } from './ordering/graph'
import { invertLists, patternFromCliques, type SparsePattern } from './sparse-matrix'

/**
 * The size of the factor, from the ordering of a graph that is some thirty times smaller. Each of its vertices stands for
 * a cube of nodes, of which a separator takes one face.
 */
export function forecastFactor(pattern: SparsePattern): FactorSize {
  const { start, neighbours } = groupGraph(pattern)
  const graph = { start, items: neighbours }
  const { count, aggregateOf } = aggregate(graph, graph)
  const owners = ownerLists(aggregateOf)
  const members = invertLists(owners, count)
  const touched = productPattern(productPattern(members, graph, aggregateOf.length), owners, count)
  const pairs: number[] = []
  for (let own = 0; own < count; own++)
    for (let k = touched.start[own]; k < touched.start[own + 1]; k++)
      if (touched.items[k] < own) pairs.push(own, touched.items[k])
  const edges = {
    start: Int32Array.from({ length: pairs.length / 2 + 1 }, (_, k) => 2 * k),
    items: Int32Array.from(pairs),
  }
  const coarse = factorSize(
    buildAssemblyTree(
      patternFromCliques(
        Int32Array.from({ length: count + 1 }, (_, k) => k),
        edges,
      ),
    ),
  )
  const layer = 3 * (pattern.size / Math.max(count, 1) / 3) ** (2 / 3)
  const matrixEntries = pattern.rowStart[pattern.size]
  return { entries: coarse.entries * layer ** 2 + 2 * matrixEntries, flops: coarse.flops * layer ** 3 }
}

/** A factor serves for about so many digits, over all the solves of its life. */
const DIGITS_PER_FACTOR = 25
const LEAST_FILL = 4

/** The iterations per digit at which multigrid costs as much as the direct solver. */
export function affordableRate({ size, rowStart }: SparsePattern, { entries, flops }: FactorSize): number {
  const matrixEntries = rowStart[size]
  // So little fill means a slender or thin body, whose bending multigrid resolves badly.
  if (entries < LEAST_FILL * matrixEntries) return 0
  const factoring = 0.5 * flops + 100 * entries + 100 * matrixEntries + 2e5 * size
  const directIteration = 10 * entries + 15 * matrixEntries + 1000 * size
  return (factoring / DIGITS_PER_FACTOR + 1.5 * directIteration) / (35 * matrixEntries + 1000 * size)
}

/** The bytes of the matrix's values and of each solver, with the vectors that go with them. */
export function forecastBytes(
  { size, rowStart }: SparsePattern,
  factor: FactorSize,
): Record<'direct' | 'multigrid' | 'diagonal', number> {
  const matrixEntries = rowStart[size]
  const diagonal = 8 * matrixEntries + 150 * size
  // The first factor is in single precision, and the open fronts take about half as much again.
  return { diagonal, multigrid: diagonal + 6 * matrixEntries + 400 * size, direct: diagonal + 6 * factor.entries }
}
