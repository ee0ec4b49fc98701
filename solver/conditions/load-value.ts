import { compileExpressions, type Compiled } from '../math/expression/compile'
import type { Expression } from '../math/expression/parse'
import { POSITION_AND_TIME } from '../model/numbers'

/** The components of a condition's value, as functions of the undeformed position and the time. */
export class LoadValue {
  /** Set the first three entries before `evaluate`. */
  readonly position = new Float64Array(4)
  readonly components: Float64Array
  private readonly compiled: Compiled

  constructor(expressions: readonly Expression[]) {
    this.compiled = compileExpressions(expressions, POSITION_AND_TIME)
    this.components = new Float64Array(expressions.length)
  }

  evaluate(time: number): Float64Array {
    this.position[3] = time
    this.compiled(this.position, this.components)
    return this.components
  }

  atNode(coordinates: Float64Array, node: number, time: number): Float64Array {
    for (let i = 0; i < 3; i++) this.position[i] = coordinates[3 * node + i]
    return this.evaluate(time)
  }
}
