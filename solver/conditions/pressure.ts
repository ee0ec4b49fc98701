import { areaVector, gatherPositions, gradientOf, interpolate } from '../elements/geometry'
import { productPoints } from '../elements/measures'
import type { ShapePoint } from '../elements/shape-functions'
import type { BlockWork, CreateTerm } from '../elements/term'
import { layoutNamed } from '../mesh/cell-types'
import type { LoadData } from './dead-load'
import { LoadValue } from './load-value'

/** Pressure on faces. With a tangent it follows them: the residual is ∫ p Nₐ (x,ξ × x,η) dξ dη at the deformed x. */
export const createPressure: CreateTerm<LoadData> = ({ data, drive, tangent }, mesh) => {
  const value = new LoadValue(data.value)
  const points = productPoints(layoutNamed(data.layout!))
  const count = points[0].values.length
  const follows = tangent !== 'none'
  const [positions, moved] = [new Float64Array(3 * count), new Float64Array(3 * count)]
  const [jacobian, normal] = [new Float64Array(9), new Float64Array(3)]

  return {
    evaluate(block, work) {
      const { residual, instant } = work
      gatherPositions(mesh, data.nodes.subarray(block * count, (block + 1) * count), positions)
      // From the first node, so that a model far from the origin keeps its digits.
      for (let k = 0; k < moved.length; k++) moved[k] = positions[k] - positions[k % 3] + (follows ? work.values[k] : 0)
      for (const point of points) {
        interpolate(point.values, positions, value.position)
        const pressure = point.weight * instant.factors[drive!] * value.evaluate(instant.clocks[drive!])[0]
        gradientOf(moved, point.slopes, jacobian)
        areaVector(jacobian, normal)
        for (let a = 0; a < count; a++) {
          for (let i = 0; i < 3; i++) residual[3 * a + i] += pressure * point.values[a] * normal[i]
        }
        if (follows && work.withTangent) addLoadStiffness(point, jacobian, pressure, work)
      }
      return true
    },
  }
}

/** Moving node b by δ turns the area vector by (N_b,η x,ξ − N_b,ξ x,η) × δ. */
function addLoadStiffness(point: ShapePoint, j: Float64Array, pressure: number, { tangent, size }: BlockWork): void {
  const { values, slopes } = point
  for (let b = 0; b < size; b += 3) {
    const x = slopes[b + 1] * j[0] - slopes[b] * j[1]
    const y = slopes[b + 1] * j[3] - slopes[b] * j[4]
    const z = slopes[b + 1] * j[6] - slopes[b] * j[7]
    for (let a = 0; a < values.length; a++) {
      const weight = pressure * values[a]
      const at = 3 * a * size + b
      tangent[at + 1] -= weight * z
      tangent[at + 2] += weight * y
      tangent[at + size] += weight * z
      tangent[at + size + 2] -= weight * x
      tangent[at + 2 * size] -= weight * y
      tangent[at + 2 * size + 1] += weight * x
    }
  }
}
