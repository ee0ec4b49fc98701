import type { Vector } from '../../math/vector'
import { IdIndex } from '../../mesh/id-index'
import type { Project } from '../../model/schema/project'
import { IntegerList } from '../number-list'
import type { Card } from './card'
import type { ElementType, MarkerType } from './element-types'
import { History } from './history'
import { DeckError, LimitError, placeOf, type Notes, type Origin } from './notes'
import { Named, Scope, type SetKind } from './scope'
import type { UserElement } from './user-elements/keywords'

export const DIALECTS = ['abaqus', 'calculix'] as const
export type Dialect = (typeof DIALECTS)[number]

/** An item of one of a project's collections. */
export type Entry<Collection extends keyof Project> =
  NonNullable<Project[Collection]> extends readonly (infer Item)[] ? Item : never

export type DeckFrame = { name: string } & (
  | { type: 'cartesian'; axis1: Vector; axis2: Vector }
  | { type: 'cylindrical' | 'spherical'; origin: Vector; axis: Vector }
)

export interface Orientation {
  frame: DeckFrame
  /** Its local directions, in the material axes of the frame. */
  fibres: Vector[]
  /** The deck's three axes, likewise. */
  axes: Vector[]
}

export interface Elasticity {
  origin: Origin
  isHyperelastic: boolean
  /** If so, `constants` has a large bulk modulus or ν = 0.5. */
  isIncompressible?: boolean
  isOriented?: boolean
  fibreCount?: number
  /** Of `*ELASTIC`. */
  hooke?: { youngsModulus: number; poissonsRatio: number }
  /** The fields of the project's material. */
  constants(model: { isFinite: boolean; orientation?: Orientation }): { type: string; [constant: string]: unknown }
}

export interface Inelasticity {
  origin: Origin
  /** The fields of the project's material, but for the elastic ones. */
  constants: { type: 'plastic' | 'nitinol'; [constant: string]: unknown }
}

export interface DeckMaterial {
  name: string
  origin: Origin
  elasticity?: Elasticity
  inelasticity?: Inelasticity
  density?: number
  damping?: { origin: Origin; alpha: number; beta: number; isRayleigh: boolean }
}

export interface DeckSection {
  name: string
  origin: Origin
  material: DeckMaterial
  orientation?: Orientation
  thickness?: number
  /** Only of a `*UEL PROPERTY`: the stiffness of its elements. */
  userModulus?: number
}

export interface Marker extends MarkerType {
  origin: Origin
}

export interface DeckElement {
  /** None for an element that is left out. */
  type?: ElementType
  /** Of a surface or line cell, which only marks a part of the solids. */
  marker?: Marker
  /** Where its nodes start in the deck's `elementNodes`. */
  first: number
  section?: DeckSection
}

export interface DeckAmplitude {
  name: string
  isTotalTime: boolean
  isSmooth: boolean
  points: [number, number][]
  /** In place of the points: the factor as an expression of a time. */
  formula?(time: string): string
}

export interface DeckStep {
  origin: Origin
  name?: string
  /** NLGEOM, if the step states it. */
  isFinite?: boolean
  /** Whether loads change at once, and not along a ramp. */
  isSudden: boolean
  /** Whether it states AMPLITUDE. */
  hasAmplitude?: boolean
  isPerturbation?: boolean
  /** None if its procedure is not supported. */
  procedure?: Unnamed<Entry<'steps'>>
}

type Unnamed<Item> = Item extends unknown ? Omit<Item, 'name'> : never

export interface Interaction {
  friction?: number
  stiffness?: number
}

export interface SurfacePair {
  title: string
  origin: Origin
  on: readonly number[]
  against: readonly number[]
}

/** In global axes. */
export interface EquationTerm {
  node: number
  direction: number
  factor: number
}

const MAX_EQUATIONS = 5_000_000

