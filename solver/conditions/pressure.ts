import { areaVector, gradientOf } from '../elements/geometry'
import type { ShapePoint } from '../elements/shape-functions'
import { DomainMap, type Domain } from '../elements/space/domain'
import type { BlockWork, CreateTerm } from '../elements/term'
import { addDirectedLoad, type LoadData } from './dead-load'
import { LoadValue } from './load-value'

/** Pressure on faces. With a tangent it follows them: the residual is ∫ p Nₐ (x,ξ × x,η) dξ dη at the deformed x. */
export const createPressure: CreateTerm<LoadData> = ({ data, drive, tangent }, mesh) => {
  const value = new LoadValue(data.value)
  const map = new DomainMap(data.on as Domain, mesh)
  const { jacobian, normal, count } = map
  const follows = tangent !== 'none'
  const isRing = map.domain.depth === 'revolved'
  const turning = new Float64Array(9)

  function follow({ values, slopes }: ShapePoint, work: BlockWork): void {
    gradientOf(work.values, slopes, turning)
    for (let k = 0; k < 9; k++) jacobian[k] += turning[k]
    for (let a = 0; a < count && isRing; a++) jacobian[7] += 2 * Math.PI * values[a] * work.values[3 * a]
    areaVector(jacobian, normal)
  }

  return {
    evaluate(block, work) {
      const { residual, instant } = work
      map.enter(block)
      for (let q = 0; q < map.points.length; q++) {
        const point = map.moveTo(q)
        map.locate()
        if (follows) follow(point, work)
        const pressure = point.weight * instant.factors[drive!] * value.at(map.position, instant.clocks[drive!])[0]
        for (let a = 0; a < count; a++) {
          for (let i = 0; i < 3; i++) residual[3 * a + i] += pressure * point.values[a] * normal[i]
        }
        const site = block * map.points.length + q
        if (data.vectors) addDirectedLoad(data.vectors, site, normal, pressure, residual, 3 * count, work.size)
        if (!follows || !work.withTangent) continue
        addLoadStiffness(point, jacobian, pressure, work, data.vectors, site)
        if (isRing) addHoopStiffness(point, jacobian, pressure, work)
      }
      return true
    },
  }
}

/** A ring that widens has more area. */
function addHoopStiffness(
  { values }: ShapePoint,
  j: Float64Array,
  pressure: number,
  { tangent, size }: BlockWork,
): void {
  for (let a = 0; a < values.length; a++) {
    for (let b = 0; b < values.length; b++) {
      const weight = 2 * Math.PI * pressure * values[a] * values[b]
      tangent[3 * a * size + 3 * b] += weight * j[3]
      tangent[(3 * a + 1) * size + 3 * b] -= weight * j[0]
    }
  }
}

/** Moving node b by δ turns the area vector by (N_b,η x,ξ − N_b,ξ x,η) × δ. */
function addLoadStiffness(
  point: ShapePoint,
  j: Float64Array,
  pressure: number,
  { tangent, size }: BlockWork,
  v: Float64Array | undefined,
  site: number,
): void {
  const { values, slopes } = point
  for (let b = 0; b < slopes.length; b += 3) {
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
    for (let k = slopes.length, at = 3 * (size - k) * site; v && k < size; k++, at += 3) {
      tangent[k * size + b] += pressure * (v[at + 1] * z - v[at + 2] * y)
      tangent[k * size + b + 1] += pressure * (v[at + 2] * x - v[at] * z)
      tangent[k * size + b + 2] += pressure * (v[at] * y - v[at + 1] * x)
    }
  }
}
