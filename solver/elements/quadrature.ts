import type { Vector } from '../math/vector'
import type { Layout } from '../mesh/cell-types'

export type QuadratureRule = readonly { natural: Vector; weight: number }[]
type LineRule = { x: number; weight: number }[]

/** The rule on [−1, 1] that is exact up to degree 2n − 1, by Newton's method on the Legendre polynomial. */
export function gaussLegendre(n: number): LineRule {
  return Array.from({ length: n }, (_, i) => {
    let x = 2 * i + 1 === n ? 0 : -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5))
    let slope = 1
    for (let iteration = 0; iteration < 8; iteration++) {
      let [lower, value] = [1, x]
      for (let k = 2; k <= n; k++) [lower, value] = [value, ((2 * k - 1) * x * value - (k - 1) * lower) / k]
      slope = (n * (x * value - lower)) / (x * x - 1)
      x -= value / slope
    }
    return { x, weight: 2 / ((1 - x * x) * slope * slope) }
  })
}

const POINT: QuadratureRule = [{ natural: [0, 0, 0], weight: 1 }]

/** The product of a rule with a Gauss rule along one more axis, which varies slowest. */
function extruded(base: QuadratureRule, axis: number, count: number): QuadratureRule {
  return gaussLegendre(count).flatMap(({ x, weight }) =>
    base.map((point) => ({ natural: point.natural.with(axis, x) as unknown as Vector, weight: point.weight * weight })),
  )
}

/** The points whose barycentric coordinates are `low` but for `count` of them, which share the rest. */
function orbit(dimension: 2 | 3, count: 1 | 2, low: number, weight: number): QuadratureRule {
  const corners = [...Array(dimension + 1).keys()]
  const high = (1 - (dimension + 1 - count) * low) / count
  const choices = corners.flatMap((a) => (count === 1 ? [[a]] : corners.slice(0, a).map((b) => [a, b])))
  return choices.map((chosen) => {
    const at = (corner: number): number => (corner > dimension ? 0 : chosen.includes(corner) ? high : low)
    return { natural: [at(1), at(2), at(3)], weight }
  })
}

/** Of degree 5: Radon's 7 points, and the 14 of Walkington (2000). */
const FIFTH_DEGREE: Record<2 | 3, QuadratureRule> = {
  2: [
    { natural: [1 / 3, 1 / 3, 0], weight: 9 / 80 },
    ...[-1, 1].flatMap((sign) => orbit(2, 1, (6 + sign * Math.sqrt(15)) / 21, (155 + sign * Math.sqrt(15)) / 2400)),
  ],
  3: [
    ...orbit(3, 1, 0.3108859192633006, 0.018781320953002643),
    ...orbit(3, 1, 0.09273525031089122, 0.012248840519393659),
    ...orbit(3, 2, 0.04550370412564965, 0.007091003462846911),
  ],
}

/** Symmetric rules of degree 1, 2 and 5, or else a Gauss product collapsed onto the simplex. */
function simplex(dimension: 2 | 3, count: number): QuadratureRule {
  const volume = dimension === 2 ? 1 / 2 : 1 / 6
  const at = (entry: (axis: number) => number): Vector => [entry(0), entry(1), dimension === 3 ? entry(2) : 0]
  if (count === 1) return [{ natural: at(() => 1 / (dimension + 1)), weight: volume }]
  if (count === 2)
    return orbit(dimension, 1, dimension === 2 ? 1 / 6 : (5 - Math.sqrt(5)) / 20, volume / (dimension + 1))
  if (count === 3) return FIFTH_DEGREE[dimension]
  const cube = [0, 1, 2].slice(0, dimension).reduce((rule, axis) => extruded(rule, axis, count), POINT)
  return cube.map(({ natural, weight }) => {
    let left = 1
    const collapsed = at((axis) => {
      const coordinate = (left * (1 + natural[axis])) / 2
      weight *= left / 2
      left -= coordinate
      return coordinate
    })
    return { natural: collapsed, weight }
  })
}

/** Directions that a triangle or tetrahedron joins take the largest of their counts. */
export function quadratureRule({ family }: Layout, [a, b, c]: Vector): QuadratureRule {
  switch (family) {
    case 'line':
      return extruded(POINT, 0, a)
    case 'quadrilateral':
      return extruded(extruded(POINT, 0, a), 1, b)
    case 'hexahedron':
      return extruded(extruded(extruded(POINT, 0, a), 1, b), 2, c)
    case 'triangle':
      return simplex(2, Math.max(a, b))
    case 'wedge':
      return extruded(simplex(2, Math.max(a, b)), 2, c)
    case 'tetrahedron':
      return simplex(3, Math.max(a, b, c))
  }
}

/** The fewest points that leave the stiffness of a cell no spurious mode. */
export function fullIntegration({ family, order, isThin }: Layout): Vector {
  if (family === 'tetrahedron' || family === 'triangle') return [order, order, order]
  return family === 'wedge' ? [2, 2, order + 1] : [order + 1, order + 1, isThin ? 2 : order + 1]
}

/** A rule for products of shape functions, as in loads, masses and volumes. */
export function productRule(layout: Layout): QuadratureRule {
  const count = layout.order + 1
  return quadratureRule(layout, [count, count, count])
}
