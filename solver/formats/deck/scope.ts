import { add, cross, dot, radians, scale, subtract, ZERO, type Vector } from '../../math/vector'
import { IdIndex } from '../../mesh/id-index'
import { canonical, isWhole, quoted } from './card'
import { DeckError, type Origin } from './notes'

/** Turns a vector about a unit axis (Rodrigues' formula). */
export function rotate(vector: Vector, axis: Vector, degrees: number): Vector {
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))]
  return add(add(scale(vector, cos), scale(cross(axis, vector), sin)), scale(axis, dot(axis, vector) * (1 - cos)))
}

/** Things of one kind, by a name in any case. */
export class Named<Item> {
  private readonly items = new Map<string, Item>()

  constructor(private readonly kind: string) {}

  find(name: string): Item | undefined {
    return this.items.get(canonical(name))
  }

  get(name: string, origin: Origin): Item {
    const item = this.find(name)
    if (item === undefined) throw new DeckError(origin, `there is no ${this.kind} ${quoted(name)}`)
    return item
  }

  add(name: string, item: Item, origin: Origin): Item {
    if (this.find(name) !== undefined) throw new DeckError(origin, `${this.kind} ${quoted(name)} is defined twice`)
    this.items.set(canonical(name), item)
    return item
  }

  values(): Item[] {
    return [...this.items.values()]
  }
}

export type Numbered = 'node' | 'element'
export type SetKind = Numbered | 'face'

export interface DeckSet {
  name: string
  /** Places in the deck's lists of nodes or elements, or faces of such elements. They may repeat. */
  members: number[]
  /** Made by a preprocessor for its own use. */
  isInternal: boolean
}

/** The deck as a whole, or one instance of a part. Each has its own ids and names. */
export class Scope {
  /** From the user's ids to places in the deck's lists. */
  readonly ids = { node: new IdIndex(), element: new IdIndex() }
  readonly sets: Record<SetKind, Named<DeckSet>> = {
    node: new Named('node set'),
    element: new Named('element set'),
    face: new Named('surface of element faces'),
  }
  readonly instances = new Named<Scope>('instance')
  /** Canonical names. */
  readonly nodeSurfaces = new Set<string>()
  /** The members of the sets that are UNSORTED. */
  readonly unsorted = new Set<readonly number[]>()
  /** For an element that is left out, the one that its id means. */
  standIns?: ReadonlyMap<number, number>
  private ranks?: Map<number, number>
  shift = ZERO
  turn?: { about: Vector; axis: Vector; degrees: number }

  constructor(
    readonly origin: Origin,
    readonly name = '',
  ) {}

  /** Where a point of the part lies in the assembly. */
  place(point: Vector): Vector {
    const { shift, turn } = this
    if (!turn && shift === ZERO) return point
    const moved = add(point, shift)
    return turn ? add(turn.about, rotate(subtract(moved, turn.about), turn.axis, turn.degrees)) : moved
  }

  qualified(name: string): string {
    return this.name ? `${this.name}.${name}` : name
  }

  /** The set to add to. */
  setNamed(kind: SetKind, name: string, isInternal = false): DeckSet {
    const sets = this.sets[kind]
    return sets.find(name) ?? sets.add(name, { name: this.qualified(name), members: [], isInternal }, this.origin)
  }

  placeOf(kind: Numbered, id: number, origin: Origin): number {
    const place = this.ids[kind].get(id)
    if (place === undefined) throw new DeckError(origin, `there is no ${kind} ${this.qualified(String(id))}`)
    return kind === 'element' ? (this.standIns?.get(place) ?? place) : place
  }

  /** Nodes as Abaqus keeps them in a set: by id, unless the set is UNSORTED. */
  inOrder(nodes: readonly number[]): readonly number[] {
    if (nodes.length < 2) return nodes
    const scopes = [this, ...this.instances.values()]
    if (scopes.some(({ unsorted }) => unsorted.has(nodes))) return nodes
    if (!this.ranks) {
      this.ranks = new Map()
      scopes.forEach(({ ids }, k) => ids.node.forEach((place, id) => this.ranks!.set(place, k * 2 ** 31 + id)))
    }
    const { ranks } = this
    return [...new Set(nodes)].sort((a, b) => ranks.get(a)! - ranks.get(b)!)
  }

  /** What a field names: an id, a set, or either of these after an instance and a point. */
  members(kind: SetKind, reference: string, origin: Origin): readonly number[] {
    if (kind !== 'face' && isWhole(reference)) return [this.placeOf(kind, Number(reference), origin)]
    const point = this.sets[kind].find(reference) ? -1 : reference.indexOf('.')
    const instance = point > 0 && this.instances.find(reference.slice(0, point))
    if (instance) return instance.members(kind, reference.slice(point + 1), origin)
    return this.sets[kind].get(reference, origin).members
  }
}
