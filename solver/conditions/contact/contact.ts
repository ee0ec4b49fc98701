// Contact by penalty with augmentation. The geometry is worked out here, between iterations, and handed to the assembly as
// linear springs. So the tangent is symmetric, and the edge of a face cannot make Newton's method cycle.
import { add, dot, reject, scale, subtract, vectorAt, ZERO, type Vector } from '../../math/vector'
import type { Stage } from '../timeline'
import { grip } from './friction'
import { addSpread, applyStencil, type Pair } from './pairing'
import { Penalty } from './penalty'
import { Springs } from './springs'
import type { Surface } from './surface'

export interface ContactDefinition {
  readonly surface: Surface
  /** Without one, the other side is rigid. */
  readonly other?: Surface
  /** Whether `surface` is the side that the condition names second. */
  readonly isSwapped?: boolean
  readonly friction: number
  /** Pressure per penetration. Without it, the contact is hard. */
  readonly stiffness?: number
  pairs(stage: Stage, values: Float64Array, settled: Float64Array, reach: number): Pair[]
  /** How far a rigid side has been carried. */
  carried(stage: Stage): Vector
  /** How deep the surface has dipped into a rigid side on the way between two states. */
  passage?(from: Stage, to: Stage, settled: Float64Array, values: Float64Array): number
}

export const STATUS = { open: 0, slipping: 1, sticking: 2 } as const

/** The state of one pair. */
export interface Touch {
  readonly pair: Pair
  readonly gap: number
  readonly pressure: number
  /** What friction adds to the internal forces of the surface, per area. */
  readonly shear: Vector
  readonly status: (typeof STATUS)[keyof typeof STATUS]
  /** Of a closed pair: 3 × 3. */
  readonly stiffness?: number[]
}

/** A pair over an increment: the force with which it pushed, and its gap, before and after. */
export interface Passage {
  readonly pair: Pair
  readonly forces: readonly [number, number]
  readonly gaps: readonly [number, number]
  /** The force of friction on it before, and how far it has slid. */
  readonly drag: Vector
  readonly slip: Vector
}

/** The penalty in shear, relative to that in pressure. */
const SHEAR_PENALTY = 0.2
/** Relative to a face: the motion after which pairs are found anew, and the gap from which a pair needs no spring yet. */
const STALE = 0.05
const NEAR = 0.3
/** Relative to a face: the deepest that a node may cut through a rigid side within an increment. */
const SHORTCUT = 0.1
/** Allowed of a face's width, and of the largest displacement. */
const PENETRATION = 0.005
/** A friction bound that changes less than this, in sum, is left as it is. */
const SETTLED_FRICTION = 2e-3
/** One that is off by more than this goes on being renewed for as many iterations, so that the increment is rather cut. */
const STALE_FRICTION = { share: 0.02, renewals: 60 }
/** How often each of these may be renewed in an increment. They then stand, so that the iterations end. */
const BUDGET = { pairings: 8, frictions: 14, augmentations: 6 }

/** Per node of the surface: pressure, shear (3), and the penetration that it had when the contact began. */
const WIDTH = 5

const forceOf = ({ pair, shear, pressure }: Touch): Vector =>
  scale(subtract(shear, scale(pair.normal, pressure)), pair.area)

export class Contact {
  readonly springs = new Springs()
  touches: Touch[] = []
  /** What is kept from increment to increment; the last entry is the penalty. */
  readonly state: Float64Array
  /** Of each node of the surface, after the last increment; zero where it faced nothing. */
  readonly gaps: Float64Array
  readonly size: number
  /** Whether the iterations gave up on making the bound of friction follow the pressure. */
  isFrictionStale = false
  private readonly penalty: Penalty
  private readonly placeOf: Map<number, number>
  private pairs: Pair[] = []
  private increment!: { from: Stage; stage: Stage; settled: Float64Array; drift: Vector; interference: number }
  private pairedAt!: Float64Array
  private spent = { ...BUDGET }
  /** By node: the pressure that the penalty adds to, and the one that bounds the friction. */
  private multipliers = new Map<number, number>()
  private bounds = new Map<number, number>()

  constructor(readonly definition: ContactDefinition) {
    const { surface, other, stiffness } = definition
    this.placeOf = new Map(Array.from(surface.nodes, (node, k) => [node, WIDTH * k]))
    this.state = new Float64Array(WIDTH * surface.nodes.length + 1)
    this.gaps = new Float64Array(surface.nodes.length)
    this.size = surface.size
    this.penalty = new Penalty(Math.min(surface.stiffness, other?.stiffness ?? Infinity), stiffness)
  }

  get penetration(): number {
    return this.touches.reduce((most, { pair, gap }) => Math.max(most, -gap * this.coverOf(pair)), 0)
  }

