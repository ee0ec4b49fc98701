import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { boundsOf, nodesOfFace } from '../../solver/mesh/mesh'
import { meshQuality } from '../../solver/mesh/quality'
import { normalOfFace } from '../../solver/mesh/topology'
import { block, CELLS, expectNear, expectSound, listedCopy, meshed, shape } from './meshing'

const { PI } = Math
const layers = [
  { name: 'a', thickness: 0.5, divisions: 1 },
  { name: 'b', thickness: 0.5, divisions: 2, grading: 2 },
]
const stack = [
  { name: 'a', share: 1 },
  { name: 'b', share: 3 },
]
const round = { arcDivisions: 2, radialDivisions: 1 }
const corners = (...list) => list.map(([x, y, arc, side]) => ({ at: [x, y], arc, side }))
const artery = { type: 'artery', innerRadius: 2, length: 10, layers, hoopDivisions: 8, axialDivisions: 16 }
// The lumen loses π (2Rδ − δ²) with δ = 0.8 cos², whose mean is 0.4 and mean square 0.24, over a length of 6.
const lost = PI * (4 * 0.4 - 0.24) * 6
const plaque = { stenosis: 0.4, length: 6, divisions: 2 }
const panel = {
  type: 'cylindrical-panel',
  radius: 5,
  thickness: 1,
  length: 3,
  startAngle: -30,
  endAngle: 90,
  hoopDivisions: 4,
  axialDivisions: 2,
}
const annulus = {
  type: 'slit-annulus',
  innerRadius: 6,
  outerRadius: 10,
  thickness: 1,
  hoopDivisions: 12,
  radialDivisions: 2,
}

