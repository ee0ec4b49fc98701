// Turns a pick into rules that select the same place on any mesh of the same shape.
import { vectorAt, type Vector } from '../math/vector'
import type { CheckedModel } from '../model/checked-model'
import type { Entity, SelectionRule } from '../model/schema/selections'
import { Refusal } from '../problems'
import { BoxFinder } from './box-finder'
import { cellOfFace, centreOf, cornersOfFace, extentOf, idsOf, MAX_SIDES, sortedSet, type Selection } from './mesh'
import { applyRule } from './selection-rules'
import type { Selections } from './selections'
import { normalOfFace } from './topology'

export interface Suggestion {
  /** The name for a condition's `on`: of an existing selection, or of the last of the rules. */
  on: string
  /** To add to the project's selections, in this order. */
  rules: SelectionRule[]
  /** Whether it lists ids, which mean something else after remeshing. */
  fragile: boolean
}

/** An existing selection's name, or a rule that has none yet. */
type Piece = string | SelectionRule

/** More pieces than this describe one mesh, not a place. */
const MOST_PIECES = 8
const FEATURE_ANGLE = 40

/** Whatever it suggests selects exactly the pick on the present mesh. New rules get free names based on `name`. */
export function suggestSelection(
  { model, selections }: { model: CheckedModel; selections: Selections },
  pick: Selection,
  name = 'selection',
): Suggestion {
  const { entity } = pick
  const members = sortedSet(pick.members)
  if (members.length === 0) throw new Refusal('nothing is picked')
  const taken = new Set([...selections.mesh.sets.keys(), ...model.names('selections')])
  const freeName = (base: string): string => {
    let free = base
    for (let number = 2; taken.has(free); number++) free = `${base} ${number}`
    taken.add(free)
    return free
  }
  const lasting = lastingSelections(model, selections)
  const isSame = (set: Selection): boolean =>
    set.entity === entity &&
    set.members.length === members.length &&
    set.members.every((member, k) => member === members[k])
  const same = lasting.find(([, set]) => isSame(set))
  if (same) return { on: same[0], rules: [], fragile: false }

  const on = freeName(name)
  const pieces = cover(selections, lasting, entity, members)
  if (!pieces) return { on, rules: [byIds(selections, entity, members, on)], fragile: true }
  if (pieces.length === 1 && typeof pieces[0] !== 'string')
    return { on, rules: [{ ...pieces[0], name: on }], fragile: false }
  const rules: SelectionRule[] = []
  const of = pieces.map((piece) => {
    if (typeof piece === 'string') return piece
    rules.push({ ...piece, name: freeName(`${on} part ${rules.length + 1}`) })
    return rules.at(-1)!.name
  })
  return { on, rules: [...rules, { name: on, type: 'combination', operation: 'union', of, entity }], fragile: false }
}

/** The selections that do not rest on ids, with `all` last: a part's name still holds when another is added. */
function lastingSelections(model: CheckedModel, selections: Selections): [string, Selection][] {
  const rules = new Map(model.each('selections', (rule) => [rule.name, rule] as const))
  function lasts(name: string | undefined): boolean {
    const rule = rules.get(name!)
    if (!rule) return true
    return rule.type !== 'ids' && (rule.type === 'combination' ? rule.of.every(lasts) : lasts(rule.within))
  }
  return selections
    .entries()
    .filter(([name]) => lasts(name))
    .sort(([a], [b]) => +(a === 'all') - +(b === 'all'))
}

