import type { Body } from '../elements/body'
import { Trace } from '../elements/space/trace'
import type { TermSpec } from '../elements/term'
import type { Potential, Unknowns } from '../elements/unknowns'
import type { Expression } from '../math/expression/parse'
import type { Selections } from '../mesh/selections'
import type { CheckedModel } from '../model/checked-model'
import type { Condition } from '../model/schema/conditions'
import type { ContactDefinition } from './contact/contact'
import type { Drive } from './timeline'

/** The left side of Σ weight × unknown = value. */
export interface ConstraintRow {
  readonly unknowns: readonly number[]
  readonly weights: readonly number[]
}

export interface Constraints {
  readonly rows: readonly ConstraintRow[]
  /** The right sides at full factor. */
  valuesAt(time: number): Float64Array
  /** The rows join parts of the model to each other, so their forces are no reactions. */
  readonly isLink?: boolean
}

/** Makes the unknowns of each group follow its first. `ofModes` would make them differ between the nodes. */
export function keepEqual(groups: number[][], ofModes: number[]): Constraints {
  const rows = groups.flatMap(([leader, ...others]) =>
    others.map((unknown) => ({ unknowns: [unknown, leader], weights: [1, -1] })),
  )
  for (const unknown of ofModes) rows.push({ unknowns: [unknown], weights: [1] })
  return { rows, valuesAt: () => new Float64Array(rows.length), isLink: true }
}

/** What a condition adds to the model. */
export interface Effect {
  /** Its expressions. */
  readonly values: readonly Expression[]
  readonly constraints?: Constraints
  readonly terms?: readonly Omit<TermSpec, 'drive'>[]
  /** For a condition that drives a dielectric: what it prescribes. */
  readonly electric?: 'voltage' | 'charge'
  /** The diffusing field that it feeds. */
  readonly supplies?: Potential
  /** The times at which it switches by itself. It is then not ramped. */
  readonly corners?: number[]
  /** The values that unknowns start from. */
  readonly initial?: ReadonlyMap<number, number>
  contact?(drive: Drive): ContactDefinition
  setVelocity?(velocity: Float64Array): void
}

export interface AppliedCondition extends Effect {
  readonly name: string
  /** Its place among the project's conditions. */
  readonly index: number
  readonly drive: Drive
}

export interface ConditionContext {
  readonly model: CheckedModel
  readonly selections: Selections
  readonly unknowns: Unknowns
  readonly body: Body
  /** Of each cell. */
  readonly volumes: Float64Array
  /** For each node, whether a cell or a listed equation uses it. */
  readonly isUsed: Uint8Array
  /** Whether a cell at the node has this potential. */
  carries(field: Potential, node: number): boolean
}

export function traceOf(condition: { on: string }, { selections, body }: ConditionContext): Trace {
  const nodes = selections.on(condition, 'nodes')
  return new Trace(body.space, selections.get(condition.on), nodes)
}

export type ConditionOf<Type extends Condition['type']> = Extract<Condition, { type: Type }>
export type Apply<Type extends Condition['type']> = (condition: ConditionOf<Type>, context: ConditionContext) => Effect
