import { Random } from '../../solver/linear/random'
import { createMatrix, patternFromCliques, type SparseMatrix } from '../../solver/linear/sparse-matrix'

/** A zero matrix whose groups have the given sizes. */
export function matrixOf(groupSizes: number[], cliques: number[][]): SparseMatrix {
  const offsets = (sizes: number[]): Int32Array => {
    const start = new Int32Array(sizes.length + 1)
    sizes.forEach((size, k) => (start[k + 1] = start[k] + size))
    return start
  }
  const lists = { start: offsets(cliques.map(({ length }) => length)), items: Int32Array.from(cliques.flat()) }
  return createMatrix(patternFromCliques(offsets(groupSizes), lists))
}

export function forEachEntry(
  { pattern }: SparseMatrix,
  visit: (row: number, column: number, index: number) => void,
): void {
  for (let row = 0; row < pattern.size; row++) {
    const first = pattern.columnStart[pattern.groupOf[row]] - pattern.rowStart[row]
    for (let k = pattern.rowStart[row]; k < pattern.rowStart[row + 1]; k++) visit(row, pattern.columns[first + k], k)
  }
}

/** Replaces every value in place. */
export function rewrite(
  matrix: SparseMatrix,
  entry: (row: number, column: number, old: number) => number,
): SparseMatrix {
  forEachEntry(matrix, (row, column, index) => (matrix.values[index] = entry(row, column, matrix.values[index])))
  return matrix
}

export function times(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length)
  forEachEntry(matrix, (row, column, index) => (product[row] += matrix.values[index] * x[column]))
  return product
}

export function randomVector(size: number, seed = 12345): Float64Array {
  const random = new Random(seed)
  return Float64Array.from({ length: size }, () => 2 * random.next() - 1)
}

export function largestDifference(a: Float64Array, b: Float64Array): number {
  return a.reduce((largest, value, k) => Math.max(largest, Math.abs(value - b[k])), 0)
}

/** The seven-point Laplacian on n³ points, less `shift` on the diagonal, and its eigenvalues. */
export function shiftedLaplacian(n: number, shift: number): { matrix: SparseMatrix; eigenvalues: number[] } {
  const points = Array.from({ length: n ** 3 }, (_, point) => point)
  const strides = [1, n, n * n]
  const along = (point: number, stride: number): number => Math.floor(point / stride) % n
  const edges = points.flatMap((p) => strides.filter((s) => along(p, s) > 0).map((s) => [p - s, p]))
  const matrix = rewrite(matrixOf(Array(n ** 3).fill(1), edges), (row, column) => (row === column ? 6 - shift : -1))
  const eigenvalues = points.map((p) =>
    strides.reduce((sum, s) => sum - 2 * Math.cos((Math.PI * (along(p, s) + 1)) / (n + 1)), 6 - shift),
  )
  return { matrix, eigenvalues }
}
