import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { solve } from '../../solver'
import { boundsOf, centreOf, nodesOfFace, typeOfCell } from '../../solver/mesh/mesh'
import { PointMerger } from '../../solver/mesh/point-merger'
import { meshQuality } from '../../solver/mesh/quality'
import { bodiesOf, normalOfFace } from '../../solver/mesh/topology'
import { fixedIncrements, oneBody } from '../../solver/verification/models'
import { block, CELLS, expectNear, expectSound, listedCopy, meshed, shape, unsharedFaces } from './meshing'

const sector = (cell, angle = 90) => ({
  type: 'tube',
  innerRadius: 1,
  length: 1,
  angle,
  layers: [{ name: 'wall', thickness: 1, divisions: 1 }],
  hoopDivisions: 3,
  axialDivisions: 2,
  cell,
})
const expectBounds = ({ mesh }, bounds) =>
  boundsOf(mesh.coordinates)
    .flat()
    .forEach((value, k) => expect(value).toBeCloseTo(bounds[k], 12))
const bodyCount = ({ mesh }) => new Set(bodiesOf(mesh)).size

/** A set of a generated mesh as a selection by ids. */
function byIds(mesh, name) {
  const { members } = mesh.sets.get(`p.${name}`)
  return {
    name,
    type: 'ids',
    entity: 'faces',
    ids: [...members].map((face) => mesh.elementIds[Math.floor(face / 6)]),
    sides: [...members].map((face) => (face % 6) + 1),
  }
}

test('operations act in their order', () => {
  const [move, turn] = [
    { type: 'move', by: [5, 0, 0] },
    { type: 'rotate', angle: 90, point: [1, 0, 0] },
  ]
  expectBounds(shape(block([1, 2, 3], [1, 1, 1]), [move, turn]), [-1, 4, 0, 1, 5, 3])
  expectBounds(shape(block([1, 2, 3], [1, 1, 1]), [turn, move]), [4, -1, 0, 6, 0, 3])
})

describe.each(CELLS)('%s', (cell) => {
  const box = block([1, 2, 3], [2, 2, 2], { cell })

  test('mirrors with its faces', () => {
    const made = shape(box, [{ type: 'mirror', normal: [0, 0, 2], point: [0, 0, -1], keep: false }])
    expectSound(made)
    expectBounds(made, [0, 0, -5, 1, 2, -2])
    for (const face of made.mesh.sets.get('p.zMax').members) expect(normalOfFace(made.mesh, face)[2]).toBeCloseTo(-1)
  })

  test('makes one body of mirrored and patterned copies, without the faces between them', () => {
    const made = shape(box, [
      { type: 'mirror', normal: [1, 0, 0] },
      { type: 'linear-pattern', count: 3, step: [0, 0, 3] },
    ])
    expectSound(made)
    expect([made.warnings, bodyCount(made), made.mesh.sets.has('p.xMin')]).toEqual([[], 1, false])
    for (const [name, exact] of Object.entries({ xMax: 36, zMax: 4, copy3: 12 }))
      expectNear(made.measure(`p.${name}`), exact, 1e-12)
  })

  test('closes a ring of sectors', () => {
    const made = shape(sector(cell), [{ type: 'circular-pattern', count: 4 }])
    expectSound(made)
    expect(made.warnings).toEqual([])
    expect(made.mesh.nodeIds.length).toBe(shape({ ...sector(cell, 360), hoopDivisions: 12 }).mesh.nodeIds.length)
  })

  test('refines a listed mesh within its own cells, and its selections by ids follow', () => {
    const original = shape(sector(cell))
    const names = ['inner', 'outer', 'start', 'end', 'zMin', 'zMax']
    const rules = [
      ...names.map((name) => byIds(original.mesh, name)),
      {
        name: 'base',
        type: 'ids',
        ids: [...original.selections.convert(original.mesh.sets.get('p.zMin'), 'nodes')].map((node) => node + 1),
      },
      { name: 'first', type: 'ids', entity: 'elements', ids: [1] },
    ]
    const made = shape(
      listedCopy(original.mesh),
      [{ type: 'refine' }, { type: 'mirror', normal: [1, 0, 0], keep: false }],
      rules,
    )
    expect(made.errors).toEqual([])
    expect(made.mesh.elementIds.length).toBe(8 * original.mesh.elementIds.length)
    expectNear(made.volume, original.volume, 1e-9)
    for (const name of names) expectNear(made.measure(name), original.measure(`p.${name}`), 1e-4, name)
    expect(unsharedFaces(made.mesh).length).toBe(4 * unsharedFaces(original.mesh).length)
    expect(made.selections.get('base').members).toEqual(made.selections.convert(made.selections.get('zMin'), 'nodes'))
    expect(made.selections.get('first').members.length).toBe(8)
  })

  test.each(['linear', 'quadratic', 'full-quadratic'])('changes to %s order', (order) => {
    const operations = [{ type: 'order', order }]
    const [generated, listed] = [shape(box, operations), shape(listedCopy(shape(box).mesh), operations)]
    expect(typeOfCell(listed.mesh, 0).order).toBe(order === 'linear' ? 1 : 2)
    expect([listed.mesh.nodeIds.length, listed.mesh.cellTypes[0]]).toEqual([
      generated.mesh.nodeIds.length,
      generated.mesh.cellTypes[0],
    ])
    expectNear(listed.volume, 6, 1e-12)
  })
})

