import { inner, solveDense } from '../math/dense'
import type { Vector } from '../math/vector'
import type { Layout } from '../mesh/cell-types'
import { monomialAt, monomialsOf, resolvedBy } from '../mesh/monomials'

/** The matrix (a row per node) that fits a polynomial to values at the points, by least squares, and reads it at the nodes. */
export function extrapolationMatrix(layout: Layout, points: readonly Vector[]): Float64Array {
  const monomials = resolvedBy(points, monomialsOf(layout))
  const sampled = monomials.map((monomial) => points.map((point) => monomialAt(monomial, point)))
  const fit = Float64Array.from(sampled.flat())
  const normal = Float64Array.from(sampled.flatMap((row) => sampled.map((other) => inner(row, other))))
  solveDense(normal, fit, monomials.length, points.length)
  return Float64Array.from(
    layout.nodes.flatMap((node) =>
      points.map((_, q) =>
        monomials.reduce((sum, term, m) => sum + monomialAt(term, node) * fit[m * points.length + q], 0),
      ),
    ),
  )
}