/** Recipes, the closed-form measures of their sets ('' is the whole), and the cells that they refuse. */
const SHAPES = {
  'layered block': [
    block([2, 3, 4], [2, 3, 4], { layers: stack, grading: [3, 1, 0.5], origin: [5, -1, 2] }),
    { '': 24, a: 6, b: 18, 'a/b': 6, xMin: 12, yMax: 8, zMax: 6 },
  ],
  'tapered panel': [
    { type: 'tapered-panel', length: 48, rootHeight: 44, tipHeight: 16, rise: 44, thickness: 10, divisions: [3, 2, 1] },
    { '': 14400, xMin: 440, xMax: 160, yMin: 10 * Math.hypot(48, 44) },
  ],
  tube: [
    { type: 'tube', innerRadius: 1, length: 2, layers, hoopDivisions: 12, axialDivisions: 1 },
    { '': 6 * PI, a: 2.5 * PI, inner: 4 * PI, outer: 8 * PI, 'a/b': 6 * PI, zMin: 3 * PI },
  ],
  sector: [
    { type: 'tube', innerRadius: 1, length: 2, angle: 60, layers, hoopDivisions: 2, axialDivisions: 2 },
    { '': PI, start: 2, end: 2 },
  ],
  'curved beam': [
    { type: 'curved-beam', radius: 10, angle: 45, width: 2, height: 4, hoopDivisions: 3, layers: stack },
    { '': 20 * PI, a: 5 * PI, start: 8, end: 8, inner: 9 * PI, outer: 11 * PI, zMax: 5 * PI },
  ],
  'cylindrical panel': [
    { ...panel, layers: stack },
    { '': 10 * PI, a: 2.3125 * PI, 'a/b': 9.5 * PI, start: 3, end: 3, inner: 9 * PI, zMin: (10 * PI) / 3 },
  ],
  'closed panel': [{ ...panel, startAngle: 152.2, endAngle: 512.2, hoopDivisions: 12 }, { '': 30 * PI }],
  'slit annulus': [
    { ...annulus, layers: stack },
    { '': 64 * PI, b: 48 * PI, start: 4, end: 4, inner: 12 * PI, outer: 20 * PI },
  ],
  cylinder: [
    { type: 'cylinder', radius: 2, length: 4, ...round, axialDivisions: 2, layers: stack },
    { '': 16 * PI, a: 4 * PI, outer: 16 * PI, 'a/b': 4 * PI },
  ],
  'half cylinder': [
    { type: 'cylinder', radius: 2, length: 3, ...round, axialDivisions: 1, portion: 'half' },
    { '': 6 * PI, yCut: 12 },
  ],
  'quarter disc': [
    {
      type: 'disc',
      radius: 4,
      thickness: 1,
      rings: [
        { name: 'spot', radius: 2, divisions: 1 },
        { name: 'ring', radius: 3, divisions: 1 },
      ],
      ...round,
      thicknessDivisions: 2,
      layers: stack,
      portion: 'quarter',
    },
    {
      '': 4 * PI,
      spot: PI,
      'spot.zMax': PI,
      'ring.a/b': 1.25 * PI,
      'rim.zMin': 1.75 * PI,
      'spot/ring': PI,
      xCut: 4,
      yCut: 4,
    },
  ],
  sphere: [{ type: 'sphere', radius: 2, ...round }, { '': (32 * PI) / 3, outer: 16 * PI }, /wedge|16|18/],
  'coated octant': [
    { type: 'sphere', radius: 1, ...round, layers, portion: 'octant' },
    { '': (4 * PI) / 3, core: PI / 6, 'core/a': PI / 2, xCut: PI, yCut: PI, zCut: PI },
    /wedge|16|18/,
  ],
  'half shell': [
    { type: 'spherical-shell', innerRadius: 1, layers, arcDivisions: 2, portion: 'half' },
    { '': (14 * PI) / 3, inner: 2 * PI, 'a/b': 4.5 * PI, zCut: 3 * PI },
  ],
  'quarter shell': [
    { type: 'spherical-shell', innerRadius: 1, layers, arcDivisions: 2, portion: 'quarter' },
    { '': (7 * PI) / 3, yCut: 1.5 * PI },
  ],
  plate: [
    {
      type: 'plate-with-hole',
      size: [10, 6, 1],
      holeRadius: 1,
      arcDivisions: 2,
      radialDivisions: 2,
      thicknessDivisions: 1,
    },
    { '': 60 - PI, hole: 2 * PI, xMin: 6, xMax: 6, yMin: 10, yMax: 10 },
  ],
  'quarter plate': [
    {
      type: 'plate-with-hole',
      size: [6, 12, 1],
      holeRadius: 1,
      arcDivisions: 2,
      radialDivisions: 2,
      thicknessDivisions: 1,
      portion: 'quarter',
    },
    { '': 18 - PI / 4, xCut: 5, yCut: 2, xMax: 6, yMax: 3 },
  ],
  'notched extrusion': [
    {
      type: 'extrusion',
      profile: corners([0, 0], [4, 0], [4, 2, -90, 'notch'], [2, 4], [0, 4]),
      length: 2,
      cellSize: 1,
      axialDivisions: 1,
    },
    { '': 32 - 2 * PI, notch: 2 * PI, side1: 8, zMax: 16 - PI },
  ],
  torus: [
    {
      type: 'revolution',
      profile: corners([2, 0, 180, 'skin'], [4, 0, 180, 'skin']),
      angle: 90,
      cellSize: 1,
      hoopDivisions: 4,
    },
    { '': 1.5 * PI ** 2, skin: 3 * PI ** 2, start: PI, end: PI },
  ],
  cone: [
    { type: 'revolution', profile: corners([0, 0], [0, 4], [3, 0]), cellSize: 1.5, hoopDivisions: 12 },
    { '': 12 * PI, side2: 15 * PI, side3: 9 * PI },
    /wedge|27|16|18/,
  ],
  'hollow ball': [
    {
      type: 'revolution',
      profile: corners([0, -2, 180, 'out'], [0, 2], [0, 1, -180, 'in'], [0, -1]),
      angle: 90,
      cellSize: 0.7,
      hoopDivisions: 3,
    },
    { '': (7 * PI) / 3, out: 4 * PI, in: PI, start: 1.5 * PI },
    /wedge|27|16|18/,
  ],
  'half artery': [
    { ...artery, angle: 180, plaque },
    {
      '': (50 * PI + lost) / 2,
      b: 13.75 * PI,
      plaque: (PI * (2.5 ** 2 - 2.25 ** 2) * 6 + lost + PI * 0.5 * 0.4 * 6) / 2,
      outer: 30 * PI,
    },
  ],
  'artery sector': [
    { ...artery, angle: 90, hoopDivisions: 4, plaque: { ...plaque, eccentricity: 0, centre: 0 } },
    { '': (50 * PI + lost / 2) / 4 },
  ],
}

