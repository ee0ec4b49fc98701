import { describe, expect, it } from 'vitest'
import { locatePoint } from '../../solver/elements/point-location'
import { nodesOfCell } from '../../solver/mesh/mesh'
import { meshQuality } from '../../solver/mesh/quality'
import { normalOfFace } from '../../solver/mesh/topology'
import { PLANE_CELL_LABELS } from '../../solver/model/schema/mesh-fields'
import { block, expectNear, expectSound, listedCopy, meshed, shape } from './meshing'

const { PI } = Math
const layers = [
  { name: 'a', thickness: 1, divisions: 2 },
  { name: 'b', thickness: 1, divisions: 1 },
]
const round = { arcDivisions: 6, radialDivisions: 2 }
const profile = [{ at: [0, 0] }, { at: [2, 0], arc: 90, side: 'dome' }, { at: [0, 2], side: 'axis' }]
const rectangle = (cell, more = {}) => ({ type: 'rectangle', size: [4, 2], divisions: [4, 2], cell, ...more })

// prettier-ignore
const SHAPES = [
  [block([4, 2, 7], [3, 2, 5], { origin: [1, 1, 1] }), { p: 8, 'p.xMax': 2, 'p.yMin': 4 }],
  [rectangle('', { layersAlong: 'x', layers: [{ name: 'a', share: 3 }, { name: 'b' }] }), { 'p.a': 6, 'p.b': 2, 'p.a/b': 2, 'p.yMax': 4 }],
  [{ type: 'tube', innerRadius: 1, length: 5, layers, hoopDivisions: 48, axialDivisions: 3 }, { 'p.a': 3 * PI, 'p.a/b': 4 * PI, 'p.inner': 2 * PI }],
  [{ type: 'tube', innerRadius: 1, length: 5, angle: 90, layers, hoopDivisions: 12, axialDivisions: 3 }, { p: 2 * PI, 'p.start': 2, 'p.end': 2 }],
  [{ type: 'cylinder', radius: 2, length: 1, axialDivisions: 2, ...round }, { p: 4 * PI, 'p.outer': 4 * PI }],
  [{ type: 'disc', radius: 2, thickness: 1, thicknessDivisions: 2, portion: 'half', rings: [{ name: 'c', radius: 1, divisions: 1 }], ...round }, { 'p.c': PI / 2, 'p.yCut': 4 }],
  [{ type: 'plate-with-hole', size: [10, 4, 1], holeRadius: 1, thicknessDivisions: 1, ...round }, { p: 40 - PI, 'p.hole': 2 * PI }],
  [{ type: 'tapered-panel', length: 48, rootHeight: 44, tipHeight: 16, rise: 44, thickness: 1, divisions: [4, 4, 2] }, { p: 1440, 'p.xMax': 16 }],
  [{ type: 'extrusion', profile, length: 3, cellSize: 0.2, axialDivisions: 2 }, { p: PI, 'p.dome': PI }],
  [{ type: 'revolution', profile, cellSize: 0.2, hoopDivisions: 8 }, { p: PI, 'p.axis': 2 }],
  [{ type: 'sphere', radius: 1, layers, ...round }, { 'p.core': PI / 2, 'p.xCut': 6, 'p.outer': 3 * PI }],
  [{ type: 'spherical-shell', innerRadius: 1, layers, portion: 'half', arcDivisions: 6 }, { p: 2 * PI, 'p.yCut': 2, 'p.inner': PI / 2 }],
]

