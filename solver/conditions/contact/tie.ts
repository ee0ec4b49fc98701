// A mortar tie with dual shape functions (Wohlmuth 2000). It passes the patch test, and each row settles one unknown.
import { POTENTIALS } from '../../elements/unknowns'
import { solveDense } from '../../math/dense'
import { isPlane } from '../../mesh/mesh'
import { brief, Refusal } from '../../problems'
import type { Apply, ConstraintRow } from '../condition'
import { followerFirst } from './contact-conditions'
import { OverlapSearch, type Overlap } from './overlaps'
import { sumAt, type PairSum } from './pairing'
import type { PlacedFace } from './surface'

/** A face with less of it covered would have its dual functions extrapolated too far. */
const LEAST_COVER = 0.1
/** The share of a mid-side function that goes to each of its corners, whose integrals are then positive (Popp et al. 2012). */
const SHIFT = 0.2

function shifted({ layout }: PlacedFace, values: number[]): number[] {
  const result = [...values]
  layout.parents.forEach((corners, a) => {
    if (corners.length !== 2) return
    result[a] *= 1 - 2 * SHIFT
    for (const corner of corners) result[corner] += SHIFT * values[a]
  })
  return result
}

function addFace(sums: Map<number, PairSum>, face: PlacedFace, overlaps: Overlap[]): void {
  const n = face.nodes.length
  const [products, dual] = [new Float64Array(n * n), new Float64Array(n * n)]
  for (const { area, own } of overlaps.flatMap(({ points }) => points)) {
    shifted(face, own).forEach((first, a, values) => {
      dual[(n + 1) * a] += area * first
      values.forEach((second, b) => (products[n * a + b] += area * first * second))
    })
  }
  solveDense(products, dual, n, n)
  for (const { other, points } of overlaps) {
    for (const point of points) {
      const values = shifted(face, point.own)
      face.nodes.forEach((node, a) => {
        const sum = sumAt(sums, node)
        const weight = point.area * values.reduce((total, value, b) => total + dual[n * b + a] * value, 0)
        sum.area += weight
        face.nodes.forEach((own, b) => sum.addWeight(own, weight * point.own[b]))
        other.nodes.forEach((opposite, b) => sum.addWeight(opposite, -weight * point.other[b]))
      })
    }
  }
}

export const tie: Apply<'tie'> = (condition, context) => {
  const [own, other] = followerFirst(condition, context)
  const reach = condition.tolerance ?? 0.1 * Math.max(own.size, other.size)
  const search = new OverlapSearch(other.placed())
  const sums = new Map<number, PairSum>()
  for (const face of own.placed()) {
    const overlaps = search.opposite(face, reach)
    if (overlaps.reduce((sum, { area }) => sum + area, 0) > LEAST_COVER * face.presentArea)
      addFace(sums, face, overlaps)
  }
  if (sums.size === 0)
    throw new Refusal(
      `no faces of "${condition.on}" and "${condition.against}" are within ${brief(reach)} of each other`,
    )

  const rows = [...sums.values()].flatMap(({ nodes: all, weights: sizes, area }): ConstraintRow[] => {
    const nodes = all.filter((_, k) => Math.abs(sizes[k] / area) > 1e-10)
    const weights = sizes.map((size) => size / area).filter((weight) => Math.abs(weight) > 1e-10)
    const conducted = POTENTIALS.filter((field) => nodes.every((node) => context.carries(field, node)))
    const lists = (isPlane(own.mesh) ? [0, 1] : [0, 1, 2]).map((i) => nodes.map((node) => 3 * node + i))
    return [...lists, ...conducted.map((field) => nodes.map((node) => context.unknowns.find(field)!.start + node))].map(
      (unknowns) => ({
        unknowns,
        weights,
      }),
    )
  })
  return { values: [], constraints: { rows, valuesAt: () => new Float64Array(rows.length), isLink: true } }
}
