// Polynomials through values on a grid of Gauss points.
import type { Vector } from '../../math/vector'
import { gaussLegendre } from '../quadrature'
import { lineFunctions } from '../space/hierarchical-basis'

type Matrix = number[][]

/** The Lagrange polynomials of a Gauss rule at x. */
export function lagrange(count: number, x: number): number[] {
  const nodes = gaussLegendre(count).map((point) => point.x)
  return nodes.map((own) =>
    nodes.reduce((value, other) => (other === own ? value : (value * (x - other)) / (own - other)), 1),
  )
}

/** For each piece of [−1, 1], the part of each point's weight that lies in it. */
export function sharesOfPieces(count: number, pieces: number): Matrix {
  const rule = gaussLegendre(count)
  return Array.from({ length: pieces }, (_, piece) => {
    const table = rule.map(({ x }) => lagrange(count, (2 * piece + 1 + x) / pieces - 1))
    return rule.map(
      (own, q) => rule.reduce((sum, { weight }, r) => sum + weight * table[r][q], 0) / pieces / own.weight,
    )
  })
}

/** Applies a matrix along each direction of a grid with `width` numbers at each place. */
export function alongEach(matrices: Matrix[], values: Float64Array, width: number): Float64Array {
  return matrices.reduce((source, matrix) => {
    const [rows, columns] = [matrix.length, matrix[0].length]
    const result = new Float64Array((source.length / columns) * rows)
    for (let outer = 0, to = 0; to < result.length; outer += columns * width) {
      for (let row = 0; row < rows; row++, to += width) {
        for (let column = 0, from = outer; column < columns; column++) {
          const weight = matrix[row][column]
          for (let k = 0; k < width; k++) result[to + k] += weight * source[from++]
        }
      }
    }
    width *= rows
    return result
  }, values)
}

/** The projection of a scalar on the polynomials of at most this total degree. */
export function lowPass(counts: Vector, degree: number): (values: Float64Array) => Float64Array {
  // The slopes of the modes are the normalized Legendre polynomials.
  const legendre = (x: number): number[] => [Math.SQRT1_2, ...lineFunctions(degree + 1, x)[1].slice(2)]
  const back = counts.map((count) => gaussLegendre(count).map(({ x }) => legendre(x)))
  const forth = counts.map((count, axis) =>
    back[axis][0].map((_, k) => gaussLegendre(count).map(({ weight }, q) => weight * back[axis][q][k])),
  )
  const side = degree + 1
  const isKept = (k: number): boolean =>
    (k % side) + (Math.floor(k / side) % side) + Math.floor(k / side ** 2) <= degree
  return (values) =>
    alongEach(
      back,
      alongEach(forth, values, 1).map((coefficient, k) => (isKept(k) ? coefficient : 0)),
      1,
    )
}
