import { productPoints } from '../../elements/measures'
import { shapeFunctionsOf } from '../../elements/shape-functions'
import { breadthAt } from '../../elements/space/domain'
import { add, cross, norm, scale, subtract, ZERO, type Vector } from '../../math/vector'
import { linearLayoutOf } from '../../mesh/cell-types'
import { sumAt, type Pair, type PairSum } from './pairing'
import { positionOf, type PlacedFace, type Surface } from './surface'

/** The signed distance of a point from a rigid surface, and the direction in which it grows. */
export type RigidShape = (point: Vector) => { gap: number; normal: Vector }

/** Nodes of linear faces touch by themselves. Those of quadratic faces cannot all push, so their corners take means. */
export function rigidPairs(surface: Surface, shape: RigidShape, displacements: Float64Array): Pair[] {
  const sums = new Map<number, PairSum>()
  for (const face of surface.placed(displacements)) {
    const { layout, nodes, positions, breadth } = face
    const cornerPoints = cornerValuesOf(face)
    productPoints(layout).forEach(({ values, slopes, weight }, q) => {
      const mix = (weights: Float64Array, first: number, stride: number): Vector =>
        positions.reduce((sum, position, a) => add(sum, scale(position, weights[first + stride * a])), ZERO)
      const across: Vector = breadth ? [0, 0, breadthAt(breadth, mix(values, 0, 1)[0])] : mix(slopes, 1, 3)
      const area = weight * norm(cross(mix(slopes, 0, 3), across))
      cornerPoints[q].forEach((share, corner) => {
        const sum = sumAt(sums, nodes[corner])
        const { gap, normal } = shape(layout.order === 1 ? positions[corner] : mix(values, 0, 1))
        const part = area * share
        sum.area += part
        sum.gap += part * gap
        sum.leastGap = Math.min(sum.leastGap, gap)
        sum.normal = add(sum.normal, scale(normal, part))
        if (layout.order === 1) sum.addWeight(nodes[corner], part)
        else nodes.forEach((node, a) => sum.addWeight(node, part * values[a]))
      })
    })
  }
  return [...sums.values()].map((sum) => sum.finish(displacements))
}

const cornerTables = new Map<PlacedFace['layout'], Float64Array[]>()

function cornerValuesOf({ layout }: PlacedFace): Float64Array[] {
  if (!cornerTables.has(layout)) {
    cornerTables.set(
      layout,
      productPoints(layout).map(({ natural }) => shapeFunctionsOf(linearLayoutOf(layout)).valuesAt(natural)),
    )
  }
  return cornerTables.get(layout)!
}

/**
 * How much deeper than at either end a node has been in a rigid shape, on a straight way between two states.
 * `shapeAt` takes the share of the way. The gap to a convex shape is convex along it.
 */
export function deepestPassage(
  surface: Surface,
  shapeAt: (share: number) => RigidShape,
  from: Float64Array,
  to: Float64Array,
): number {
  let deepest = 0
  for (const node of surface.nodes) {
    const start = positionOf(surface.mesh, node, from)
    const way = subtract(positionOf(surface.mesh, node, to), start)
    const gapAt = (share: number): number => shapeAt(share)(add(start, scale(way, share))).gap
    let [low, high] = [0, 1]
    while (high - low > 1e-3) {
      const middle = (low + high) / 2
      if (gapAt(middle + 1e-4) < gapAt(middle)) low = middle
      else high = middle
    }
    deepest = Math.max(deepest, Math.min(gapAt(0), gapAt(1), 0) - gapAt(low))
  }
  return deepest
}
