// Contact by penalty with augmentation. The geometry is worked out here, between iterations, and handed to the assembly as
// linear springs. So each iteration is smooth, the tangent is symmetric, and a face's edge cannot make Newton's method cycle.
import { add, dot, reject, scale, subtract, vectorAt, ZERO, type Vector } from '../../math/vector'
import type { Stage } from '../timeline'
import { grip } from './friction'
import { applyStencil, type Pair } from './pairing'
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
}

/** The state of one pair. */
export interface Touch {
  readonly pair: Pair
  readonly gap: number
  readonly pressure: number
  /** What friction adds to the internal forces of the surface, per area. */
  readonly shear: Vector
  readonly status: (typeof STATUS)[keyof typeof STATUS]
}

export const STATUS = { open: 0, slipping: 1, sticking: 2 } as const

/** The first penalty, relative to the stiffness of the softer side's cells; and that in shear, relative to it. */
const PENALTY = 5
const SHEAR_PENALTY = 0.2
/** The most that the penalty is raised by. */
const STIFFEST = 100
/** Relative to a face: the motion after which pairs are found anew, and the gap from which a pair needs no spring yet. */
const STALE = 0.05
const NEAR = 0.3
/** Allowed of a face's width, and of the largest displacement. */
const PENETRATION = 0.005
/** A friction bound that changes less than this, in sum, is left as it is. */
const SETTLED_FRICTION = 2e-3
/** How often each of these may be renewed in an increment. They then stand, so that the iterations end. */
const BUDGET = { pairings: 8, frictions: 14, augmentations: 6 }

/** Per node of the surface: pressure, shear (3), and the penetration that it had when the contact began. */
const WIDTH = 5

export class Contact {
  readonly springs = new Springs()
  touches: Touch[] = []
  /** What is kept from increment to increment; the last entry is the stiffening of the penalty. */
  readonly state: Float64Array
  readonly size: number
  private readonly placeOf: Map<number, number>
  private pairs: Pair[] = []
  private stage!: Stage
  private settled!: Float64Array
  private pairedAt!: Float64Array
  private drift = ZERO
  private interference = 0
  private stiffening = 1
  private spent = { pairings: 0, frictions: 0, augmentations: 0 }
  /** By node: the pressure that the penalty adds to, and the one that bounds the friction. */
  private multipliers = new Map<number, number>()
  private bounds = new Map<number, number>()

  constructor(readonly definition: ContactDefinition) {
    const { surface, other } = definition
    this.placeOf = new Map(Array.from(surface.nodes, (node, k) => [node, WIDTH * k]))
    this.state = new Float64Array(WIDTH * surface.nodes.length + 1)
    this.size = Math.min(surface.size, other?.size ?? Infinity)
  }

  get penetration(): number {
    return this.touches.reduce((most, { gap }) => Math.max(most, -gap), 0)
  }

  /** Forgets the past, and notes any overlap, which the first step then takes out little by little. */
  engage(stage: Stage, values: Float64Array): void {
    this.state.fill(0)
    for (const pair of this.definition.pairs(stage, values, values, this.reachFor(0))) {
      this.state[this.placeOf.get(pair.node)! + 4] = Math.max(
        -pair.offset - dot(pair.normal, applyStencil(pair, values)),
        0,
      )
    }
  }

  /** Starts an increment from converged values. `interference` is the share of the first overlap that is still allowed. */
  begin(from: Stage, stage: Stage, values: Float64Array, interference: number): void {
    const { state, definition } = this
    Object.assign(this, {
      stage,
      interference,
      settled: values.slice(),
      spent: { pairings: 0, frictions: 0, augmentations: 0 },
    })
    this.drift = subtract(definition.carried(stage), definition.carried(from))
    this.stiffening = state.at(-1) || 1
    this.bounds = new Map([...this.placeOf].map(([node, at]) => [node, state[at]]))
    this.multipliers = new Map(this.stiffening === STIFFEST ? this.bounds : [])
    this.pair(values, 0)
    // What touched goes on touching in the first iteration, even if the other side draws back.
    this.linearize(values, (node) => this.bounds.get(node)! > 0, new Map())
  }

  /** Call after each iteration. `residual` tells how near the equilibrium is. */
  update(values: Float64Array, residual: number): void {
    const predicted = this.springs.forcesAt(values)
    const pressures = new Map(
      this.touches.map(({ pair }) => [
        pair.node,
        Math.max(-dot(vectorAt(predicted.get(pair.node) ?? ZERO, 0), pair.normal) / pair.area, 0),
      ]),
    )
    if (this.definition.friction > 0) this.renewBounds(pressures)
    if (residual < 1e-3 && this.definition.stiffness === undefined) this.augment(values, pressures)
    if (this.largestMotion(values, this.pairedAt) > STALE * this.size && this.spent.pairings++ < BUDGET.pairings) {
      this.pair(values, this.largestMotion(values, this.settled))
    }
    this.linearize(values, () => false, predicted)
  }