  /** Only mean gaps are kept, so quadratic faces can wrinkle through the other side between their corners. */
  sagAt(values: Float64Array): number {
    const { surface, other } = this.definition
    const isLinear = [surface, other ?? surface].every(({ faces }) => faces.every(({ layout }) => layout.order === 1))
    if (isLinear || this.penetration === 0) return 0
    const { stage, settled, interference } = this.increment
    return this.definition
      .pairs(stage, values, settled, this.reachFor(0))
      .filter(({ node }) => interference * this.state[this.placeOf.get(node)! + 4] < STALE * this.size)
      .reduce((most, pair) => Math.max(most, pair.sag * this.coverOf(pair)), 0)
  }

  /** Both ends of an increment may be in balance although a rigid side has gone through the surface between them. */
  hasLeapt(values: Float64Array): boolean {
    const { from, stage, settled } = this.increment
    return (this.definition.passage?.(from, stage, settled, values) ?? 0) > SHORTCUT * this.size
  }

  /** Forgets the past, and notes any overlap, which the first step then takes out little by little. */
  engage(stage: Stage, values: Float64Array): void {
    this.state.fill(0)
    this.gaps.fill(0)
    for (const pair of this.definition.pairs(stage, values, values, this.reachFor(0))) {
      const [at, gap] = [this.placeOf.get(pair.node)!, pair.offset + dot(pair.normal, applyStencil(pair, values))]
      this.state[at + 4] = Math.max(-gap, 0)
      this.gaps[at / WIDTH] = Math.max(gap, 0)
    }
  }

  /** Starts an increment at a `guess`. `interference` is the share of the first overlap that is still allowed. */
  begin(from: Stage, stage: Stage, settled: Float64Array, guess: Float64Array, interference: number): void {
    const { state, definition } = this
    this.increment = {
      from,
      stage,
      settled,
      interference,
      drift: subtract(definition.carried(stage), definition.carried(from)),
    }
    this.spent = { pairings: 0, frictions: 0, augmentations: 0 }
    this.penalty.restore(state.at(-1)!)
    this.bounds = new Map([...this.placeOf].map(([node, at]) => [node, state[at]]))
    if (this.isDynamic && ![...this.bounds.values()].some(Boolean)) this.penalty.brace()
    this.multipliers = new Map(this.penalty.isStiffest ? this.bounds : [])
    this.pair(guess)
    // What touched goes on touching in the first iteration, even if the other side draws back.
    this.linearize(guess, (pair) => this.touch(pair, guess, this.bounds.get(pair.node)! > 0))
  }

  /** Call after each iteration. `residual` tells how near the equilibrium is. */
  update(values: Float64Array, residual: number): void {
    const predicted = this.springs.forcesAt(values)
    const pushOf = ({ node, normal, area }: Pair): number =>
      Math.max(-dot(vectorAt(predicted.get(node) ?? ZERO, 0), normal) / area, 0)
    const pressures = new Map(this.pairs.map((pair) => [pair.node, pushOf(pair)]))
    if (this.definition.friction > 0) this.renewBounds(pressures)
    if (residual < 1e-2 && !this.isDynamic) this.augment(values, pressures)
    if (this.largestMotion(values, this.pairedAt) > STALE * this.size && this.spent.pairings++ < BUDGET.pairings)
      this.pair(values)
    this.linearize(values, (pair) => this.touch(pair, values, false, predicted.get(pair.node)))
  }

  /** Adds the nodal forces that the present pairs would have at other values, with whatever then opens, closes or slips. */
  addTrueForces(values: Float64Array, forces: Float64Array): void {
    for (const pair of this.pairs) {
      const touch = this.touch(pair, values, false)
      if (touch.stiffness) addSpread(pair, forceOf(touch), 1, forces)
    }
  }

  /** From the last commit to these values, at which the touches stand. */
  passages(values: Float64Array): Passage[] {
    return this.touches.map(({ pair, pressure, gap }) => {
      const at = this.placeOf.get(pair.node)!
      return {
        pair,
        forces: [pair.area * this.state[at], pair.area * pressure],
        gaps: [this.gaps[at / WIDTH], gap],
        drag: scale(vectorAt(this.state.subarray(at + 1), 0), -pair.area),
        slip: this.slipOf(pair, values),
      }
    })
  }

  commit(values: Float64Array): void {
    const { state } = this
    for (const at of this.placeOf.values()) state.fill(0, at, at + 4)
    for (const { pair, pressure, shear } of this.touches) state.set([pressure, ...shear], this.placeOf.get(pair.node))
    this.gaps.fill(0)
    for (const { pair, gap } of this.touches) this.gaps[this.placeOf.get(pair.node)! / WIDTH] = gap
    const excess = this.penetration / this.allowedPenetration(values)
    state[state.length - 1] = this.isDynamic ? this.penalty.value : this.penalty.eased(excess)
  }

  /** A spring that changes while it is pressed makes or takes energy, and inertia keeps its gap from answering. */
  private get isDynamic(): boolean {
    return this.increment.stage.step.type === 'dynamic'
  }

  /** A node that meets only the rim of the other side has a gap that counts for as little as its area. */
  private coverOf({ node, area }: Pair): number {
    return Math.min(area / this.definition.surface.areaAt(node), 1)
  }

