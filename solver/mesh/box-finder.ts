import { vectorAt, type Vector } from '../math/vector'
import type { Entity } from '../model/schema/selections'
import { boundsOf, centreOf, extentOf, indicesWhere } from './mesh'
import { TOLERANCE } from './selection-rules'
import type { Selections } from './selections'

export interface Box {
  from: Vector
  to: Vector
  /** Of the picked members in it; 0 if it also holds another. */
  count: number
}

/** The members of a scope that a box around picked ones could hold, their centres, and the bounds of all its centres. */
interface Surroundings {
  members: Int32Array
  centres: Vector[]
  limits: [Vector, Vector]
}

/** Finds boxes that reach to the edges of picked members, and hold the centre of no other. */
export class BoxFinder {
  private readonly slack: number
  private readonly known = new Map<number, [Vector, Vector]>()
  private readonly scopes = new Map<Int32Array, Surroundings>()

  constructor(
    private readonly selections: Selections,
    private readonly entity: Entity,
    private readonly picked: ReadonlySet<number>,
  ) {
    this.slack = TOLERANCE * extentOf(selections.mesh)
  }

  /** The box of all that is picked in the scope if that will do, or else the seed's, pushed out side by side. */
  grownFrom(seed: number, within: Int32Array): Box {
    const { picked, slack } = this
    const { members: scope, centres, limits } = this.surroundingsIn(within)
    const isWithin = (box: number[][], centre: Vector, butFor = -1): boolean =>
      centre.every((value, axis) => axis === butFor || (value >= box[0][axis] - slack && value <= box[1][axis] + slack))
    const judged = (box: number[][]): Box => {
      const inside = scope.filter((_, k) => isWithin(box, centres[k]))
      const [from, to] = this.openedAtEnds(box, limits)
      return { from, to, count: inside.every((member) => picked.has(member)) ? inside.length : 0 }
    }
    const corners = [...scope].filter((member) => picked.has(member)).flatMap((member) => this.boundsOf(member).flat())
    const whole = judged(boundsOf(corners).map((corner) => [...corner]))
    if (whole.count > 0) return whole

    const box = this.boundsOf(seed).map((corner) => [...corner])
    for (let side = 0; side < 6; side++) {
      const [axis, end, sign] = [side >> 1, side % 2, side % 2 ? 1 : -1]
      const inLine = [...scope.keys()].filter((k) => isWithin(box, centres[k], axis))
      let reach = sign * box[end][axis]
      let limit = Infinity
      for (const k of inLine)
        if (!picked.has(scope[k]) && sign * centres[k][axis] > reach) limit = Math.min(limit, sign * centres[k][axis])
      for (const k of inLine) {
        const edge = picked.has(scope[k]) ? sign * this.boundsOf(scope[k])[end][axis] : -Infinity
        if (edge < limit - 2 * slack) reach = Math.max(reach, edge)
      }
      box[end][axis] = sign * reach
    }
    return judged(box)
  }

  private surroundingsIn(scope: Int32Array): Surroundings {
    if (!this.scopes.has(scope)) {
      const { selections, entity, slack } = this
      const [low, high] = boundsOf([...this.picked].flatMap((member) => this.boundsOf(member).flat()))
      const all = new Float64Array(3 * scope.length)
      scope.forEach((member, k) => all.set(centreOf(selections.mesh, selections.nodesOf(entity, member)), 3 * k))
      const near = indicesWhere(scope.length, (k) =>
        low.every((least, axis) => all[3 * k + axis] >= least - slack && all[3 * k + axis] <= high[axis] + slack),
      )
      const centres = Array.from(near, (k) => vectorAt(all, k))
      this.scopes.set(scope, { members: near.map((k) => scope[k]), centres, limits: boundsOf(all) })
    }
    return this.scopes.get(scope)!
  }

  /** Moves out the sides that have passed every centre, since a finer mesh of a curved shape bulges beyond this one. */
  private openedAtEnds([from, to]: number[][], [low, high]: [Vector, Vector]): Vector[] {
    const margin = Math.max(...to.map((value, axis) => value - from[axis])) / 4
    return [
      from.map((value, axis) => (value <= low[axis] + this.slack ? value - margin : value)),
      to.map((value, axis) => (value >= high[axis] - this.slack ? value + margin : value)),
    ].map((corner) => vectorAt(corner, 0))
  }

  private boundsOf(member: number): [Vector, Vector] {
    if (!this.known.has(member)) {
      const { selections } = this
      const nodes = [...selections.nodesOf(this.entity, member)]
      this.known.set(member, boundsOf(nodes.flatMap((node) => vectorAt(selections.mesh.coordinates, node))))
    }
    return this.known.get(member)!
  }
}
