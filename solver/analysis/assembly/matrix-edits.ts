import { entryIndex, type SparseMatrix } from '../../linear/sparse-matrix'

function forEachEntry({ pattern }: SparseMatrix, visit: (row: number, column: number, at: number) => void): void {
  const { size, rowStart, columnStart, columns, groupOf } = pattern
  for (let row = 0; row < size; row++) {
    const shift = columnStart[groupOf[row]] - rowStart[row]
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) visit(row, columns[at + shift], at)
  }
}

function forEachPair(
  matrix: SparseMatrix,
  visit: (row: number, column: number, at: number, mirror: number) => void,
): void {
  forEachEntry(
    matrix,
    (row, column, at) => column > row && visit(row, column, at, entryIndex(matrix.pattern, column, row)),
  )
}

/** To round-off, as the stiffness of a pressure is on a surface that is closed or held at its edges. */
export function isSymmetric(matrix: SparseMatrix): boolean {
  const { values, pattern } = matrix
  const roots = Float64Array.from({ length: pattern.size }, (_, row) =>
    Math.sqrt(Math.abs(values[entryIndex(pattern, row, row)])),
  )
  let holds = true
  forEachPair(matrix, (row, column, at, mirror) => {
    holds &&=
      Math.abs(values[at] - values[mirror]) <= 1e-12 * Math.max(roots[row] * roots[column], Math.abs(values[at]))
  })
  return holds
}

export function symmetrize(matrix: SparseMatrix): void {
  const { values } = matrix
  forEachPair(matrix, (_row, _column, at, mirror) => (values[at] = values[mirror] = (values[at] + values[mirror]) / 2))
}

/** Clears the entries that join different fields (Liu, Foo and Zhang 2017, eq. 36). */
export function uncouple(matrix: SparseMatrix, fieldOf: (equation: number) => number): void {
  forEachEntry(matrix, (row, column, at) => {
    if (fieldOf(row) !== fieldOf(column)) matrix.values[at] = 0
  })
}

export function timesVector({ pattern, values }: SparseMatrix, vector: Float64Array): Float64Array {
  const { size, rowStart, columnStart, columns, groupOf } = pattern
  const product = new Float64Array(size)
  for (let row = 0; row < size; row++) {
    const shift = columnStart[groupOf[row]] - rowStart[row]
    let sum = 0
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) sum += values[at] * vector[columns[at + shift]]
    product[row] = sum
  }
  return product
}
