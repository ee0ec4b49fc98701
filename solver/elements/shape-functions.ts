import type { Vector } from '../math/vector'
import type { Layout } from '../mesh/cell-types'
import { shapeFunctionsOf } from '../mesh/interpolation'
import type { QuadratureRule } from './quadrature'

export { shapeFunctionsOf }

/** The shape functions at one point of a quadrature rule. */
export interface ShapePoint {
  readonly natural: Vector
  readonly weight: number
  readonly values: Float64Array
  readonly slopes: Float64Array
}

export function tabulate(layout: Layout, rule: QuadratureRule): ShapePoint[] {
  const shapes = shapeFunctionsOf(layout)
  return rule.map(({ natural, weight }) => ({
    natural,
    weight,
    values: shapes.valuesAt(natural),
    slopes: shapes.slopesAt(natural),
  }))
}
