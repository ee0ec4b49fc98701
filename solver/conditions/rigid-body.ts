import type { Space } from '../elements/space/space'
import type { UnknownField } from '../elements/unknowns'
import { inner, OrthonormalBasis } from '../math/dense'
import { DisjointSets } from '../math/disjoint-sets'
import { cross, normalize, scale, subtract, UNIT_VECTORS, vectorAt, type Vector } from '../math/vector'
import { centreOf, flagsOf, groupBy, indicesWhere, type Mesh } from '../mesh/mesh'
import { bodiesOf } from '../mesh/topology'
import { brief } from '../problems'
import type { ConstraintRow } from './condition'

export interface LooseBody {
  cells: number[]
  /** Such as `move along z` or `turn about x`. */
  motions: string[]
}

/** A support with a lever this short, relative to the body, holds no rotation. */
const NO_LEVER = 1e-6

/** The connected bodies that the rows leave free to move without straining. */
export function looseBodies(space: Space, rows: readonly ConstraintRow[], rotations?: UnknownField): LooseBody[] {
  const { mesh } = space
  const { depth } = space.traitsOf(0)
  const impossible = depth === 'revolved' ? [0, 2, 3, 4, 5] : depth ? [2, 3, 4] : []
  const supports = rows.filter(({ unknowns }) => unknowns[0] < mesh.coordinates.length)
  // Bodies that a row joins count as one. If that is only a hinge, the factorization finds it.
  const pieces = bodiesOf(mesh)
  const joined = new DisjointSets(pieces.length)
  for (const { unknowns } of supports) {
    for (const unknown of unknowns) joined.join(pieces[Math.floor(unknowns[0] / 3)], pieces[Math.floor(unknown / 3)])
  }
  const bodyOf = pieces.map((piece) => joined.find(piece))
  const rowsOf = groupBy(supports, ({ unknowns }) => bodyOf[Math.floor(unknowns[0] / 3)])
  const turning = rows.flatMap(({ unknowns, weights }) => {
    const places = unknowns.map((unknown) => unknown - (rotations?.start ?? Infinity))
    if (places[0] < 0 || places[0] >= rotations!.length) return []
    const work = new Array<number>(6).fill(0)
    places.forEach((place, k) => (work[3 + (place % 3)] += weights[k]))
    return { body: bodyOf[Math.floor(places[0] / 3)], work }
  })
  let cellsOf: Map<number, number[]> | undefined
  const isUsed = flagsOf(mesh.cellNodes, bodyOf.length)
  const used = indicesWhere(isUsed.length, (node) => isUsed[node])
  return [...groupBy(used, (node) => bodyOf[node])].flatMap(([body, nodes]) => {
    const centre = centreOf(mesh, nodes)
    const size = diagonalOf(mesh, nodes)
    const held = new OrthonormalBasis()
    for (const motion of impossible) held.extend(new Array(6).fill(0).with(motion, 1), 0)
    for (const row of turning) if (row.body === body) held.extend(row.work, NO_LEVER)
    for (const { unknowns, weights } of rowsOf.get(body) ?? []) {
      const work = new Array<number>(6).fill(0)
      unknowns.forEach((unknown, k) => {
        const lever = scale(subtract(vectorAt(mesh.coordinates, Math.floor(unknown / 3)), centre), 1 / size)
        const force = scale(UNIT_VECTORS[unknown % 3], weights[k])
        ;[...force, ...cross(lever, force)].forEach((entry, mode) => (work[mode] += entry))
      })
      held.extend(work, NO_LEVER)
      if (held.vectors.length === 6) return []
    }
    cellsOf ??= groupBy(mesh.elementIds.keys(), (cell) => bodyOf[mesh.cellNodes[mesh.cellStart[cell]]])
    return [{ cells: cellsOf.get(body)!, motions: freeMotions(held) }]
  })
}

function diagonalOf({ coordinates }: Mesh, nodes: number[]): number {
  const widths = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity]
    for (const node of nodes) {
      low = Math.min(low, coordinates[3 * node + axis])
      high = Math.max(high, coordinates[3 * node + axis])
    }
    return high - low
  })
  return Math.hypot(...widths)
}

function freeMotions(held: OrthonormalBasis): string[] {
  // A translation is free if it is square to the force of every support.
  const forces = new OrthonormalBasis()
  for (const work of held.vectors) forces.extend(work.slice(0, 3), NO_LEVER)
  const slides = complement(forces, 3)
  for (const slide of slides) held.extend([...slide, 0, 0, 0], NO_LEVER)
  const axes = new OrthonormalBasis()
  for (const mode of complement(held, 6)) axes.extend(mode.slice(3), NO_LEVER)
  const heldAxes = new OrthonormalBasis()
  heldAxes.vectors.push(...complement(axes, 3))
  const turns = complement(heldAxes, 3)
  const phrase = (verb: string, directions: number[][]): string[] =>
    directions.length ? [`${verb} ${directions.map((d) => directionName(vectorAt(d, 0))).join(', ')}`] : []
  return [...phrase('move along', slides), ...phrase('turn about', turns)]
}

/** A basis of what is square to the given one, as near to the coordinate axes as can be. */
function complement(basis: OrthonormalBasis, dimension: number): number[][] {
  const whole = new OrthonormalBasis()
  whole.vectors.push(...basis.vectors)
  const units = Array.from({ length: dimension }, (_, i) => Array.from({ length: dimension }, (_, j) => +(i === j)))
  const free = (unit: number[]): number => Math.round(1e6 * inner(unit, basis.remainder(unit)))
  for (const unit of units.sort((a, b) => free(b) - free(a))) whole.extend(unit, 1e-3)
  return whole.vectors.slice(basis.vectors.length)
}

function directionName(direction: Vector): string {
  const unit = normalize(direction)
  const axis = unit.findIndex((entry) => Math.abs(entry) > 1 - 1e-8)
  return axis >= 0 ? 'xyz'[axis] : `(${unit.map((entry) => brief(Math.round(entry * 1000) / 1000)).join(', ')})`
}
