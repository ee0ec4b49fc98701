// The common part of two edges of plane cells, as seen along the normal of the first.
import { quadratureRule } from '../../elements/quadrature'
import { breadthAt } from '../../elements/space/domain'
import { dot, normalize, subtract } from '../../math/vector'
import { layoutNamed } from '../../mesh/cell-types'
import type { OverlapPoint } from './overlaps'
import type { PlacedFace } from './surface'

/** Exact for two parabolas and a radius. */
const RULE = quadratureRule(layoutNamed('line3'), [3, 1, 1])

const linearAt = (xi: number): number[] => [(1 - xi) / 2, (1 + xi) / 2]
const valuesAt = ({ layout }: PlacedFace, xi: number): number[] =>
  layout.order === 1 ? linearAt(xi) : [(xi * (xi - 1)) / 2, (xi * (xi + 1)) / 2, 1 - xi * xi]

/** The natural coordinate at which an edge whose nodes have these abscissae reaches `s`. */
function naturalAt([first, last, middle = (first + last) / 2]: number[], s: number): number {
  const [bend, slope, rest] = [(first + last) / 2 - middle, (last - first) / 2, s - middle]
  return (2 * rest) / (slope + Math.sign(slope) * Math.sqrt(slope ** 2 + 4 * bend * rest))
}

export function edgeOverlapPoints(own: PlacedFace, other: PlacedFace): OverlapPoint[] {
  const [origin, end] = own.positions
  const tangent = normalize(subtract(end, origin))
  const [ours, theirs] = [own, other].map(({ positions }) => positions.map((x) => dot(subtract(x, origin), tangent)))
  const [from, to] = [Math.max(0, theirs[1]), Math.min(ours[1], theirs[0])]
  if (!(to > from)) return []
  const heightOf = ({ positions }: PlacedFace, values: number[]): number =>
    values.reduce((sum, value, a) => sum + value * dot(subtract(positions[a], origin), own.normal), 0)
  return RULE.flatMap(({ natural, weight }) => {
    const s = from + ((to - from) * (1 + natural[0])) / 2
    const [xi, opposite] = [naturalAt(ours, s), naturalAt(theirs, s)]
    // Too distorted to be seen along one direction.
    if (Number.isNaN(xi + opposite)) return []
    const [values, others] = [valuesAt(own, xi), valuesAt(other, opposite)]
    const x = values.reduce((sum, value, a) => sum + value * own.positions[a][0], 0)
    const area = ((weight * (to - from)) / 2) * breadthAt(own.breadth!, x)
    const gap = heightOf(other, others) - heightOf(own, values)
    return { area, gap, own: values, corners: linearAt(xi), other: others }
  })
}
