// The functions of expressions to 32 digits, from arithmetic alone: by series, or by correcting the value in doubles.
import { applyOperation, FUNCTIONS } from './functions'
import { ExpressionGraph, type Node } from './graph'

/** Before the name of a function: its value in double precision. */
export const ROUGH = 'rough '

const isShort = (value: number): boolean => Number.isInteger(1024 * value) && Math.abs(value) < 2 ** 16

/** Folds constants only where that is exact, so that 1/3 keeps all its digits. */
export class UnroundedGraph extends ExpressionGraph {
  protected override folds(operation: string, values: number[]): boolean {
    if (operation.startsWith(ROUGH)) return false
    return operation === 'negate' || (values.every(isShort) && isShort(applyOperation(operation, values)))
  }
}

const PI = '(3.141592653589793 + 1.2246467991473532e-16)'
const LN2 = '(0.6931471805599453 + 2.3190468138462996e-17)'

/** 1 + x/d₁ (1 + x/d₂ (…)) */
const nested = (x: string, count: number, divisor: (k: number) => number): string =>
  Array.from({ length: count }, (_, k) => divisor(count - k)).reduce(
    (rest, d) => `(1 + ${x} * (1 / ${d}) * ${rest})`,
    '1',
  )

/** Leaves in `s` expm1 of what remains of `a` after `k` times ln 2. */
const EXPONENTIAL = [
  'k = round(a / 0.6931471805599453)',
  `x = (a - k * ${LN2}) / 16`,
  `s = x * ${nested('x', 14, (k) => k + 1)}`,
  ...Array<string>(4).fill('s = s * (s + 2)'),
]

/** Leaves the sine in `s` and the cosine in `c`. */
const CIRCULAR = [
  `x = (a - round(a / 6.283185307179586) * 2 * ${PI}) / 8`,
  'q = -x * x',
  `s = x * ${nested('q', 12, (k) => 2 * k * (2 * k + 1))}`,
  'c = sqrt(1 - s * s)',
  ...[0, 1, 2].flatMap(() => ['t = 2 * s * c', 'c = (c - s) * (c + s)', 's = t']),
]

/** Assignments, and last the value. `a` and `b` are the arguments, and `y` is the value in double precision. */
const RECIPES: Record<string, string[]> = {
  sqrt: ['if(y, y + (a - y * y) / (2 * y), y)'],
  cbrt: ['if(y, y + (a - y^3) / (3 * y * y), y)'],
  exp: [...EXPONENTIAL, '(s + 1) * pow2'],
  expm1: [...EXPONENTIAL, 'if(k, (s + 1) * pow2 - 1, s)'],
  expm2: ['expm1(a) - a'],
  log: ['z = a * exp(-y) - 1', 'y + (z - z * z / 2)'],
  ln: ['log(a)'],
  log1p: ['s = expm1(y)', 'z = (a - s) / (1 + s)', 'y + (z - z * z / 2)'],
  log10: ['log(a) / log(10)'],
  sin: [...CIRCULAR, 's'],
  cos: [...CIRCULAR, 'c'],
  tan: [...CIRCULAR, 's / c'],
  asin: ['atan2(a, sqrt(1 - a * a))'],
  acos: ['atan2(sqrt(1 - a * a), a)'],
  atan: ['atan2(a, 1)'],
  atan2: ['y + (a * cos(y) - b * sin(y)) / (b * cos(y) + a * sin(y))'],
  sinh: ['(expm1(a) - expm1(-a)) / 2'],
  cosh: ['(exp(a) + exp(-a)) / 2'],
  tanh: ['s = expm1(-2 * min(abs(a), 50))', '-sign(a) * s / (s + 2)'],
  abs: ['if(a < 0, -a, a)'],
  sign: ['y'],
  floor: ['y - (a < y)'],
  ceil: ['y + (a > y)'],
  round: ['y'],
  radians: [`a * ${PI} / 180`],
  degrees: [`a * 180 / ${PI}`],
  pow: ['if(y, sign(y) * exp(b * log(abs(a))), y)'],
  min: ['if(a <= b, a, b)'],
  max: ['if(a >= b, a, b)'],
}

/** Puts in a function's recipe wherever the function is applied. */
class ArithmeticGraph extends UnroundedGraph {
  override apply(operation: string, ...args: Node[]): Node {
    const node = super.apply(operation, ...args)
    if (node.operation !== operation || !FUNCTIONS.has(operation)) return node
    const known: Record<string, Node> = { a: args[0], b: args[1], y: super.apply(ROUGH + operation, ...args) }
    for (const line of RECIPES[operation].slice(0, -1)) {
      const [name, formula] = line.split(' = ')
      known[name] = this.formula(formula, known)
    }
    if (known.k) known.pow2 = super.apply(`${ROUGH}pow`, this.constant(2), known.k)
    return this.formula(RECIPES[operation].at(-1)!, known)
  }
}

/** The same values, with no function left but in double precision. */
export function inArithmetic(nodes: Node[]): Node[] {
  const graph = new ArithmeticGraph()
  const copies = new Map<Node, Node>()
  function copy(node: Node): Node {
    const { operation, args, value } = node
    if (operation === 'constant') return graph.constant(value)
    if (operation === 'input') return graph.input(value)
    if (!copies.has(node)) copies.set(node, graph.apply(operation, ...args.map(copy)))
    return copies.get(node)!
  }
  return nodes.map(copy)
}