test('a raised order follows the true curve', () => {
  const { mesh, selections } = shape(sector('tet4'), [
    { type: 'move', by: [0, 0, 1] },
    { type: 'order' },
    { type: 'refine' },
  ])
  for (const node of selections.convert(mesh.sets.get('p.outer'), 'nodes'))
    expectNear(Math.hypot(mesh.coordinates[3 * node], mesh.coordinates[3 * node + 1]), 2, 1e-14)
})

test('refining keeps a crack open and tetrahedra in shape', () => {
  const apart = shape(block([1, 1, 1], [1, 1, 1], { cell: 'tet4' }), [
    { type: 'mirror', normal: [1, 0, 0], merge: false },
  ])
  const made = shape(listedCopy(apart.mesh), [{ type: 'refine', times: 3 }])
  expect([apart.warnings, bodyCount(made)]).toEqual([[], 2])
  const worst = ({ mesh }) => Math.max(...meshQuality(mesh).aspectRatio)
  expect(worst(made)).toBeLessThan(1.2 * worst(apart))
})

test('any run of operations keeps the mesh sound, and its volume', () => {
  const vector = fc.tuple(
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: -5, max: 5 }),
    fc.integer({ min: -5, max: 5 }),
  )
  const operation = fc.oneof(
    vector.map((by) => ({ type: 'move', by })),
    fc.record({ type: fc.constant('rotate'), axis: vector, point: vector, angle: fc.integer({ min: -400, max: 400 }) }),
    fc.record({ type: fc.constant('mirror'), normal: vector, point: vector, keep: fc.constant(false) }),
    fc.constantFrom({ type: 'order' }, { type: 'order', order: 'linear' }),
  )
  const property = fc.property(fc.constantFrom(...CELLS), fc.array(operation, { maxLength: 5 }), (cell, operations) => {
    const made = shape(block([1, 2, 3], [2, 1, 2], { cell }), [
      { type: 'mirror', normal: [0, 1, 0] },
      ...operations,
      { type: 'refine' },
    ])
    expectSound(made)
    expectNear(made.volume, 12, 1e-11)
    expectNear(made.measure('p.zMax'), 4, 1e-11)
  })
  fc.assert(property, { seed: 5, numRuns: 40 })
})