  commit(): void {
    const { state } = this
    for (const at of this.placeOf.values()) state.fill(0, at, at + 4)
    for (const { pair, pressure, shear } of this.touches) state.set([pressure, ...shear], this.placeOf.get(pair.node))
    state[state.length - 1] = this.stiffening
  }

  private reachFor(motion: number): number {
    const { surface, other } = this.definition
    return Math.max(surface.size, other?.size ?? 0) + 2 * motion
  }

  private pair(values: Float64Array, motion: number): void {
    this.pairs = this.definition.pairs(this.stage, values, this.settled, this.reachFor(motion))
    this.pairedAt = values.slice()
  }

  private gapOf(pair: Pair, values: Float64Array): number {
    return (
      pair.offset +
      dot(pair.normal, applyStencil(pair, values)) +
      this.interference * this.state[this.placeOf.get(pair.node)! + 4]
    )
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

  /** The bound of friction lags the pressure by an iteration, which keeps the tangent symmetric. */
  private renewBounds(pressures: Map<number, number>): void {
    let [change, total] = [0, 0]
    for (const { pair } of this.touches) {
      change += pair.area * Math.abs(pressures.get(pair.node)! - (this.bounds.get(pair.node) ?? 0))
      total += pair.area * pressures.get(pair.node)!
    }
    if (change > SETTLED_FRICTION * total && this.spent.frictions++ < BUDGET.frictions) this.bounds = pressures
  }

  /** A stiffer penalty first, since multipliers remember the noise of earlier increments; then Uzawa's update. */
  private augment(values: Float64Array, pressures: Map<number, number>): void {
    const allowed = PENETRATION * Math.min(this.size, this.largestMotion(values) || Infinity)
    const miss = this.touches.reduce(
      (most, { pair }) => (pressures.get(pair.node) ? Math.max(most, Math.abs(this.gapOf(pair, values))) : most),
      0,
    )
    if (miss <= allowed || this.spent.augmentations++ >= BUDGET.augmentations) return
    this.stiffening = Math.min((this.stiffening * 2 * miss) / allowed, STIFFEST)
    if (this.stiffening === STIFFEST) this.multipliers = pressures
  }

  private linearize(
    values: Float64Array,
    isHeld: (node: number) => boolean,
    predicted: Map<number, Float64Array>,
  ): void {
    const { friction, stiffness: given, surface, other } = this.definition
    // One for the whole surface, so that a uniform pressure gives a uniform penetration.
    const penalty = given ?? PENALTY * this.stiffening * Math.min(surface.stiffness, other?.stiffness ?? Infinity)
    const models: [Pair, Vector, number[]][] = []
    this.touches = this.pairs.map((pair): Touch => {
      const { node, normal, area } = pair
      const gap = this.gapOf(pair, values)
      const pressure = (this.multipliers.get(node) ?? 0) - penalty * gap
      // Surfaces that just touch count as closed, so that they can hold a body that nothing else holds.
      if (pressure < -1e-9 * penalty * this.size && !isHeld(node))
        return { pair, gap, pressure: 0, shear: ZERO, status: STATUS.open }

      const slip = subtract(subtract(applyStencil(pair, values), applyStencil(pair, this.settled)), this.drift)
      const shearPenalty = friction > 0 ? SHEAR_PENALTY * penalty : 0
      const trial = reject(
        add(vectorAt(this.state.subarray(this.placeOf.get(node)! + 1), 0), scale(slip, shearPenalty)),
        normal,
      )
      const last = predicted.has(node) ? scale(reject(vectorAt(predicted.get(node)!, 0), normal), 1 / area) : undefined
      const { force, stiffness, slips } = grip(
        trial,
        friction * (this.bounds.get(node) ?? 0),
        shearPenalty,
        normal,
        last,
      )
      const whole = stiffness.map((entry, k) => area * (entry + penalty * normal[k % 3] * normal[Math.floor(k / 3)]))
      models.push([pair, scale(subtract(force, scale(normal, pressure)), area), whole])
      return { pair, gap, pressure, shear: force, status: slips || friction === 0 ? STATUS.slipping : STATUS.sticking }
    })
    const near = (): Pair[] =>
      this.touches.filter(({ gap }) => !other || gap < NEAR * this.size).map(({ pair }) => pair)
    this.springs.use(
      models.map(([pair]) => pair),
      near,
    )
    for (const [pair, force, stiffness] of models) this.springs.set(pair, values, force, stiffness)
  }
}