describe.each(Object.keys(PLANE_CELL_LABELS))('%s cells', (cell) => {
  it.each(SHAPES)('fill the section of a $type', (recipe, measures) => {
    const made = shape({ ...recipe, cell })
    expectSound(made)
    const share = ['quad4', 'tri3'].includes(cell) ? 4e-3 : 1e-5
    for (const [name, value] of Object.entries(measures)) expectNear(made.measure(name), value, share, name)
  })

  it('are refined, mirrored, turned over and repeated, whether generated or listed', () => {
    const operations = [
      { type: 'refine' },
      { type: 'mirror', normal: [1, 0, 0] },
      { type: 'rotate', angle: 180, axis: [1, 0, 0] },
      { type: 'linear-pattern', count: 2, step: [0, 2, 0] },
      { type: 'order', order: 'quadratic' },
    ]
    const generated = shape(rectangle(cell), operations)
    expectSound(generated)
    const listed = shape(listedCopy(shape(rectangle(cell)).mesh), operations)
    for (const { errors, warnings, volume, mesh } of [generated, listed]) {
      expect([...errors, ...warnings]).toEqual([])
      expectNear(volume, 32, 1e-12)
      expect(mesh.nodeIds.length).toBe(33 * 17 - (cell.startsWith('quad') ? 128 : 0))
    }
  })

  it('hold the points that are looked for', () => {
    const { mesh } = shape({ ...SHAPES[3][0], cell })
    for (let k = 1; k < 20; k++) {
      const point = [(1.03 + k / 10) * Math.cos(k / 13), (1.03 + k / 10) * Math.sin(k / 13), 0]
      const { cell: found, weights, gap } = locatePoint(mesh, point)
      const at = (i) =>
        [...nodesOfCell(mesh, found)].reduce((x, n, a) => x + weights[a] * mesh.coordinates[3 * n + i], 0)
      expect(Math.hypot(at(0) - point[0], at(1) - point[1]) + gap).toBeLessThan(1e-9)
    }
  })
})

it('selects edges by a corner angle, a plane and nearness', () => {
  const rules = [
    { name: 'side', type: 'surface', point: [4.1, 1.2, 0] },
    { name: 'top', type: 'plane', entity: 'faces', point: [0, 2, 0], normal: [0, 1, 0] },
    { name: 'one', type: 'nearest', entity: 'faces', point: [3.9, 0.01, 0] },
  ]
  const { measure, mesh, selections } = shape(rectangle('tri6'), [], rules)
  rules.forEach(({ name }, k) => expectNear(measure(name), [2, 4, 1][k], 1e-12))
  expect(normalOfFace(mesh, selections.get('one').members[0])[1]).toBe(-1)
})

it('merges parts, and notices an overlap', () => {
  const part = (name, origin) => ({ name, touching: 'merge', mesh: rectangle('quad4', { origin }) })
  expect(meshed([part('a', [0, 0]), part('b', [4, 0])]).mesh.nodeIds.length).toBe(27)
  expect(meshed([part('a', [0, 0]), part('b', [2.2, 0.3])]).warnings.join()).toMatch(/overlaps/)
})

it('measures the shapes of plane cells', () => {
  const of = (cell) => meshQuality(shape(rectangle(cell, { divisions: [1, 1] })).mesh)
  expect([of('quad4').scaledJacobian[0], of('quad4').aspectRatio[0]]).toEqual([1, 2])
  expectNear(of('tri3').scaledJacobian[0], 2 / Math.sqrt(15), 1e-12)
  expectNear(of('tri3').aspectRatio[0], Math.sqrt(20) / (2 * Math.sqrt(3) * (3 - Math.sqrt(5))), 1e-12)
})

it('refuses what is not plane', () => {
  const solid = { name: 'b', mesh: block([1, 1, 1], [1, 1, 1]) }
  expect(meshed([{ name: 'a', mesh: rectangle('quad4') }, solid]).errors.join()).toMatch(/has 3D cells, but part "a"/)
  expect(shape(rectangle('quad4'), [{ type: 'move', by: [0, 0, 1] }]).errors.join()).toMatch(/plane z = 0/)
  expect(shape(rectangle('quad4'), [{ type: 'mirror', normal: [0, 0, 1] }]).errors.join()).toMatch(/plane of 2D/)
  expect(shape({ ...solid.mesh, cell: 'tri3', layers: [{ name: 'a' }] }).errors.join()).toMatch(/a rectangle has/)
})
