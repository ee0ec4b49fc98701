// Textbook dense algebra that shares nothing with the solver.
import type { SparseMatrix } from '../../solver/linear/sparse-matrix'
import { forEachEntry } from './matrices'

function toDense(matrix: SparseMatrix): Float64Array[] {
  const rows = Array.from({ length: matrix.pattern.size }, () => new Float64Array(matrix.pattern.size))
  forEachEntry(matrix, (row, column, index) => (rows[row][column] = matrix.values[index]))
  return rows
}

/** Gaussian elimination with partial pivoting. */
export function denseSolve(matrix: SparseMatrix, load: Float64Array): Float64Array {
  const rows = toDense(matrix).map((row, i) => Float64Array.of(...row, load[i]))
  const n = rows.length
  for (let k = 0; k < n; k++) {
    for (let i = k + 1; i < n; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]]
    for (let i = k + 1; i < n; i++) {
      const multiplier = rows[i][k] / rows[k][k]
      for (let j = k; j <= n; j++) rows[i][j] -= multiplier * rows[k][j]
    }
  }
  const x = new Float64Array(n)
  for (let i = n - 1; i >= 0; i--) x[i] = x.reduce((sum, value, j) => sum - rows[i][j] * value, rows[i][n]) / rows[i][i]
  return x
}

/** Cyclic Jacobi rotations, for symmetric values. */
export function denseEigenvalues(matrix: SparseMatrix): number[] {
  const a = toDense(matrix)
  const n = a.length
  for (let rotated = true; rotated;) {
    rotated = false
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        if (Math.abs(a[p][q]) < 1e-12) continue
        rotated = true
        const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2
        const c = Math.cos(angle)
        const s = Math.sin(angle)
        for (let k = 0; k < n; k++) {
          const first = a[k][p]
          a[k][p] = c * first - s * a[k][q]
          a[k][q] = s * first + c * a[k][q]
        }
        for (let k = 0; k < n; k++) {
          const first = a[p][k]
          a[p][k] = c * first - s * a[q][k]
          a[q][k] = s * first + c * a[q][k]
        }
      }
    }
  }
  return a.map((row, k) => row[k])
}
