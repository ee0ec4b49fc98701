import type { Trace } from '../elements/space/trace'
import { compileExpressions, type Compiled } from '../math/expression/compile'
import { namesIn } from '../math/expression/evaluate'
import type { Expression } from '../math/expression/parse'
import { POSITION_AND_TIME } from '../model/numbers'

/** The components of a condition's value, as functions of the undeformed position and the time. */
export class LoadValue {
  /** Set the first three entries before `evaluate`. */
  readonly position = new Float64Array(4)
  readonly components: Float64Array
  /** Whether it is the same everywhere. */
  readonly isUniform: boolean
  private readonly compiled: Compiled

  constructor(expressions: readonly Expression[]) {
    this.compiled = compileExpressions(expressions, POSITION_AND_TIME)
    this.isUniform = expressions.every((own) => !['x', 'y', 'z'].some((name) => namesIn(own).has(name)))
    this.components = new Float64Array(expressions.length)
  }

  evaluate(time: number): Float64Array {
    this.position[3] = time
    this.compiled(this.position, this.components)
    return this.components
  }

  at(position: ArrayLike<number>, time: number): Float64Array {
    for (let i = 0; i < 3; i++) this.position[i] = position[i]
    return this.evaluate(time)
  }

  /** The components of each of its nodes, and then of each of its modes. */
  onTrace(trace: Trace, time: number): Float64Array {
    return trace.amplitudes((position) => this.at(position, time), this.components.length, this.isUniform)
  }

  atNode(coordinates: Float64Array, node: number, time: number): Float64Array {
    for (let i = 0; i < 3; i++) this.position[i] = coordinates[3 * node + i]
    return this.evaluate(time)
  }
}
