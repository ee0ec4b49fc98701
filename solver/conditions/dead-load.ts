import { areaVector, gatherPositions, gradientOf, interpolate } from '../elements/geometry'
import { productPoints } from '../elements/measures'
import { quadratureRule } from '../elements/quadrature'
import { tabulate } from '../elements/shape-functions'
import type { CreateTerm } from '../elements/term'
import type { Expression } from '../math/expression/parse'
import { determinant } from '../math/tensor'
import type { Vector } from '../math/vector'
import { FACE_LAYOUTS, layoutNamed, type Layout } from '../mesh/cell-types'
import { LoadValue } from './load-value'

export interface LoadData {
  /** Of the faces or cells that carry the load. Without one, each block is a node. */
  readonly layout?: Layout['name']
  /** The nodes of each block in turn. */
  readonly nodes: Int32Array
  readonly value: readonly Expression[]
  /** A factor on the value, as when a total is spread over an area. */
  readonly scale: number
  readonly gaussPoints?: Vector
}

/** A load whose components do not depend on the motion: per node, per undeformed area or per undeformed volume. */
export const createDeadLoad: CreateTerm<LoadData> = ({ data, drive }, mesh) => {
  const value = new LoadValue(data.value)
  const layout = data.layout && layoutNamed(data.layout)
  const points = layout
    ? data.gaussPoints
      ? tabulate(layout, quadratureRule(layout, data.gaussPoints))
      : productPoints(layout)
    : [{ weight: 1, values: Float64Array.of(1), slopes: new Float64Array(3) }]
  const count = points[0].values.length
  const isFace = layout !== undefined && FACE_LAYOUTS.includes(layout)
  const [positions, jacobian, normal] = [new Float64Array(3 * count), new Float64Array(9), new Float64Array(3)]

  function measure(slopes: Float64Array): number {
    if (!layout) return 1
    gradientOf(positions, slopes, jacobian)
    return isFace ? areaVector(jacobian, normal) : determinant(jacobian)
  }

  return {
    evaluate(block, { residual, instant }) {
      gatherPositions(mesh, data.nodes.subarray(block * count, (block + 1) * count), positions)
      for (const { weight, values, slopes } of points) {
        interpolate(values, positions, value.position)
        const load = value.evaluate(instant.clocks[drive!])
        const factor = instant.factors[drive!] * data.scale * weight * measure(slopes)
        for (let a = 0; a < count; a++) {
          for (let i = 0; i < load.length; i++) residual[load.length * a + i] -= factor * values[a] * load[i]
        }
      }
      return true
    },
  }
}
