import { expect, test } from 'vitest'
import { withErrors } from '../../solver/analysis/order-study'
import { prepare } from '../../solver/analysis/prepare'
import { cellTypeNamed } from '../../solver/mesh/cell-types'
import { distortedCube } from '../../solver/verification/distorted-cube'
import { fixedIncrements, oneBody, probesOf, rollers, solved } from '../../solver/verification/models'
import { block, expectClose, messagesOf, STEEL } from '../support/models'
import { noise } from '../support/random'

const LINEAR = { strain: 'small', ...fixedIncrements(1) }
const hierarchical = (order) => ({ formulation: 'hierarchical', order })
const clamp = { name: 'clamp', type: 'fixed', on: 'body.zMin' }

const shell = (cell = 'hex8') => ({
  type: 'spherical-shell',
  innerRadius: 1,
  layers: [{ name: 'wall', thickness: 0.5, divisions: 1 }],
  portion: 'octant',
  arcDivisions: 1,
  cell,
})

test.each(['hex8', 'hex20'])("three %s cells of a sphere have its true volume, and Lamé's solution", async (cell) => {
  const conditions = [...rollers('xCut', 'yCut', 'zCut'), { name: 'p', type: 'pressure', on: 'body.inner', value: 1 }]
  const probes = [
    { name: 'least', type: 'displacement', on: 'body.inner', reduce: 'min' },
    { name: 'most', type: 'displacement', on: 'body.inner', reduce: 'max' },
    { name: 'hoop', type: 'stress', component: 'max-principal', on: 'body.outer' },
    { name: 'cavity', type: 'enclosed-volume', on: 'body.inner' },
  ]
  const project = oneBody(shell(cell), STEEL, { ...LINEAR, conditions, probes }, hierarchical(7))
  expectClose(prepare(project).volume, (Math.PI / 6) * (1.5 ** 3 - 1), 1e-6)
  const [A, B] = [1 / (1.5 ** 3 - 1), 1.5 ** 3 / (1.5 ** 3 - 1)]
  const found = await probesOf(project)
  for (const name of ['least', 'most']) expectClose(found[name], (0.4 * A + 0.65 * B) / 200_000, 1e-4)
  expectClose(found.hoop, 1.5 * A, 1e-3)
  expectClose(found.cavity, Math.PI / 6, 1e-4)
})

test('the true shape follows a mirror, a turn and a pattern', () => {
  const layers = [{ name: 'wall', thickness: 1, divisions: 1 }]
  const mesh = { type: 'tube', innerRadius: 1, length: 1, angle: 90, layers, hoopDivisions: 1, axialDivisions: 1 }
  const operations = [
    { type: 'mirror', normal: [1, 0, 0] },
    { type: 'linear-pattern', count: 2, step: [0, 0, 1] },
    { type: 'rotate', angle: 30, axis: [1, 1, 0] },
  ]
  const project = oneBody(mesh, STEEL, { parts: [{ name: 'body', mesh, operations }] }, hierarchical(2))
  expectClose(prepare(project).volume, 3 * Math.PI, 1e-9)
})

/** Lists each cell's corners from another corner and in another sense. */
function shuffled(mesh) {
  const random = noise(3)
  const { nodes } = cellTypeNamed('hex8')
  const turns = [([a, b, c]) => [b, c, a], ([a, b, c]) => [-b, a, c]].map((turn) =>
    nodes.map((node) => nodes.findIndex((other) => other.join() === turn(node).join())),
  )
  const [{ ids, nodes: listed }] = mesh.cells
  const turned = ids.flatMap((_, cell) => {
    let own = listed.slice(8 * cell, 8 * cell + 8)
    for (let k = 0; k < 9; k++) own = turns[+(random() > 0)].map((a) => own[a])
    return own
  })
  return { ...mesh, cells: [{ type: 'hex8', ids, nodes: turned }] }
}

const skin = (draft) => ({
  selections: [
    { name: 'skin', type: 'box', from: [0, 0, 0], to: [1, 1, 1] },
    { name: 'half', type: 'box', entity: 'elements', from: [0, 0, 0], to: [0.4, 1, 1] },
    { name: 'rest', type: 'combination', operation: 'difference', of: ['all', 'half'] },
  ],
  ...LINEAR,
  ...draft,
})

function prescribed([x, y, z]) {
  return {
    conditions: [{ name: 'all round', type: 'displacement', on: 'skin', x, y, z }],
    probes: [{ name: 'error', type: 'error', exact: [x, y, z].map((value) => ({ value })) }],
  }
}

test('a field of degree 5 is found exactly, however the cells are turned', async () => {
  // The gradient of a harmonic function is in equilibrium: here that of Re (x + i y)⁵ z.
  const field = [
    '5 * z * (x^4 - 6 * x^2 * y^2 + y^4)',
    '20 * z * x * y * (y^2 - x^2)',
    'x^5 - 10 * x^3 * y^2 + 5 * x * y^4',
  ]
  const even = distortedCube('hex8')
  even.coordinates = even.coordinates.map((x) => Math.round(3 * x) / 3)
  const { error } = await probesOf(oneBody(shuffled(even), STEEL, skin(prescribed(field)), hierarchical(5)))
  expect(error).toBeLessThan(1e-10)
})

