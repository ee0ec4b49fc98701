import { FUNCTIONS, OPERATORS } from './functions'
import { ExpressionGraph, type Node } from './graph'
import type { Expression } from './parse'

export type Compiled = (inputs: Float64Array, outputs: Float64Array) => void

const FUNCTION_NAMES = [...FUNCTIONS.keys()]

/**
 * Straight-line code for the nodes. The code is made of numbers, operators from our own table and generated
 * identifiers: no text that a user wrote can reach it.
 */
export function compile(outputs: Node[]): Compiled {
  const lines: string[] = []
  const emitted = new Set<Node>()

  function reference(node: Node): string {
    if (node.operation === 'constant') return `(${Number(node.value)})`
    if (!emitted.has(node)) {
      emitted.add(node)
      const value = code(node, node.args.map(reference))
      lines.push(`const v${node.id} = ${value};`)
    }
    return `v${node.id}`
  }

  outputs.forEach((node, index) => lines.push(`outputs[${index}] = ${reference(node)};`))
  const factory = new Function(
    ...FUNCTION_NAMES.map((_, index) => `f${index}`),
    `return (inputs, outputs) => {\n${lines.join('\n')}\n}`,
  )
  return factory(...[...FUNCTIONS.values()].map(({ apply }) => apply)) as Compiled
}

function code({ operation, value }: Node, args: string[]): string {
  if (operation === 'input') return `inputs[${Number(value)}]`
  if (operation === 'negate') return `-${args[0]}`
  if (operation === 'if') return `${args[0]} ? ${args[1]} : ${args[2]}`
  if (OPERATORS.has(operation)) return `+(${args[0]} ${operation} ${args[1]})`
  if (!FUNCTIONS.has(operation)) throw new Error('Unknown operation in an expression')
  return `f${FUNCTION_NAMES.indexOf(operation)}(${args.join(', ')})`
}

/** Compiles expressions of the named inputs. */
export function compileExpressions(expressions: readonly Expression[], inputs: readonly string[]): Compiled {
  // A deck can hold thousands of constant loads, which need no code.
  if (expressions.every((expression) => typeof expression === 'number')) return (_, outputs) => outputs.set(expressions)
  const graph = new ExpressionGraph()
  return compile(expressions.map((expression) => graph.build(expression, (name) => graph.input(inputs.indexOf(name)))))
}
