import { isSimplex } from '../mesh/cell-types'
import { sharedFloat64, shareInt32 } from '../parallel/shared-arrays'
import { basisNamed } from './space/basis'
import { DomainMap } from './space/domain'
import type { Space } from './space/space'
import { packBlocks, type CreateTerm, type TermSpec } from './term'
import { displacementUnknowns } from './unknowns'

export interface InertiaData {
  readonly nodeCount: number
  /** ∫ ρ Nₐ N_b dV of each cell. */
  readonly consistent: Float64Array
  /**
   * Its diagonal, scaled to the cell's mass (Hinton, Rock and Zienkiewicz 1976), which is positive for any cell. Cells
   * with modes have none, and keep the consistent mass.
   */
  readonly lumped?: Float64Array
}

/** The mass of cells of one type. */
export function inertiaSpec(space: Space, cells: number[], density: number): TermSpec<InertiaData> {
  const { layout, degree, modes } = basisNamed(space.basisOf('elements', cells[0]))
  const count = degree + layout.dimension - 1
  const domain = space.domainOf('elements', cells, isSimplex(layout) && degree > 2 ? [count, count, count] : undefined)
  const map = new DomainMap(domain, space.mesh)
  const n = map.count
  const consistent = sharedFloat64(n * n * cells.length)
  map.forEachPoint(({ values }, volume, block) => {
    for (let a = 0, at = n * n * block; a < n; a++)
      for (let b = 0; b < n; b++) consistent[at++] += density * volume * values[a] * values[b]
  })
  return {
    kind: 'inertia',
    role: 'inertia',
    cells: shareInt32(cells),
    blocks: packBlocks(cells.length, (block) =>
      displacementUnknowns(domain.nodes.subarray(n * block, n * (block + 1))),
    ),
    internalCount: 0,
    tangent: 'symmetric',
    linear: true,
    data: { nodeCount: n, consistent, lumped: modes.length ? undefined : lumpedMasses(consistent, n) },
  }
}

function lumpedMasses(consistent: Float64Array, n: number): Float64Array {
  const lumped = sharedFloat64(consistent.length / n)
  for (let first = 0; first < lumped.length; first += n) {
    const matrix = consistent.subarray(n * first, n * (first + n))
    let trace = 0
    for (let a = 0; a < n; a++) trace += matrix[(n + 1) * a]
    const total = matrix.reduce((sum, mass) => sum + mass)
    for (let a = 0; a < n; a++) lumped[first + a] = (matrix[(n + 1) * a] * total) / trace
  }
  return lumped
}

export function massEntry(
  { nodeCount: n, consistent, lumped }: InertiaData,
  isLumped: boolean,
  block: number,
  a: number,
  b: number,
): number {
  if (isLumped && lumped) return a === b ? lumped[n * block + a] : 0
  return consistent[n * (n * block + a) + b]
}

export const createInertia: CreateTerm<InertiaData> = ({ data, blocks }) => ({
  evaluate(block, { values, residual, tangent, size, withTangent, instant }) {
    const { inertia, inertiaFrom, isLumped } = instant.motion!
    const first = blocks.start[block]
    for (let b = 0; b < data.nodeCount; b++) {
      for (let i = 0, column = 3 * b; i < 3; i++, column++) {
        const offset = values[column] - inertiaFrom[blocks.items[first + column]]
        for (let a = 0; a < data.nodeCount; a++) {
          const entry = inertia * massEntry(data, isLumped, block, a, b)
          residual[3 * a + i] += entry * offset
          if (withTangent) tangent[(3 * a + i) * size + column] = entry
        }
      }
    }
    return true
  },
})