test('cubic tetrahedra find a cubic field exactly', async () => {
  const field = ['3 * z * (x^2 - y^2)', '-6 * x * y * z', 'x^3 - 3 * x * y^2']
  const { error } = await probesOf(
    oneBody(distortedCube('tet10'), STEEL, skin(prescribed(field)), { formulation: 'cubic' }),
  )
  expect(error).toBeLessThan(1e-10)
})

test.each([hierarchical(2), { formulation: 'displacement' }])(
  'order 4 beside %o passes the patch test',
  async (other) => {
    const sections = [
      { name: 'high', on: 'half', material: 'material', ...hierarchical(4) },
      { name: 'low', on: 'rest', material: 'material', ...other },
    ]
    const draft = skin({ ...prescribed(['x + 2 * y', 'z - y', '3 * x']), sections })
    expect((await probesOf(oneBody(shuffled(distortedCube('hex8')), STEEL, draft))).error).toBeLessThan(1e-10)
  },
)

test('two opposite faces of one cell hold only themselves', async () => {
  const conditions = [
    { name: 'ends', type: 'fixed', on: 'ends' },
    { name: 'weight', type: 'body-force', on: 'all', value: [0, 0, 8] },
  ]
  const selections = [{ name: 'ends', type: 'combination', of: ['body.zMin', 'body.zMax'] }]
  const probes = [{ name: 'middle', type: 'displacement', at: [0.2, 0.7, 0.5] }]
  const material = { ...STEEL, youngsModulus: 1, poissonsRatio: 0 }
  const project = block(
    material,
    { ...LINEAR, conditions, selections, probes },
    { divisions: [1, 1, 1] },
    hierarchical(3),
  )
  expectClose((await probesOf(project)).middle, 1, 1e-10)
})

test.each([
  ['hex8', hierarchical(6), 1],
  ['tet10', { formulation: 'cubic' }, 3],
])('%s with %o has the frequency and the torque of a round bar', async (cell, section, along) => {
  const layers = [{ name: 'wall', thickness: 1, divisions: 1 }]
  const mesh = {
    type: 'tube',
    innerRadius: 1,
    length: 10,
    layers,
    hoopDivisions: cell === 'hex8' ? 4 : 10,
    axialDivisions: along,
    cell,
  }
  const material = { type: 'linear-elastic', youngsModulus: 2, poissonsRatio: 0, density: 1 }
  const draft = {
    strain: 'small',
    conditions: [clamp, { name: 'turn', type: 'displacement', on: 'body.zMax', x: '-y', y: 'x', steps: ['twist'] }],
    steps: [
      { name: 'modes', type: 'modes', count: 4 },
      { name: 'twist', type: 'static', increments: { type: 'fixed', count: 1 } },
    ],
    probes: [{ name: 'torque', type: 'torque', on: 'body.zMax' }],
  }
  const { summary } = await solved(oneBody(mesh, material, draft, section))
  expectClose(summary.frequencies[2], 1 / 40, 2e-3)
  expectClose(summary.probes.torque, ((Math.PI / 2) * 15) / 10, 2e-3)
})

test.each([
  [{ type: 'cylindrical-displacement', on: 'body.zMax', radial: 0.1 }, /direction that turns/],
  [{ type: 'rigid-plane', on: 'body.zMax', point: [0, 0, 1], normal: [0, 0, -1] }, /no contact or tie/],
  [{ type: 'equation', terms: [{ on: 'body.xMax' }, { on: 'body.xMin', factor: -1 }] }, /cannot bind the modes/],
  [{ type: 'force', on: 'between', value: [1, 0, 0] }, /between the corners/],
  [{ type: 'fixed', on: 'between' }, /between the corners/],
])('%o is refused', (condition, message) => {
  const selections = [{ name: 'between', type: 'nearest', point: [0.25, 0, 1] }]
  const project = block(
    STEEL,
    { selections, conditions: [clamp, { name: 'c', ...condition }] },
    { cell: 'hex20' },
    hierarchical(3),
  )
  expect(messagesOf(project)).toEqual([expect.stringMatching(message)])
})

test('a bulging face is no plane of symmetry', () => {
  const project = oneBody(shell(), STEEL, { conditions: rollers('inner') }, hierarchical(3))
  expect(messagesOf(project)).toEqual([expect.stringMatching(/curved/)])
})

test('the estimate finds the limit of energies that converge by a power law, and is cautious otherwise', () => {
  const rowsOf = (energyOf) =>
    [24, 60, 96, 150].map((unknowns, k) => ({ order: k + 1, unknowns, energy: energyOf(unknowns, k), probes: {} }))
  expectClose(withErrors(rowsOf((n) => 5 * (1 - 40 / n ** 2))).at(-1).error, Math.sqrt(40) / 150, 1e-6)
  expectClose(withErrors(rowsOf((_, k) => [4, 5.5, 4.95, 5][k])).at(-1).error, 0.1, 1e-9)
})