/** Pieces that lie within the pick and together make it up, the largest at each step. */
function cover(
  selections: Selections,
  lasting: [string, Selection][],
  entity: Entity,
  members: Int32Array,
): Piece[] | undefined {
  const picked = new Set(members)
  const left = new Set(members)
  // The elements behind some faces are a layer whose depth depends on the mesh.
  const sets = lasting
    .filter(([, set]) => entity !== 'elements' || set.entity === entity)
    .map(([name, set]) => ({ name, members: selections.convert(set, entity) }))
    .sort((a, b) => a.members.length - b.members.length)
  const boxes = new BoxFinder(selections, entity, picked)
  const everything = selections.every(entity)
  const tidy = rounding(extentOf(selections.mesh))

  function* candidates(seed: number): Generator<Piece> {
    const around = sets.filter((set) => set.members.includes(seed))
    const scopes = around
      .filter((set) => set.members.length < everything.length)
      .slice(0, 4)
      .map(({ name }) => name)
    yield* around.map(({ name }) => name)
    const point = tidy(centreOf(selections.mesh, selections.nodesOf(entity, seed)))
    if (entity === 'faces') {
      const corner = tidy(vectorAt(selections.mesh.coordinates, cornersOfFace(selections.mesh, seed)[0]))
      const normal = rounding(1)(normalOfFace(selections.mesh, seed))
      const surface = (featureAngle: number): SelectionRule => ({ name: '', type: 'surface', point, featureAngle })
      const sizeAt = (featureAngle: number): number => applyRule(surface(featureAngle), selections).members.length
      // A row of facets on a curved surface lies in a plane too, but not on a finer mesh.
      if (sizeAt(0.01) === sizeAt(FEATURE_ANGLE)) yield { name: '', type: 'plane', point: corner, normal, entity }
      yield surface(FEATURE_ANGLE)
    }
    if (entity === 'nodes') {
      if (members.length === 1) yield { name: '', type: 'nearest', point, entity }
      for (const normal of [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ] as Vector[])
        yield { name: '', type: 'plane', point, normal, entity }
    }
    for (const [k, first] of scopes.entries()) {
      for (const second of scopes.slice(k + 1))
        yield { name: '', type: 'combination', operation: 'intersection', of: [first, second], entity }
    }
    // A box keeps the extent of faces and elements on a finer mesh, where the nearest one would shrink.
    let most = entity === 'nodes' ? 1 : 0
    for (const scope of [...around.slice(0, 2), undefined]) {
      const { from, to, count } = boxes.grownFrom(seed, scope?.members ?? everything)
      if (count <= most) continue
      most = count
      yield { name: '', type: 'box', from: tidy(from), to: tidy(to), entity, ...(scope && { within: scope.name }) }
    }
    yield { name: '', type: 'nearest', point, entity }
  }

  const pieces: Piece[] = []
  while (left.size > 0) {
    let best: { piece: Piece; gained: Int32Array } | undefined
    for (const piece of candidates(left.values().next().value!)) {
      if (best && typeof piece !== 'string' && piece.type === 'nearest') continue
      const found: Int32Array =
        typeof piece === 'string'
          ? sets.find(({ name }) => name === piece)!.members
          : applyRule(piece, selections).members
      if (!found.every((member) => picked.has(member))) continue
      const gained: Int32Array = found.filter((member) => left.has(member))
      if (gained.length > (best?.gained.length ?? 0)) best = { piece, gained }
      if (gained.length === left.size) break
    }
    if (!best || pieces.push(best.piece) > MOST_PIECES) return undefined
    for (const member of best.gained) left.delete(member)
  }
  return pieces
}

/** Drops the round-off from numbers that the user will read. */
function rounding(extent: number): (vector: Vector) => Vector {
  const tidy = (value: number): number => (Math.abs(value) < 1e-12 * extent ? 0 : Number(value.toPrecision(12)))
  return ([x, y, z]) => [tidy(x), tidy(y), tidy(z)]
}

function byIds({ mesh }: Selections, entity: Entity, members: Int32Array, name: string): SelectionRule {
  if (entity !== 'faces')
    return { name, type: 'ids', entity, ids: idsOf(entity === 'nodes' ? mesh.nodeIds : mesh.elementIds, members) }
  const sides = Array.from(members, (face) => (face % MAX_SIDES) + 1)
  return { name, type: 'ids', entity, ids: idsOf(mesh.elementIds, members.map(cellOfFace)), sides }
}
