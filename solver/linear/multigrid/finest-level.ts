// What a hierarchy takes from the model: the matrix, the rigid motions, and the interpolation in quadratic cells.
import type { SparseMatrix, SparsePattern } from '../sparse-matrix'
import type { BlockMemory } from './kernels/block-kernels'
import type { Geometry } from './geometry'
import { viewOf, type HierarchyPlan } from './hierarchy-plan'

/** Added to the diagonal, relatively. Rounding to single precision could leave a slender part with a negative stiffness. */
const SHIFT = 2.4e-7

export type Range = readonly [from: number, to: number]

/** Copies `factor` times the rows of some nodes. An unknown that has no equation gets a row and column of zeros. */
export function copyMatrix(
  memory: BlockMemory,
  plan: HierarchyPlan,
  matrix: SparseMatrix,
  factor: number,
  [from, to]: Range,
): void {
  const { order, places } = plan
  const { values } = matrix
  const { groupStart, columnStart, columns: equations, rowStart } = matrix.pattern
  const { starts, columns, blocks } = viewOf(memory, plan.levels[0].matrix)
  const blockOf = new Int32Array(order.length)
  blocks.fill(0, 9 * starts[from], 9 * starts[to])
  for (let node = from; node < to; node++) {
    for (let k = starts[node]; k < starts[node + 1]; k++) blockOf[columns[k]] = 9 * k
    const group = order[node]
    const first = columnStart[group]
    const width = columnStart[group + 1] - first
    const row = groupStart[group]
    const height = groupStart[group + 1] - row
    for (let k = 0, source = rowStart[row]; k < width; k++, source++) {
      const place = places[equations[first + k]]
      const target = blockOf[place >> 2] + 3 * (place & 3)
      if (height === 3) {
        blocks[target] = factor * values[source]
        blocks[target + 1] = factor * values[source + width]
        blocks[target + 2] = factor * values[source + 2 * width]
      } else {
        for (let i = 0; i < height; i++) blocks[target + (places[row + i] & 3)] = factor * values[source + i * width]
      }
    }
    for (let k = 0; k < 9; k += 4) blocks[blockOf[node] + k] *= 1 + SHIFT
  }
}

/** Three translations, and three rotations about the first node, for some of the `groups`. */
export function writeRigidMotions(
  modes: Float64Array,
  { groupStart }: SparsePattern,
  { axes, positions }: Geometry,
  groups: Int32Array,
  [from, to]: Range,
): void {
  for (let node = from; node < to; node++) {
    const group = groups[node]
    for (let equation = groupStart[group]; equation < groupStart[group + 1]; equation++) {
      const axis = axes[equation]
      const next = (axis + 1) % 3
      const last = (axis + 2) % 3
      const row = 6 * (3 * node + axis)
      modes[row + axis] = 1
      modes[row + 3 + next] = positions[3 * group + last] - positions[last]
      modes[row + 3 + last] = positions[next] - positions[3 * group + next]
    }
  }
}

/** Each node moves as the mean of its corners, along the axes in which both are free. */
export function writeCornerInterpolation(
  memory: BlockMemory,
  plan: HierarchyPlan,
  { groupStart }: SparsePattern,
  { axes, corners }: Geometry,
  [from, to]: Range,
): void {
  const { starts, columns, blocks } = viewOf(memory, plan.levels[0].transfer!.interpolation)
  function freeAxes(group: number): number {
    let bits = 0
    for (let equation = groupStart[group]; equation < groupStart[group + 1]; equation++) bits |= 1 << axes[equation]
    return bits
  }
  blocks.fill(0, 9 * starts[from], 9 * starts[to])
  for (let node = from; node < to; node++) {
    const group = plan.order[node]
    const weight = 1 / (corners.start[group + 1] - corners.start[group] || 1)
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      const free = freeAxes(group) & freeAxes(plan.cornerGroups[columns[k]])
      for (let axis = 0; axis < 3; axis++) if (free & (1 << axis)) blocks[9 * k + 4 * axis] = weight
    }
  }
}