describe.each(Object.entries(SHAPES))('%s', (_, [recipe, measures, refused]) => {
  test.each(CELLS)('of %s conforms, and converges to its closed forms', (cell) => {
    const [coarse, fine] = [0, 1].map((times) => shape({ ...recipe, cell }, [{ type: 'refine', times }]))
    if (refused?.test(cell)) return expect(coarse.errors).toEqual([expect.stringMatching(/mesh, cell: .*cannot/)])
    expectSound(coarse)
    expectSound(fine)
    expect(coarse.warnings).toEqual([])
    // The third direction of a revolution runs round its axis.
    const isLinear = /^(hex8|tet4|wedge6)$/.test(cell) || (/16|18/.test(cell) && recipe.type === 'revolution')
    const order = isLinear ? 2 : 4
    for (const [name, exact] of Object.entries(measures)) {
      const [before, after] = [coarse, fine].map(({ measure }) =>
        Math.abs(measure(name ? `p.${name}` : 'p') / exact - 1),
      )
      expect(after, name).toBeLessThan(order === 2 ? 0.03 : 3e-4)
      if (after > 1e-11) expect(Math.log2(before / after), name).toBeGreaterThan(order - 0.4)
    }
  })

  test('has named faces that look the way of their names', () => {
    const { mesh } = shape(recipe)
    const flat = [...mesh.sets].filter(
      ([name]) => /[xyz](Min|Max|Cut)$/.test(name) && !(recipe.type === 'tapered-panel' && name[2] === 'y'),
    )
    for (const [name, { members }] of flat) {
      const axis = 'xyz'.indexOf(name.at(-4))
      for (const face of members)
        expect(normalOfFace(mesh, face)[axis], name).toBeCloseTo(name.endsWith('Max') ? 1 : -1, 9)
    }
  })
})

test('a panel lies between its angles', () => {
  const { mesh } = shape(panel)
  for (const face of mesh.sets.get('p.start').members) expect(normalOfFace(mesh, face)[0]).toBeCloseTo(-0.5, 9)
  for (const face of mesh.sets.get('p.end').members) expect(normalOfFace(mesh, face)[0]).toBeCloseTo(-1, 9)
})

describe('the lips of a slit share no node', () => {
  function expectOpen({ mesh }, perLip) {
    const lips = ['p.start', 'p.end'].map((name) =>
      [...mesh.sets.get(name).members].flatMap((face) => nodesOfFace(mesh, face)),
    )
    expect(new Set(lips.flat()).size).toBe(2 * perLip)
  }

  test('when refined, or in 2D', () => {
    expectOpen(shape(annulus, [{ type: 'refine' }, { type: 'order', order: 'full-quadratic' }]), 9 * 5)
    expectOpen(shape({ ...annulus, cell: 'quad4' }), 3)
  })

  test.each([
    { type: 'mirror', normal: [0, 0, 1] },
    { type: 'linear-pattern', count: 2, step: [0, 0, 1] },
  ])('after a $type, which joins each lip to its like', (operation) => {
    const made = shape(annulus, [operation])
    expectSound(made)
    expect(made.warnings).toEqual([])
    expectOpen(made, 3 * 3)
  })

  test('when merged with a closed ring, which can follow only one of them', () => {
    const hub = { type: 'curved-beam', radius: 5, width: 2, height: 1, angle: 360, hoopDivisions: 12 }
    const made = meshed([
      { name: 'hub', mesh: hub, touching: 'merge' },
      { name: 'p', mesh: annulus },
    ])
    expectOpen(made, 3 * 2)
    expect(made.mesh.nodeIds.length).toBe(13 * 6 + 12 * 2)
    expect(made.warnings).toEqual([expect.stringMatching(/not properly joined/)])
  })
})

test('grading makes the last cell so many times the first', () => {
  const { coordinates } = shape(block([7, 1, 1], [3, 1, 1], { grading: [4, 1, 1] })).mesh
  const xs = [...new Set(coordinates.filter((_, k) => k % 3 === 0))].sort()
  xs.forEach((x, k) => expect(x).toBeCloseTo([0, 1, 3, 7][k], 12))
})

