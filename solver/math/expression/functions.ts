export interface MathFunction {
  arity: number
  apply(...args: number[]): number
  /** Partial derivative by each argument, as an expression of the arguments `a`, `b` and the function's value `f`. */
  partials: string[]
}

const unary = (apply: (a: number) => number, partial: string): MathFunction => ({
  arity: 1,
  apply,
  partials: [partial],
})
const binary = (apply: (a: number, b: number) => number, ...partials: string[]): MathFunction => ({
  arity: 2,
  apply,
  partials,
})

/** exp(a) − 1 − a, with all its digits near 0. */
function expm2(a: number): number {
  if (!(Math.abs(a) < 0.1)) return Math.expm1(a) - a
  let series = 1
  for (let k = 12; k > 2; k--) series = 1 + (series * a) / k
  return (series * a * a) / 2
}

/** The functions that an expression may call, beside `if(condition, then, otherwise)`. Angles are in radians. */
export const FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map(
  Object.entries({
    sqrt: unary(Math.sqrt, '0.5 / f'),
    cbrt: unary(Math.cbrt, 'f / a / 3'),
    exp: unary(Math.exp, 'f'),
    expm1: unary(Math.expm1, 'f + 1'),
    expm2: unary(expm2, 'expm1(a)'),
    log: unary(Math.log, '1 / a'),
    ln: unary(Math.log, '1 / a'),
    log1p: unary(Math.log1p, '1 / (1 + a)'),
    log10: unary(Math.log10, '1 / (a * log(10))'),
    sin: unary(Math.sin, 'cos(a)'),
    cos: unary(Math.cos, '-sin(a)'),
    tan: unary(Math.tan, '1 + f^2'),
    asin: unary(Math.asin, '1 / sqrt(1 - a^2)'),
    acos: unary(Math.acos, '-1 / sqrt(1 - a^2)'),
    atan: unary(Math.atan, '1 / (1 + a^2)'),
    sinh: unary(Math.sinh, 'cosh(a)'),
    cosh: unary(Math.cosh, 'sinh(a)'),
    tanh: unary(Math.tanh, '1 - f^2'),
    abs: unary(Math.abs, 'sign(a)'),
    sign: unary(Math.sign, '0'),
    floor: unary(Math.floor, '0'),
    ceil: unary(Math.ceil, '0'),
    round: unary(Math.round, '0'),
    radians: unary((a) => (a * Math.PI) / 180, 'pi / 180'),
    degrees: unary((a) => (a * 180) / Math.PI, '180 / pi'),
    atan2: binary(Math.atan2, 'b / (a^2 + b^2)', '-a / (a^2 + b^2)'),
    pow: binary(Math.pow, 'b * a^(b - 1)', 'f * log(a)'),
    min: binary(Math.min, 'a <= b', 'a > b'),
    max: binary(Math.max, 'a >= b', 'a < b'),
  }),
)

export const OPERATORS: ReadonlyMap<string, (a: number, b: number) => number> = new Map([
  ['+', (a: number, b: number) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['<', (a, b) => Number(a < b)],
  ['<=', (a, b) => Number(a <= b)],
  ['>', (a, b) => Number(a > b)],
  ['>=', (a, b) => Number(a >= b)],
])

export function applyOperation(operation: string, args: number[]): number {
  if (operation === 'if') return args[0] ? args[1] : args[2]
  if (operation === 'negate') return -args[0]
  return OPERATORS.get(operation)?.(args[0], args[1]) ?? FUNCTIONS.get(operation)!.apply(...args)
}
