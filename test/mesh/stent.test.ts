import fc from 'fast-check'
import { expect, test } from 'vitest'
import { emptyProject, prepare } from '../../solver'
import { areaOfFace } from '../../solver/elements/measures'
import { boundsOf, nodesOfFace } from '../../solver/mesh/mesh'
import { bodiesOf } from '../../solver/mesh/topology'
import { expectClose } from '../support/models'
import { between, seeded } from '../support/random'

const SIZES = {
  diameter: 1.2,
  length: 4.3,
  crowns: 6,
  rings: 4,
  strutWidth: 0.08,
  strutThickness: 0.1,
  crownRadius: 0.06,
  linkLength: 0.1,
}
const COARSE = { widthDivisions: 2, thicknessDivisions: 1, crownDivisions: 4, strutDivisions: 3 }

function stent(changes) {
  const { mesh, selections, volume, problems } = prepare({
    ...emptyProject(),
    parts: [{ name: 's', mesh: { type: 'stent', ...SIZES, ...COARSE, ...changes } }],
  })
  return {
    mesh,
    selections,
    volume,
    errors: problems
      .filter(({ path, severity }) => path[0] === 'parts' && severity === 'error')
      .map(({ message }) => message),
  }
}

test('the volume is that of the bent strip and its links', () => {
  const [pitch, radius, rise] = [(Math.PI * 1.1) / 12, 0.1, 1 - 0.08 - 0.2]
  // The centre line, found apart from the generator: the turn at which the straight part reaches the next crown.
  let [low, high] = [0.5, 3]
  const straightOf = (turn) => (rise + 2 * radius * Math.cos(turn)) / Math.sin(turn)
  while (high - low > 1e-12) {
    const turn = (low + high) / 2
    if (2 * radius * Math.sin(turn) + straightOf(turn) * Math.cos(turn) > pitch) low = turn
    else high = turn
  }
  const link = 0.08 * (0.1 + 0.28) - 2 * (0.04 * Math.sqrt(0.14 ** 2 - 0.04 ** 2) + 0.14 ** 2 * Math.asin(0.04 / 0.14))
  const struts = 48 * 0.08 * (2 * radius * low + straightOf(low))
  expectClose(stent({ cell: 'hex27' }).volume, 0.1 * (struts + 18 * link), 1e-3)
  expectClose(stent({ cell: 'hex27', pattern: 'open-cell' }).volume, 0.1 * (struts + 6 * link), 1e-3)
})

test('any stent is one body of its length with every outer face named, or is refused with a reason', () => {
  const design = fc.record({
    pattern: fc.constantFrom('closed-cell', 'open-cell'),
    portion: fc.constantFrom('whole', 'sector'),
    halfLength: fc.boolean(),
    linkSpacing: fc.constantFrom(2, 3),
    crowns: fc.constantFrom(3, 6, 6, 12),
    rings: fc.constantFrom(1, 2, 4, 5),
    diameter: between(0.8, 3),
    crownRadius: between(0.02, 0.12),
  })
  let built = 0
  fc.assert(
    fc.property(design, (changes) => {
      const { mesh, selections, errors } = stent(changes)
      if (errors.length)
        return void expect(errors).toEqual([
          expect.stringMatching(/do not fit|need a length|must divide|must be odd|even number|too flat/),
        ])
      built++
      expect(new Set(bodiesOf(mesh)).size).toBe(1)
      expectClose(boundsOf(mesh.coordinates)[1][2], 2.15, 1e-9)
      const named = new Set(
        selections.entries().flatMap(([, { entity, members }]) => (entity === 'faces' ? [...members] : [])),
      )
      expect([...named].sort((a, b) => a - b)).toEqual([...selections.outerFaces])
    }),
    seeded(60),
  )
  expect(built).toBeGreaterThan(20)
})

test.each([
  ['closed-cell', 30],
  ['open-cell', 90],
])('a %s sector ends on its planes of symmetry, and is its share of the whole', (pattern, angle) => {
  const { mesh, selections, volume } = stent({ pattern, portion: 'sector', halfLength: true })
  expectClose((volume * 720) / angle, stent({ pattern }).volume, 1e-9)
  for (const face of selections.get('s.end').members) {
    expect(areaOfFace(mesh, face)).toBeGreaterThan(0)
    for (const node of nodesOfFace(mesh, face))
      expect(Math.atan2(mesh.coordinates[3 * node + 1], mesh.coordinates[3 * node])).toBeCloseTo(
        (angle * Math.PI) / 180,
        9,
      )
  }
})