test('the throat of an artery is a circle of the asked size, against the wall opposite the plaque', () => {
  const { mesh } = shape({ ...artery, hoopDivisions: 16, plaque: { stenosis: 0.7, length: 6 } })
  const nodes = [...mesh.sets.get('p.inner').members].flatMap((face) => nodesOfFace(mesh, face))
  const throat = nodes
    .map((node) => [...mesh.coordinates.subarray(3 * node, 3 * node + 3)])
    .filter(([, , z]) => Math.abs(z - 5) < 1e-9)
  boundsOf(throat.flat())
    .flat()
    .forEach((value, k) => expect(value).toBeCloseTo([-2, -0.6, 5, -0.8, 0.6, 5][k], 9))
})

test('a sector of an eccentric artery has a flat cut', () => {
  const { mesh } = shape({ ...artery, angle: 90, plaque })
  for (const face of mesh.sets.get('p.end').members) expect(normalOfFace(mesh, face)[0]).toBeCloseTo(-1, 9)
})

test('a rectangular profile gets a regular grid, and may repeat its first corner', () => {
  const { mesh } = shape({
    type: 'extrusion',
    profile: corners([0, 0], [6, 0], [6, 4], [0, 4], [0, 0]),
    length: 1,
    cellSize: 0.5,
    axialDivisions: 2,
  })
  expect(mesh.elementIds.length).toBe(12 * 8 * 2)
  expectNear(Math.min(...meshQuality(mesh).scaledJacobian), 1, 1e-9)
})

test('any star-shaped polygon, either way round and at any scale, extrudes and revolves to its closed form', () => {
  const radii = fc.array(fc.integer({ min: 3, max: 10 }), { minLength: 3, maxLength: 12 })
  const cells = fc.constantFrom('hex8', 'tet4', 'wedge6')
  const property = fc.property(
    radii,
    fc.boolean(),
    fc.constantFrom(1e-6, 1, 1e4),
    fc.integer({ min: 1, max: 9 }),
    cells,
    (list, backwards, unit, size, cell) => {
      const points = list.map((r, k) => [
        unit * (11 + r * Math.cos((2 * PI * k) / list.length)),
        unit * r * Math.sin((2 * PI * k) / list.length),
      ])
      const shoelace = (weight) =>
        points.reduce((total, [x, y], k) => {
          const [a, b] = points.at(k - 1)
          return total + (a * y - x * b) * weight(a, x)
        }, 0)
      const common = { profile: corners(...(backwards ? points.toReversed() : points)), cellSize: size * unit, cell }
      const prism = shape({ type: 'extrusion', ...common, length: unit, axialDivisions: 1 })
      expectSound(prism)
      expectNear(prism.volume, unit * shoelace(() => 1 / 2), 1e-9)
      // Pappus, for a ring of two flat segments of 10°.
      const ring = shape({ type: 'revolution', ...common, angle: 20, hoopDivisions: 2 })
      expectSound(ring)
      expectNear(ring.volume, 2 * Math.sin(PI / 18) * shoelace((a, b) => (a + b) / 6), 1e-9)
    },
  )
  fc.assert(property, { seed: 3, numRuns: 60 })
})

test('any stepped shaft on the axis revolves to its closed form', () => {
  const steps = fc
    .array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 })
    .map((list) => [...new Set(list)])
  const property = fc.property(
    steps,
    fc.constantFrom(0.6, 1, 5),
    fc.constantFrom('hex8', 'hex20', 'tet4', 'tet10'),
    (radii, cellSize, cell) => {
      const points = [
        [0, 0],
        ...radii.flatMap((r, k) => [
          [r, k],
          [r, k + 1],
        ]),
        [0, radii.length],
        [0, 0.5],
      ]
      const made = shape({
        type: 'revolution',
        profile: corners(...points),
        angle: 4,
        hoopDivisions: 2,
        cellSize,
        cell,
      })
      expectSound(made)
      expectNear(made.volume, (radii.reduce((total, r) => total + r * r, 0) * PI) / 90, 3e-4)
    },
  )
  fc.assert(property, { seed: 4, numRuns: 30 })
})

