// The trunk space of Szabó and Babuška (1991): products of integrated Legendre polynomials.
import type { Vector } from '../../math/vector'
import type { Layout } from '../../mesh/cell-types'
import type { Basis, Mode } from './basis'

/** Values and slopes on [−1, 1]: of the functions of the two ends, and then of the modes of degree 2 up to the order. */
export function lineFunctions(order: number, x: number): [values: number[], slopes: number[]] {
  const [values, slopes, legendre] = [
    [(1 - x) / 2, (1 + x) / 2],
    [-0.5, 0.5],
    [1, x],
  ]
  for (let k = 2; k <= order; k++) {
    legendre[k] = ((2 * k - 1) * x * legendre[k - 1] - (k - 1) * legendre[k - 2]) / k
    values[k] = (legendre[k] - legendre[k - 2]) / Math.sqrt(4 * k - 2)
    slopes[k] = Math.sqrt(k - 0.5) * legendre[k - 1]
  }
  return [values, slopes]
}

const degreesOf = (indices: number[]): number[] => indices.filter((index) => index > 1)

/** For each function of a linear quadrilateral or hexahedron, the places of its factors among the `lineFunctions`. */
export function trunkIndices({ dimension, nodes }: Layout, order: number): number[][] {
  let all: number[][] = [[]]
  for (let axis = 0; axis < dimension; axis++)
    all = all.flatMap((indices) => Array.from({ length: order + 1 }, (_, index) => [...indices, index]))
  const modes = all.filter(
    (indices) => degreesOf(indices).length && degreesOf(indices).reduce((a, b) => a + b) <= order,
  )
  return [
    ...nodes.map((node) => node.slice(0, dimension).map((x) => +(x > 0))),
    ...modes.sort((a, b) => degreesOf(a).length - degreesOf(b).length),
  ]
}

export function hierarchicalBasis(layout: Layout, order: number): Basis {
  const functions = trunkIndices(layout, order)
  const modes = functions.slice(layout.cornerCount).map((indices): Mode => {
    const ends = indices.reduce(
      (lists, index, axis) => (index > 1 ? [0, 1].flatMap((end) => lists.map((list) => list.with(axis, end))) : lists),
      [indices],
    )
    const corners = ends.map((end) => functions.findIndex((own) => own.join() === end.join()))
    return { corners, degrees: degreesOf(indices) }
  })

  /** `axes` are those to differentiate along, with −1 for none. */
  function evaluate(natural: Vector, axes: number[]): Float64Array {
    const lines = natural.map((x) => lineFunctions(order, x))
    const products = new Float64Array(axes.length * functions.length)
    functions.forEach((indices, a) =>
      axes.forEach((along, k) => {
        let product = +(along < indices.length)
        for (let axis = 0; axis < indices.length; axis++) product *= lines[axis][+(axis === along)][indices[axis]]
        products[axes.length * a + k] = product
      }),
    )
    return products
  }

  return {
    layout,
    modes,
    degree: order,
    valuesAt: (natural) => evaluate(natural, [-1]),
    slopesAt: (natural) => evaluate(natural, [0, 1, 2]),
  }
}
