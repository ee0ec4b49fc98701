import { determinant } from '../math/tensor'
import { nodesOfCell, typeOfCell, type Mesh } from '../mesh/mesh'
import { sharedFloat64, shareInt32 } from '../parallel/shared-arrays'
import { gatherPositions, gradientOf } from './geometry'
import { productPoints } from './measures'
import { packBlocks, type CreateTerm, type TermSpec } from './term'
import { displacementUnknowns } from './unknowns'

export interface InertiaData {
  readonly nodeCount: number
  /** ∫ ρ Nₐ N_b dV of each cell. */
  readonly consistent: Float64Array
  /** Its diagonal, scaled to the cell's mass (Hinton, Rock and Zienkiewicz 1976), which is positive for any cell. */
  readonly lumped: Float64Array
}

/** The mass of cells of one type. */
export function inertiaSpec(mesh: Mesh, cells: number[], density: number): TermSpec<InertiaData> {
  const type = typeOfCell(mesh, cells[0])
  const n = type.nodes.length
  const [consistent, lumped] = [sharedFloat64(n * n * cells.length), sharedFloat64(n * cells.length)]
  const [positions, jacobian] = [new Float64Array(3 * n), new Float64Array(9)]
  cells.forEach((cell, block) => {
    const matrix = consistent.subarray(n * n * block, n * n * (block + 1))
    gatherPositions(mesh, nodesOfCell(mesh, cell), positions)
    let [total, trace] = [0, 0]
    for (const { weight, values, slopes } of productPoints(type)) {
      gradientOf(positions, slopes, jacobian)
      const mass = density * weight * determinant(jacobian)
      total += mass
      for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) matrix[n * a + b] += mass * values[a] * values[b]
    }
    for (let a = 0; a < n; a++) trace += matrix[(n + 1) * a]
    for (let a = 0; a < n; a++) lumped[n * block + a] = (matrix[(n + 1) * a] * total) / trace
  })
  return {
    kind: 'inertia',
    role: 'inertia',
    cells: shareInt32(cells),
    blocks: packBlocks(cells.length, (block) => displacementUnknowns(nodesOfCell(mesh, cells[block]))),
    internalCount: 0,
    tangent: 'symmetric',
    linear: true,
    data: { nodeCount: n, consistent, lumped },
  }
}

export function massEntry(
  { nodeCount: n, consistent, lumped }: InertiaData,
  isLumped: boolean,
  block: number,
  a: number,
  b: number,
): number {
  if (isLumped) return a === b ? lumped[n * block + a] : 0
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
