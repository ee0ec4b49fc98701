import { identityMatrix, solveDense } from '../math/dense'
import type { Vector } from '../math/vector'
import type { Layout } from './cell-types'
import { monomialAt, monomialSlope, monomialsOf, type Monomial } from './monomials'

/** The polynomials of a layout that are 1 at one node and 0 at the others. */
export class ShapeFunctions {
  readonly count: number
  private readonly monomials: Monomial[]
  /** A row per monomial, a column per node. */
  private readonly coefficients: Float64Array

  constructor(layout: Layout) {
    const monomials = (this.monomials = monomialsOf(layout))
    this.count = monomials.length
    const vandermonde = Float64Array.from(layout.nodes.flatMap((node) => monomials.map((m) => monomialAt(m, node))))
    this.coefficients = identityMatrix(this.count)
    solveDense(vandermonde, this.coefficients, this.count, this.count)
  }

  valuesAt(point: Vector): Float64Array {
    const values = new Float64Array(this.count)
    this.monomials.forEach((monomial, m) => this.addMonomial(m, monomialAt(monomial, point), values, 0, 1))
    return values
  }

  /** Three natural derivatives per node. */
  slopesAt(point: Vector): Float64Array {
    const slopes = new Float64Array(3 * this.count)
    this.monomials.forEach((monomial, m) => {
      for (let axis = 0; axis < 3; axis++) this.addMonomial(m, monomialSlope(monomial, axis, point), slopes, axis, 3)
    })
    return slopes
  }

  private addMonomial(row: number, value: number, sums: Float64Array, first: number, stride: number): void {
    for (let a = 0; a < this.count; a++) sums[first + stride * a] += value * this.coefficients[row * this.count + a]
  }
}

const known = new Map<Layout['name'], ShapeFunctions>()

export function shapeFunctionsOf(layout: Layout): ShapeFunctions {
  if (!known.has(layout.name)) known.set(layout.name, new ShapeFunctions(layout))
  return known.get(layout.name)!
}
