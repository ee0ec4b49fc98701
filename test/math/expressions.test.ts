import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compile, compileExpressions } from '../../solver/math/expression/compile'
import { evaluate } from '../../solver/math/expression/evaluate'
import { ExpressionGraph } from '../../solver/math/expression/graph'
import { parseExpression } from '../../solver/math/expression/parse'
import { Refusal } from '../../solver/problems'
import { between, seeded } from '../support/random'

const valueOf = (text, scope = {}) => evaluate(parseExpression(text), new Map(Object.entries(scope)))

describe('expressions', () => {
  test.each([
    ['1 + 2 * 3', 7],
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2 ** -1', 0.5],
    ['8 / 4 / 2', 1],
    ['1 - 2 - 3', -4],
    ['.5e1 + 5.', 10],
    ['2 × 3 − 1', 5],
    ['cos(pi)', -1],
    ['if(1 < 2, 3, 4) + max(1, 5)', 8],
  ])('%s is %s', (text, value) => expect(valueOf(text)).toBeCloseTo(value, 14))

  test.each(['', '1 +', '(1', '1 2', '2 $ 3', 'nope(1)', 'sin(1, 2)', '1,5', 'constructor(1)', '('.repeat(500)])(
    'refuses "%s"',
    (text) => expect(() => parseExpression(text)).toThrow(Refusal),
  )

  test('a name that means something in JavaScript is only a name', () => {
    const outputs = new Float64Array(1)
    compileExpressions([parseExpression('process * __proto__')], ['process', '__proto__'])(
      Float64Array.of(3, 4),
      outputs,
    )
    expect(outputs[0]).toBe(12)
  })

  const formula = fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('x', 'x', '0.7', '2', '0', '1'),
      fc.tuple(tie('any'), fc.constantFrom('+', '-', '*'), tie('any')).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(fc.constantFrom('sin', 'cos', 'tanh', 'atan', '-'), tie('any')).map(([name, a]) => `${name}(${a})`),
      fc
        .tuple(fc.constantFrom('log', 'sqrt', 'cbrt', 'log1p', '1 /'), tie('any'))
        .map(([f, a]) => `(${f}(1 + (${a})^2))`),
      tie('any').map((a) => `(2 + sin(${a}))^exp(cos(x))`),
    ),
  })).any

  test('compiled values match the tree, and symbolic slopes match differences', () => {
    fc.assert(
      fc.property(formula, between(-1, 1), (text, x) => {
        const graph = new ExpressionGraph()
        const input = graph.input(0)
        const node = graph.build(parseExpression(text), () => input)
        const outputs = new Float64Array(2)
        compile([node, graph.derivative(node, input)])(Float64Array.of(x), outputs)
        expect(outputs[0]).toBeCloseTo(valueOf(text, { x }), 10)
        expect(outputs[1]).toBeCloseTo((valueOf(text, { x: x + 1e-6 }) - valueOf(text, { x: x - 1e-6 })) / 2e-6, 5)
      }),
      seeded(300),
    )
  })
})