test('thin shells and rounded profiles mesh at any cell size', () => {
  for (const cellSize of [0.05, 0.4, 100]) {
    const dome = shape({
      type: 'revolution',
      profile: corners([5, 0, 90], [0, 5], [0, 4.95, -90], [4.95, 0]),
      angle: 10,
      hoopDivisions: 1,
      cellSize,
      cell: 'hex20',
    })
    expectSound(dome)
    expectNear(dome.volume, (PI * (125 - 4.95 ** 3)) / 54, 1e-3)
    const crescent = shape({
      type: 'extrusion',
      profile: corners([0, 0, 180], [2, 0, -90]),
      length: 1,
      axialDivisions: 1,
      cellSize,
      cell: 'hex20',
    })
    expectSound(crescent)
    expectNear(crescent.volume, 1, 1e-3)
  }
})

test('a listed mesh is the mesh that was listed', () => {
  const { mesh } = shape(SHAPES.cone[0])
  expect(shape(listedCopy(mesh)).volume).toBeCloseTo(shape(SHAPES.cone[0]).volume, 10)
})

const prism = (...list) => ({ type: 'extrusion', profile: corners(...list), length: 1, cellSize: 1, axialDivisions: 1 })
const turned = (...list) => ({ type: 'revolution', profile: corners(...list), cellSize: 1, hoopDivisions: 8 })
const tetrahedron = { type: 'explicit', nodeIds: [1, 2, 3, 4], coordinates: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1] }

test.each([
  [block([1, 1, 1], [1000, 1000, 1000]), /1,000,000,000 elements; the limit/],
  [block([1, 1, 1], [1e12, 1, 1]), /the limit/],
  [block([1, 1, 1], [1, 1, 1], { layers: [{ name: 'zMax' }] }), /both faces and a layer/],
  [{ ...SHAPES.tube[0], hoopDivisions: 2 }, /hoopDivisions: needs at least 3/],
  [{ ...SHAPES['curved beam'][0], width: 20 }, /width: must be less than twice the radius/],
  [{ ...panel, thickness: 11 }, /thickness: .*reach the axis/],
  [{ ...panel, endAngle: -30 }, /endAngle: must be above the start angle/],
  [{ ...panel, endAngle: 331 }, /endAngle: .*at most 360/],
  [{ ...annulus, outerRadius: 6 }, /outerRadius: must be more than the inner/],
  [{ ...SHAPES.plate[0], holeRadius: 3 }, /holeRadius: .*cuts the plate in two/],
  [{ ...SHAPES['quarter disc'][0], radius: 2.5 }, /rings 2, radius: must be less than the disc's/],
  [{ ...artery, plaque: { ...plaque, centre: 11 } }, /must lie in the artery/],
  [{ ...artery, plaque: { ...plaque, capThickness: 0.5 } }, /capThickness: must be less/],
  [{ ...artery, angle: 90, plaque: { ...plaque, stenosis: 0.6 } }, /no sector can be cut/],
  [prism([0, 0], [2, 2], [2, 0], [0, 2]), /profile 1: .*crosses or touches the side from corner 3/],
  [prism([0, 0], [1, 0], [2, 0]), /crosses or touches/],
  [prism([0, 0], [1, 0]), /encloses no area/],
  [prism([0, 0], [1, 0], [1, 0], [0, 1]), /profile 2: is at the same place/],
  [{ ...prism([0, 0], [1, 0], [0, 1]), cellSize: 1e-9 }, /the limit/],
  [turned([-1, 0], [1, 0], [1, 1]), /across the axis/],
  [turned([0, 0], [1, -1], [1, 1]), /single point/],
  [{ ...tetrahedron, cells: [{ type: 'tet4', ids: [1], nodes: [1, 2, 3, 9] }] }, /uses node 9/],
  [{ ...tetrahedron, nodeIds: [1, 2, 3, 3], cells: [] }, /node 3 is listed twice/],
  [{ ...tetrahedron, cells: [{ type: 'tet4', ids: [7], nodes: [2, 1, 3, 4] }] }, /element 7 is inverted/],
])('refusal %#', (recipe, reason) => expect(shape(recipe).errors).toEqual([expect.stringMatching(reason)]))
