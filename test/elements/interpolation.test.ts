import { describe, expect, test } from 'vitest'
import { extrapolationMatrix } from '../../solver/elements/extrapolation'
import { monomialAt } from '../../solver/mesh/monomials'
import { fullIntegration, quadratureRule } from '../../solver/elements/quadrature'
import { shapeFunctionsOf } from '../../solver/elements/shape-functions'
import { CELL_TYPES, FACE_LAYOUTS, layoutNamed } from '../../solver/mesh/cell-types'

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1))

describe.each([...CELL_TYPES, ...FACE_LAYOUTS])('$name', (layout) => {
  const shapes = shapeFunctionsOf(layout)

  test('each function is 1 at its node and 0 at the others', () => {
    layout.nodes.forEach((node, a) =>
      shapes.valuesAt(node).forEach((value, b) => expect(value).toBeCloseTo(+(a === b), 13)),
    )
  })

  test('slopes match differences', () => {
    const point = [0.21, 0.13, 0.37]
    for (const axis of [0, 1, 2]) {
      const [ahead, behind] = [1e-6, -1e-6].map((h) => shapes.valuesAt(point.with(axis, point[axis] + h)))
      ahead.forEach((value, a) =>
        expect(shapes.slopesAt(point)[3 * a + axis]).toBeCloseTo((value - behind[a]) / 2e-6, 8),
      )
    }
  })
})

test('a corner function of hex20 is the textbook one', () => {
  const [x, y, z] = [0.3, -0.2, 0.6]
  expect(shapeFunctionsOf(layoutNamed('hex20')).valuesAt([x, y, z])[6]).toBeCloseTo(
    ((1 + x) * (1 + y) * (1 + z) * (x + y + z - 2)) / 8,
    14,
  )
})

test.each([
  ['tri3', 2, 1, 1],
  ['tri3', 2, 2, 2],
  ['tri3', 2, 3, 4],
  ['tet4', 3, 1, 1],
  ['tet4', 3, 2, 2],
  ['tet4', 3, 4, 5],
])('the %s rule (dimension %i) of count %i is exact to degree %i', (name, dimension, count, degree) => {
  const rule = quadratureRule(layoutNamed(name), [count, count, count])
  for (let a = 0; a <= degree; a++) {
    for (let b = 0; a + b <= degree; b++) {
      for (let c = 0; a + b + c <= degree && (c === 0 || dimension === 3); c++) {
        const sum = rule.reduce((total, { natural, weight }) => total + weight * monomialAt([a, b, c], natural), 0)
        expect(sum).toBeCloseTo((factorial(a) * factorial(b) * factorial(c)) / factorial(a + b + c + dimension), 14)
      }
    }
  }
})

test.each(CELL_TYPES.filter(({ name }) => name !== 'tet4' && name !== 'tri3'))(
  '$name extrapolates a linear field exactly',
  (type) => {
    const points = quadratureRule(type, fullIntegration(type)).map(({ natural }) => natural)
    const field = ([x, y, z]) => 1 + 2 * x - 3 * y + 5 * z
    const matrix = extrapolationMatrix(type, points)
    type.nodes.forEach((node, a) => {
      expect(points.reduce((sum, point, q) => sum + matrix[a * points.length + q] * field(point), 0)).toBeCloseTo(
        field(node),
        10,
      )
    })
  },
)