/** What a deck says, in its own terms. Keywords add to it. */
export class Deck {
  title = ''
  /** Whether it has 2D elements and no solids, beside which they would only mark faces. */
  isPlane = false
  /** Whether a user element is a gel, whose chemical potential stands in the place of the temperature. */
  hasGel = false
  /** Those of the element that a gel's deck has only to switch the temperature on. */
  readonly idleNodes = new Set<number>()
  /** Whether plane elements overlay rings, so that a load on them would not be one on the rings. */
  hasFlatOverlay = false
  readonly root = new Scope({ line: 1 })
  readonly coordinates: number[] = []
  readonly elements: DeckElement[] = []
  /** Of each element in turn: places in the list of nodes. */
  readonly elementNodes = new IntegerList()
  /** The local axes of nodes. */
  readonly transforms = new Map<number, DeckFrame>()
  /** The initial ones of nodes, if a material depends on them. */
  readonly temperatures = new Map<number, number>()
  /** By canonical name. */
  readonly userElements = new Map<string, UserElement>()
  readonly orientations = new Named<Orientation>('orientation')
  readonly materials = new Named<DeckMaterial>('material')
  readonly amplitudes = new Named<DeckAmplitude>('amplitude')
  readonly interactions = new Named<Interaction>('surface interaction')
  /** `changes` says, by step, whether the pair is added or removed. */
  readonly contacts: (SurfacePair & { interaction: Interaction; changes: Map<number, boolean> })[] = []
  readonly ties: (SurfacePair & { tolerance?: number })[] = []
  /** By keyword, since a deck may have a card for each. */
  readonly equations = new Map<string, { name: string; equations: EquationTerm[][] }>()
  /** By reference node. `turning` is the node whose motion is the rotation. */
  readonly rigidBodies = new Map<number, { origin: Origin; turning: number; members: ReadonlySet<number> }>()
  readonly velocities = new Map<number, { origin: Origin; value: [number, number, number] }>()
  readonly steps: DeckStep[] = []
  readonly history = new History()
  /** Node sets whose total reaction is asked for, by name. */
  readonly totals = new Map<string, readonly number[]>()
  /** How many members were put into sets. */
  setMembers = 0
  /** How many supports and loads were put on single nodes, faces and elements. */
  actions = 0
  /** By element, the set and the axis of its centrifugal load. */
  readonly spins = new Map<number, string>()
  /** By step and kind of body load. */
  readonly bodyAmplitudes = new Map<string, DeckAmplitude | undefined>()
  /** The material, the interaction and the step that are being read. */
  material?: DeckMaterial
  interaction?: Interaction
  step?: DeckStep

  constructor(
    readonly dialect: Dialect,
    readonly notes: Notes,
  ) {}

  /** Instances first, since the deck itself then holds only a few reference points. */
  get scopes(): Scope[] {
    return [...this.root.instances.values(), this.root]
  }

  nodesOf(element: number): number[] {
    const { elements, elementNodes } = this
    const end = elements[element + 1]?.first ?? elementNodes.length
    return Array.from(elementNodes.values.subarray(elements[element].first, end))
  }

  /** For elements that a card needs as such, where a surface or line cell cannot be a mere selection. */
  refuseMarkers(elements: Iterable<number>): void {
    let last: Marker | undefined
    for (const element of elements) {
      const { marker } = this.elements[element]
      if (!marker || marker === last) continue
      this.notes.error(marker.origin, `element type ${marker.name} is not supported`)
      last = marker
    }
  }

  addEquation({ keyword, title, origin }: Card, terms: EquationTerm[]): void {
    if (!terms.length) throw new DeckError(origin, 'every factor of an equation is zero')
    if (!this.equations.has(keyword))
      this.equations.set(keyword, { name: `${title}, ${placeOf(origin)}`, equations: [] })
    if (this.equations.get(keyword)!.equations.push(terms) > MAX_EQUATIONS)
      throw new LimitError(origin, `there are more than ${MAX_EQUATIONS} equations`)
  }

  /** What a load acts on. CalculiX loads a member as often as its set lists it; Abaqus does so once. */
  loaded(scope: Scope, kind: SetKind, reference: string, origin: Origin): readonly number[] {
    const members = scope.members(kind, reference, origin)
    const distinct = IdIndex.of(members)
    if (distinct.size === 0) this.notes.warn(origin, `${reference} is empty, so this load does nothing`)
    if (distinct.size === members.length) return members
    if (this.dialect === 'abaqus') return [...new Set(members)]
    this.notes.warn(origin, `${reference} lists some ${kind}s more than once, and CalculiX loads them each time`)
    return members
  }
}
