// Runs an expression graph on pairs of doubles, which hold 32 digits (Dekker 1971; Hida, Li and Bailey 2001).
import type { Compiled } from './compile'
import { inArithmetic, ROUGH } from './double-double-functions'
import { FUNCTIONS, OPERATORS } from './functions'
import type { Node } from './graph'

/** Sets the register at `to` from those at `a`, `b` and `c`. A register is a double and the remainder after it. */
type Operation = (r: Float64Array, to: number, a: number, b: number, c: number) => void

function store(r: Float64Array, to: number, large: number, small: number): void {
  r[to] = large + small
  r[to + 1] = small - (r[to] - large)
}

function sumError(x: number, y: number, sum: number): number {
  const part = sum - x
  return x - (sum - part) + (y - part)
}

const SPLITTER = 2 ** 27 + 1

function productError(x: number, y: number, product: number): number {
  const xHigh = SPLITTER * x - (SPLITTER * x - x)
  const yHigh = SPLITTER * y - (SPLITTER * y - y)
  return xHigh * yHigh - product + xHigh * (y - yHigh) + (x - xHigh) * yHigh + (x - xHigh) * (y - yHigh)
}

function add(r: Float64Array, to: number, a: number, y: number, yRest: number): void {
  const sum = r[a] + y
  const rest = r[a + 1] + yRest
  store(r, to, sum, sumError(r[a], y, sum) + rest)
  store(r, to, r[to], r[to + 1] + sumError(r[a + 1], yRest, rest))
}

const ARITHMETIC: Record<string, Operation | undefined> = {
  '+': (r, to, a, b) => add(r, to, a, r[b], r[b + 1]),
  '-': (r, to, a, b) => add(r, to, a, -r[b], -r[b + 1]),
  '*': (r, to, a, b) => {
    const product = r[a] * r[b]
    store(r, to, product, productError(r[a], r[b], product) + (r[a] * r[b + 1] + r[a + 1] * r[b]))
  },
  '/': (r, to, a, b) => {
    const quotient = r[a] / r[b]
    const product = quotient * r[b]
    const remainder = r[a] - product - productError(quotient, r[b], product) + r[a + 1] - quotient * r[b + 1]
    store(r, to, quotient, remainder / r[b])
  },
  negate: (r, to, a) => store(r, to, -r[a], -r[a + 1]),
  if: (r, to, a, b, c) => {
    const chosen = r[a] ? b : c
    r[to] = r[chosen]
    r[to + 1] = r[chosen + 1]
  },
}

function operationOf(name: string): Operation {
  if (ARITHMETIC[name]) return ARITHMETIC[name]
  const compare = OPERATORS.get(name)
  if (compare) return (r, to, a, b) => void (r[to] = r[a] === r[b] ? compare(r[a + 1], r[b + 1]) : compare(r[a], r[b]))
  const { apply } = FUNCTIONS.get(name.slice(ROUGH.length))!
  return (r, to, a, b) => void (r[to] = apply(r[a], r[b]))
}

/** As `compile`, but each input and output takes two places. The nodes should come from an `UnroundedGraph`. */
export function compileDoubleDouble(nodes: Node[]): Compiled {
  const places = new Map<Node, number>()
  const varying = new Set<Node>()
  function visit(node: Node): number {
    if (!places.has(node)) {
      node.args.forEach(visit)
      if (node.operation === 'input' || node.args.some((arg) => varying.has(arg))) varying.add(node)
      places.set(node, 2 * places.size)
    }
    return places.get(node)!
  }
  const results = Int32Array.from(inArithmetic(nodes), visit)

  const r = new Float64Array(2 * places.size)
  const [loads, operands, operations]: [number[], number[], Operation[]] = [[], [], []]
  for (const [node, to] of places) {
    const [a, b = a, c = a] = node.args.map(visit)
    if (node.operation === 'constant') r[to] = node.value
    else if (node.operation === 'input') loads.push(to, 2 * node.value)
    else if (!varying.has(node)) operationOf(node.operation)(r, to, a, b, c)
    else {
      operations.push(operationOf(node.operation))
      operands.push(to, a, b, c)
    }
  }
  return (inputs, outputs) => {
    for (let k = 0; k < loads.length; k += 2) {
      r[loads[k]] = inputs[loads[k + 1]]
      r[loads[k] + 1] = inputs[loads[k + 1] + 1]
    }
    for (let k = 0, at = 0; k < operations.length; k++, at += 4)
      operations[k](r, operands[at], operands[at + 1], operands[at + 2], operands[at + 3])
    for (let k = 0; k < results.length; k++) {
      outputs[2 * k] = r[results[k]]
      outputs[2 * k + 1] = r[results[k] + 1]
    }
  }
}
