import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { suggestSelection } from '../../solver/mesh/suggest-selection'
import { centreOf } from '../../solver/mesh/mesh'
import { block, CELLS, expectNear, shape } from './meshing'

const box = (cell = 'hex8') => block([4, 4, 2], [4, 4, 2], { cell })
const tube = {
  type: 'tube',
  innerRadius: 1,
  length: 4,
  layers: [{ name: 'wall', thickness: 1, divisions: 2 }],
  hoopDivisions: 16,
  axialDivisions: 4,
}

test.each(CELLS)('rules select by place on %s', (cell) => {
  const { measure, errors, selections } = shape(
    box(cell),
    [],
    [
      { name: 'top', type: 'plane', point: [9, 9, 2], normal: [0, 0, -3] },
      { name: 'side', type: 'surface', point: [4.1, 1, 1.9] },
      { name: 'skin', type: 'surface', point: [4, 1, 1], featureAngle: 90 },
      { name: 'half', type: 'box', from: [2, 4, 2], to: [0, 0, 0], entity: 'elements' },
      { name: 'patch', type: 'box', from: [0, 0, 0], to: [1, 2, 9], within: 'p.zMax' },
      { name: 'corner', type: 'nearest', point: [5, 5, 5] },
      { name: 'both', type: 'combination', of: ['top', 'side'] },
      { name: 'common', type: 'combination', operation: 'intersection', of: ['top', 'half'] },
      { name: 'rest', type: 'combination', operation: 'difference', of: ['top', 'patch'] },
      { name: 'level', type: 'plane', point: [0, 0, 2], normal: [0, 0, 1], entity: 'nodes' },
      { name: 'covered', type: 'combination', of: ['level'], entity: 'faces' },
    ],
  )
  expect(errors).toEqual([])
  for (const [name, exact] of Object.entries({
    top: 16,
    side: 8,
    skin: 64,
    half: 16,
    patch: 2,
    both: 24,
    common: 8,
    rest: 14,
    covered: 16,
  }))
    expectNear(measure(name), exact, 1e-12, name)
  expect(centreOf(selections.mesh, selections.get('corner').members)).toEqual([4, 4, 2])
})

test.each([
  [{ type: 'plane', point: [0, 0, 7], normal: [0, 0, 1] }, /finds no faces/],
  [{ type: 'combination', of: ['s'] }, /defined through itself/],
  [{ type: 'combination', of: ['p.top'] }, /no selection "p.top"; there are .*p.zMax/],
  [{ type: 'ids', ids: [999] }, /no node 999/],
  [{ type: 'ids', entity: 'faces', ids: [1], sides: [7] }, /no side 7/],
  [{ name: 'p.zMax', type: 'nearest', point: [0, 0, 0] }, /already has a set/],
])('refusal %#', (rule, reason) =>
  expect(shape(box(), [], [{ name: 's', ...rule }]).errors).toEqual([expect.stringMatching(reason)]),
)

describe('a pick', () => {
  function picked(recipe, entity, test, rules = []) {
    const made = shape(recipe, [], rules)
    const { selections } = made
    const members = selections
      .every(entity)
      .filter((member, k) => test(centreOf(made.mesh, selections.nodesOf(entity, member)), k))
    const suggestion = suggestSelection(made, { entity, members }, 'pick')
    const on = (operations) => shape(recipe, operations, JSON.parse(JSON.stringify([...rules, ...suggestion.rules])))
    expect(on([]).selections.get(suggestion.on)).toEqual({ entity, members })
    return {
      ...suggestion,
      types: suggestion.rules.map(({ type }) => type).join(),
      refined: () => on([{ type: 'refine' }]).measure(suggestion.on),
    }
  }
  const listed = (recipe) => {
    const { mesh } = shape(recipe)
    return {
      type: 'explicit',
      nodeIds: [...mesh.nodeIds],
      coordinates: [...mesh.coordinates],
      cells: [{ type: 'hex8', ids: [...mesh.elementIds], nodes: [...mesh.cellNodes].map((node) => node + 1) }],
    }
  }
  const radius = ([x, y]) => Math.hypot(x, y)
  const facet = 2 * Math.sin(Math.PI / 16)

  test.each([
    ['a named face', box(), 'faces', ([, , z]) => z === 2, '', 16],
    ['two named faces', box(), 'faces', ([x, , z]) => z === 2 || x === 0, 'combination', 24],
    ['a plane', listed(box()), 'faces', ([, , z]) => z === 2, 'plane', 16],
    ['a bore', listed(tube), 'faces', (c) => radius(c) < 1, 'surface', 64 * facet],
    ['one face', box(), 'faces', ([x, y, z]) => x === 1.5 && y === 0.5 && z === 2, 'box', 1],
    ['an L', box('tet4'), 'faces', ([x, y, z]) => z === 2 && (x < 1 || y < 2), 'box,box,combination', 10],
    ['a band of a bore', tube, 'faces', (c) => radius(c) < 1 && c[2] < 2, 'box', 128 * Math.sin(Math.PI / 32)],
    [
      'a band between coarse nodes',
      { ...tube, hoopDivisions: 6 },
      'faces',
      (c) => radius(c) > 1.7 && c[2] > 1 && c[2] < 2,
      'box',
      48 * Math.sin(Math.PI / 12),
    ],
    ['a node', box(), 'nodes', (c) => c.join() === '4,4,2', 'nearest', 1],
    [
      'two corners',
      box(),
      'nodes',
      (c) => c.join() === '4,4,2' || c.join() === '0,0,0',
      'nearest,nearest,combination',
      2,
    ],
    ['the nodes of a face', box(), 'nodes', ([x]) => x === 4, 'combination', 45],
    ['a circular edge', tube, 'nodes', (c) => radius(c) > 1.9 && c[2] === 0, 'combination', 32],
    ['a corner of elements', box(), 'elements', ([x, y]) => x < 2 && y < 1, 'box', 4],
  ])('of %s survives refinement', (_, recipe, entity, isPicked, types, measure) => {
    const found = picked(recipe, entity, isPicked)
    expect([found.types, found.fragile]).toEqual([types, false])
    expectNear(found.refined(), measure, 1e-9)
  })

  test('that is scattered is listed, and flagged', () => {
    expect(picked(tube, 'faces', (_, k) => k % 5 === 0)).toMatchObject({ types: 'ids', fragile: true })
  })

  test('takes a free name, and does not rest on listed ids', () => {
    const found = picked(box(), 'nodes', (_, k) => k === 0, [{ name: 'pick', type: 'ids', ids: [1] }])
    expect(found).toMatchObject({ on: 'pick 2', types: 'nearest' })
  })

  test('of anything is reproduced exactly', () => {
    const property = fc.property(
      fc.constantFrom(box('wedge15'), box('tet4'), tube),
      fc.constantFrom('faces', 'nodes', 'elements'),
      fc.array(fc.nat(31), { minLength: 1, maxLength: 12 }),
      (recipe, entity, places) => void picked(recipe, entity, (_, k) => places.includes(k)),
    )
    fc.assert(property, { seed: 6, numRuns: 30 })
  })
})
