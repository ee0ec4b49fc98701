import type { BlockMemory } from './kernels/block-kernels'
import type { Range } from './finest-level'
import { viewOf, type LevelPlan } from './hierarchy-plan'

const MODES = 6
/** A motion of which less is left beside the earlier ones is none of its own, as the spin of a row of nodes. */
const DEPENDENT = 1e-9

/** Gram–Schmidt on columns of `height` entries. Leaves Q in `columns`, and R row by row in `triangle`. */
function orthonormalize(columns: Float64Array, height: number, triangle: Float64Array): void {
  function dot(a: number, b: number): number {
    let sum = 0
    for (let k = 0; k < height; k++) sum += columns[a * height + k] * columns[b * height + k]
    return sum
  }
  triangle.fill(0)
  for (let mode = 0; mode < MODES; mode++) {
    const before = dot(mode, mode)
    for (let earlier = 0; earlier < mode; earlier++) {
      const share = (triangle[MODES * earlier + mode] = dot(earlier, mode))
      for (let k = 0; k < height; k++) columns[mode * height + k] -= share * columns[earlier * height + k]
    }
    const after = dot(mode, mode)
    const length = (triangle[MODES * mode + mode] = after > DEPENDENT ** 2 * before ? Math.sqrt(after) : 0)
    const scale = length && 1 / length
    for (let k = 0; k < height; k++) columns[mode * height + k] *= scale
  }
}

/**
 * For some aggregates, the interpolation that moves each of them rigidly, and the rigid motions of the coarser level
 * (Vaněk, Mandel and Brezina 1996).
 */
export function writeTentative(
  memory: BlockMemory,
  level: LevelPlan,
  coarseModes: Float64Array,
  [from, to]: Range,
): void {
  const { width, modes } = level
  const { tentative, members } = level.transfer!.aggregation!
  const { starts, blocks } = viewOf(memory, tentative)
  const rows = 3 * width
  let columns = new Float64Array(0)
  for (let aggregate = from; aggregate < to; aggregate++) {
    const first = members.start[aggregate]
    const count = members.start[aggregate + 1] - first
    const height = rows * count
    if (columns.length < MODES * height) columns = new Float64Array(2 * MODES * height)
    for (let member = 0, k = 0; member < count; member++) {
      const source = MODES * rows * members.items[first + member]
      for (let row = 0; row < rows; row++, k++)
        for (let mode = 0; mode < MODES; mode++) columns[mode * height + k] = modes[source + MODES * row + mode]
    }
    orthonormalize(columns, height, coarseModes.subarray(MODES ** 2 * aggregate, MODES ** 2 * (aggregate + 1)))
    for (let member = 0, k = 0; member < count; member++) {
      for (let part = 0; part < width; part++) {
        const target = 9 * starts[width * members.items[first + member] + part]
        for (let axis = 0; axis < 3; axis++, k++)
          for (let mode = 0; mode < MODES; mode++) blocks[target + 3 * mode + axis] = columns[mode * height + k]
      }
    }
  }
}