  private reachFor(motion: number): number {
    const { surface, other } = this.definition
    return Math.max(surface.size, other?.size ?? 0) + 2 * motion
  }

  private pair(values: Float64Array): void {
    const { stage, settled } = this.increment
    this.pairs = this.definition.pairs(stage, values, settled, this.reachFor(this.largestMotion(values, settled)))
    this.pairedAt = values.slice()
  }

  private gapOf(pair: Pair, values: Float64Array): number {
    const allowance = this.increment.interference * this.state[this.placeOf.get(pair.node)! + 4]
    return pair.offset + dot(pair.normal, applyStencil(pair, values)) + allowance
  }

  private slipOf(pair: Pair, values: Float64Array): Vector {
    const { settled, drift } = this.increment
    return subtract(subtract(applyStencil(pair, values), applyStencil(pair, settled)), drift)
  }

  private largestMotion(values: Float64Array, from?: Float64Array): number {
    const { surface, other } = this.definition
    let largest = 0
    for (const nodes of [surface.nodes, other?.nodes ?? []]) {
      for (const node of nodes)
        for (let k = 3 * node; k < 3 * node + 3; k++)
          largest = Math.max(largest, Math.abs(values[k] - (from?.[k] ?? 0)))
    }
    return largest
  }

  private allowedPenetration(values: Float64Array): number {
    return PENETRATION * Math.min(this.size, this.largestMotion(values) || Infinity)
  }

  /** The bound of friction lags the pressure by an iteration, which keeps the tangent symmetric. */
  private renewBounds(pressures: Map<number, number>): void {
    let [change, total, before] = [0, 0, 0]
    for (const { node, area } of this.pairs) {
      change += area * Math.abs(pressures.get(node)! - (this.bounds.get(node) ?? 0))
      total += area * pressures.get(node)!
      before += area * this.state[this.placeOf.get(node)!]
    }
    const isStale = change > STALE_FRICTION.share * Math.max(total, before)
    const budget = isStale ? STALE_FRICTION.renewals : BUDGET.frictions
    const renews = change > SETTLED_FRICTION * total && this.spent.frictions++ < budget
    if (renews) this.bounds = pressures
    this.isFrictionStale = isStale && !renews
  }

  /** A stiffer penalty first, since multipliers remember the noise of earlier increments; then Uzawa's update. */
  private augment(values: Float64Array, pressures: Map<number, number>): void {
    const miss = this.pairs.reduce(
      (most, pair) =>
        pressures.get(pair.node) ? Math.max(most, Math.abs(this.gapOf(pair, values)) * this.coverOf(pair)) : most,
      0,
    )
    const excess = miss / this.allowedPenetration(values)
    if (excess <= 1 || this.definition.stiffness !== undefined || this.spent.augmentations++ >= BUDGET.augmentations)
      return
    this.penalty.stiffen(excess)
    if (this.penalty.isStiffest) this.multipliers = pressures
  }

  /** `predicted` is the force that the last linear solve gave the pair. */
  private touch(pair: Pair, values: Float64Array, isHeld: boolean, predicted?: Float64Array): Touch {
    const { node, normal, area } = pair
    const { friction } = this.definition
    const penalty = this.penalty.value
    const gap = this.gapOf(pair, values)
    const pressure = (this.multipliers.get(node) ?? 0) - penalty * gap
    // Surfaces that just touch count as closed, so that they can hold a body that nothing else holds.
    if (pressure < -1e-9 * penalty * this.size && !isHeld)
      return { pair, gap, pressure: 0, shear: ZERO, status: STATUS.open }

    const slip = this.slipOf(pair, values)
    const shearPenalty = friction > 0 ? SHEAR_PENALTY * penalty : 0
    const at = this.placeOf.get(node)!
    const trial = reject(
      add([this.state[at + 1], this.state[at + 2], this.state[at + 3]], scale(slip, shearPenalty)),
      normal,
    )
    const last = predicted && scale(reject(vectorAt(predicted, 0), normal), 1 / area)
    const { force, stiffness, slips } = grip(trial, friction * (this.bounds.get(node) ?? 0), shearPenalty, normal, last)
    const whole = stiffness.map((entry, k) => area * (entry + penalty * normal[k % 3] * normal[Math.floor(k / 3)]))
    return {
      pair,
      gap,
      pressure,
      shear: force,
      stiffness: whole,
      status: slips || friction === 0 ? STATUS.slipping : STATUS.sticking,
    }
  }

  private linearize(values: Float64Array, touchOf: (pair: Pair) => Touch): void {
    this.touches = this.pairs.map(touchOf)
    const closed = this.touches.filter(({ stiffness }) => stiffness)
    const near = (): Pair[] =>
      this.touches.filter(({ gap }) => !this.definition.other || gap < NEAR * this.size).map(({ pair }) => pair)
    this.springs.use(
      closed.map(({ pair }) => pair),
      near,
    )
    for (const touch of closed) this.springs.set(touch.pair, values, forceOf(touch), touch.stiffness!)
  }
}
