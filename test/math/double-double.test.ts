import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compileDoubleDouble } from '../../solver/math/expression/double-double'
import { UnroundedGraph } from '../../solver/math/expression/double-double-functions'
import { FUNCTIONS } from '../../solver/math/expression/functions'
import { between, seeded } from '../support/random'

function programOf(text) {
  const graph = new UnroundedGraph()
  const program = compileDoubleDouble([graph.formula(text, { a: graph.input(0), b: graph.input(1) })])
  return (a = 0, b = 0) => {
    const outputs = new Float64Array(2)
    program(Float64Array.of(a, 0, b, 0), outputs)
    return outputs
  }
}

test.each([
  ['exp(1)', 2.718281828459045, 1.4456468917292502e-16],
  ['log(10)', 2.302585092994046, -2.1707562233822494e-16],
  ['sqrt(2)', 1.4142135623730951, -9.667293313452913e-17],
  ['4 * atan(1)', 3.141592653589793, 1.2246467991473532e-16],
  ['1 / 3', 1 / 3, 2 ** -54 / 3],
])('%s has 31 digits', (text, leading, rest) => {
  const [high, low] = programOf(text)()
  expect(Math.abs(high - leading + (low - rest))).toBeLessThan(2e-31 * leading)
})

test.each([...FUNCTIONS])(
  '%s agrees with doubles, and its differences with its derivative',
  (name, { arity, apply, partials }) => {
    const call = (a) => `${name}(${arity === 1 ? a : `${a}, b`})`
    const value = programOf(call('a'))
    const slope = partials[0].replace(/\bf\b/g, call('a'))
    // With 16 digits, or with a wrong 25th, so small a step would show.
    const gap = programOf(`(${call('a + 1e-11')} - ${call('a - 1e-11')}) / 2e-11 - (${slope})`)
    fc.assert(
      fc.property(between(0.05, 0.95), between(1.1, 9), fc.constantFrom(1, -1, 7.3), (size, b, factor) => {
        const a = size * factor + 1e-3 * Math.PI
        fc.pre(Math.abs(apply(a, b)) < 20 && Math.abs(Math.abs(a) - 1) > 0.04)
        expect(value(a, b)[0]).toBeCloseTo(apply(a, b), 13)
        expect(Math.abs(gap(a, b)[0])).toBeLessThan(['radians', 'degrees'].includes(name) ? 1e-14 : 1e-16)
      }),
      seeded(20),
    )
  },
)
