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

/** One point, or a point towards each corner (degree 2), or a Gauss product collapsed onto the simplex. */
function simplex(dimension: 2 | 3, count: number): QuadratureRule {
  const volume = dimension === 2 ? 1 / 2 : 1 / 6
  const at = (entry: (axis: number) => number): Vector => [entry(0), entry(1), dimension === 3 ? entry(2) : 0]
  if (count === 1) return [{ natural: at(() => 1 / (dimension + 1)), weight: volume }]
  if (count === 2) {
    const low = dimension === 2 ? 1 / 6 : (5 - Math.sqrt(5)) / 20
    return Array.from({ length: dimension + 1 }, (_, corner) => ({
      natural: at((axis) => (axis === corner - 1 ? 1 - dimension * low : low)),
      weight: volume / (dimension + 1),
    }))
  }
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
export function fullIntegration({ family, order }: Layout): Vector {
  if (family === 'tetrahedron') return [order, order, order]
  return family === 'wedge' ? [2, 2, order + 1] : [order + 1, order + 1, order + 1]
}

/** A rule for products of shape functions, as in loads, masses and volumes. */
export function productRule(layout: Layout): QuadratureRule {
  const count = layout.order + (layout.family === 'tetrahedron' ? layout.order : 1)
  return quadratureRule(layout, [count, count, count])
}