test.each([
  [{ type: 'linear-pattern', count: 2, step: [0.4, 0, 0] }, /operations 1: copies 1 and 2 overlap/],
  [{ type: 'linear-pattern', count: 2, step: [0, 0, 0] }, /step: cannot be zero/],
  [{ type: 'linear-pattern', count: 1e9, step: [1, 0, 0] }, /count: must be at most/],
  [{ type: 'mirror', normal: [1, 0, 0], point: [0.5, 0, 0] }, /overlap/],
  [{ type: 'circular-pattern', count: 5, step: 90 }, /copies 1 and 5 overlap/],
  [{ type: 'refine', times: 7 }, /the limit/],
])('refusal %#', (operation, reason) => {
  expect(shape(block([1, 1, 1], [2, 2, 2]), [operation]).errors).toEqual([expect.stringMatching(reason)])
})

test('copies that touch out of step are reported', () => {
  expect(
    shape(block([1, 1, 1], [2, 2, 2]), [{ type: 'linear-pattern', count: 2, step: [1, 0.2, 0] }]).warnings,
  ).toEqual([expect.stringMatching(/do not match/)])
})

describe('two parts', () => {
  const pair = (touching, more = {}, lowerTouching = undefined) => [
    { name: 'body', mesh: block([1, 1, 1], [2, 2, 2]), touching: lowerTouching },
    { name: 'top', mesh: block([1, 1, 1], [2, 2, 1], { origin: [0, 0, 1], ...more }), touching },
  ]

  test.each([
    ['merged', pair('merge'), 1],
    ['separate', pair('separate'), 2],
    ['separate against merged', pair('merge', {}, 'separate'), 2],
    ['apart', pair(undefined, { origin: [0, 0, 1.2] }), 2],
    ['undecided', pair(undefined), 2, /part "top": touches part "body" but is not joined/],
    ['of other divisions', pair('merge', { divisions: [4, 4, 1] }), 1, /do not match/],
    ['of other order', pair('merge', { cell: 'hex20' }), 1, /do not match/],
    ['of other cells', pair('merge', { cell: 'tet4' }), 1, /do not match/],
    ['overlapping', pair('separate', { origin: [0.1, 0.1, 0.2] }), 2, /overlaps part "body"/],
  ])('%s', (_, parts, bodies, warning) => {
    const made = meshed(parts)
    expect([made.errors, bodyCount(made)]).toEqual([[], bodies])
    expect(made.warnings).toEqual(warning ? [expect.stringMatching(warning)] : [])
    expect(new Set(made.mesh.nodeIds).size).toBe(made.mesh.nodeIds.length)
    for (const face of made.mesh.sets.get('body.zMax').members)
      expect(centreOf(made.mesh, nodesOfFace(made.mesh, face))[2]).toBe(1)
  })

  test('of different divisions on a curved surface are reported', () => {
    const parts = [
      { name: 'a', mesh: sector('hex8'), touching: 'merge' },
      { name: 'b', mesh: { ...sector('hex8'), innerRadius: 2, hoopDivisions: 7 } },
    ]
    expect(meshed(parts).warnings).toEqual([expect.stringMatching(/do not match/)])
  })

  test('carry a load as one bar when merged', async () => {
    const { summary } = await solve(
      oneBody(
        undefined,
        { type: 'linear-elastic', youngsModulus: 100, poissonsRatio: 0 },
        {
          ...fixedIncrements(1),
          strain: 'small',
          parts: pair('merge'),
          conditions: [
            { name: 'base', type: 'fixed', on: 'body.zMin' },
            { name: 'pull', type: 'force', on: 'top.zMax', value: [0, 0, 3] },
          ],
          probes: [{ name: 'u', type: 'displacement', component: 'z', on: 'top.zMax' }],
        },
      ),
    )
    expectNear(summary.probes.u, (3 * 2) / 100, 1e-9)
  })
})

test('points merge within the tolerance, also across the walls of buckets', () => {
  const merger = new PointMerger(0.01)
  for (let k = 0; k < 5000; k++) expect(merger.merge(k * 0.037, -k * 0.011, 1)).toBe(k)
  for (let k = 0; k < 5000; k++) expect(merger.merge(k * 0.037 + 0.005, -k * 0.011 - 0.005, 1.005)).toBe(k)
})
