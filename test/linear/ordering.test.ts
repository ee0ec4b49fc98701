import { expect, test } from 'vitest'
import { buildAssemblyTree, factorSize } from '../../solver/linear/ordering/assembly-tree'
import { bricks } from './bricks'
import { matrixOf } from './matrices'

test('the fill of a cube is as low as that of METIS', () => {
  // CHOLMOD with METIS needs 14.8 M entries and 14 Gflop for this pattern.
  const tree = buildAssemblyTree(bricks({ cells: [20, 20, 20], isFixed: () => false }).matrix.pattern)
  expect(tree.rank.toSorted().every((rank, k) => rank === k)).toBe(true)
  expect(factorSize(tree).entries).toBeLessThan(1.05 * 14.8e6)
  expect(factorSize(tree).flops).toBeLessThan(1.05 * 14e9)
})

const size = 20_000
test.each([
  ['a star', (k: number) => [0, k]],
  ['a chain', (k: number) => [k, Math.max(k - 1, 0)]],
  ['a chain with a master', (k: number) => [0, k, Math.max(k - 1, 0)]],
  ['unconnected points', (k: number) => [k]],
])('the factor of %s grows only in proportion', (_, clique) => {
  const { pattern } = matrixOf(
    Array(size).fill(1),
    Array.from({ length: size }, (_, k) => clique(k)),
  )
  expect(factorSize(buildAssemblyTree(pattern)).entries).toBeLessThan(10 * size)
})
