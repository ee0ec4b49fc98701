import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { prepare } from '../../solver'
import { cross, distance, dot, norm, normalize, subtract, vectorAt } from '../../solver/math/vector'
import { CELL_TYPES } from '../../solver/mesh/cell-types'
import { outerFaces } from '../../solver/mesh/topology'
import { ORIGINAL, copiesOf } from '../../solver/results/copies'
import { levelSurfaces } from '../../solver/results/level-surface'
import { outlineEdges, outlineSheet } from '../../solver/results/outline'
import { clipSheet, heightsAbove } from '../../solver/results/plane'
import { spotsAlong, valueAt } from '../../solver/results/point-samples'
import { firstHit } from '../../solver/results/ray-hit'
import { channelOf, POSITION, RECORD, VALUE } from '../../solver/results/sheet'
import { skinOf } from '../../src-main/service/results/results-shape'

const meshOf = (mesh) => prepare({ format: 'pliant', version: 1, parts: [{ name: 'part', mesh }] }).mesh
const cube = (cell, count = 3) => meshOf({ type: 'block', size: [1, 1, 1], divisions: [count, count, count], cell })
const layers = [{ name: 'wall', thickness: 1, divisions: 2 }]
const tube = (angle, hoopDivisions) =>
  meshOf({ type: 'tube', innerRadius: 1, length: 1, angle, layers, hoopDivisions, axialDivisions: 1, cell: 'hex20' })

const nodalOf = (mesh, field) => Float64Array.from(mesh.nodeIds, (_, node) => field(vectorAt(mesh.coordinates, node)))

function recordsOf(mesh, field = () => 0) {
  const records = new Float32Array(RECORD * mesh.nodeIds.length)
  mesh.nodeIds.forEach((_, node) => {
    const x = vectorAt(mesh.coordinates, node)
    records.set([...x, ...x, 0, 0, 0, field(x)], RECORD * node)
  })
  return records
}

function sumOver({ records }, vertices, size, measure) {
  const positions = channelOf(records, POSITION, 3)
  let sum = 0
  for (let k = 0; k < vertices.length; k += size) {
    sum += measure(...Array.from(vertices.subarray(k, k + size), (vertex) => vectorAt(positions, vertex)))
  }
  return sum
}
const areaOf = (sheet, measure = norm) =>
  sumOver(sheet, sheet.triangles, 3, (a, b, c) => measure(cross(subtract(b, a), subtract(c, a))) / 2)
const lengthOf = (sheet) => sumOver(sheet, sheet.edges, 2, distance)
const cut = (mesh, records, plane) => levelSurfaces(mesh, records, heightsAbove(plane, records), [0], 4)
const linear = ([x, y, z]) => 1 + x - 2 * y + 3 * z
const quadratic = ([x, y, z]) => x * x - y * z + 2 * z

describe.each(CELL_TYPES.filter(({ dimension }) => dimension === 3).map(({ name, order }) => [name, order]))(
  '%s',
  (cell, order) => {
    const mesh = cube(cell)
    const field = order === 2 ? quadratic : linear
    const records = recordsOf(mesh, field)

    test('the cut across a cube’s diagonal is the regular hexagon, with the interior values', () => {
      const sheet = cut(mesh, records, { normal: normalize([1, 1, 1]), offset: Math.sqrt(3) / 2 })
      expect(areaOf(sheet)).toBeCloseTo((3 * Math.sqrt(3)) / 4, 5)
      const positions = channelOf(sheet.records, POSITION, 3)
      const errors = channelOf(sheet.records, VALUE, 1).map((value, k) =>
        Math.abs(value - field(vectorAt(positions, k))),
      )
      // A chord of a twelfth of each side misses this quadratic by at most 3 (1/12)² / 4; the rest is single precision.
      expect(Math.max(...errors)).toBeLessThan(1e-5 + (order === 2 ? 3 / 576 : 0))
    })

    test('any cut closes the skin that it leaves', () => {
      const skin = skinOf(mesh, outerFaces(mesh))(records)
      const entry = fc.integer({ min: -9, max: 9 })
      fc.assert(
        fc.property(entry, entry, fc.integer({ min: 1, max: 9 }), fc.integer({ min: -4, max: 4 }), (x, y, z, shift) => {
          const normal = normalize([x, y, z])
          const plane = { normal, offset: dot(normal, [0.5, 0.5, 0.5]) + shift / 10 }
          // The area vectors of a closed surface add up to nothing.
          const shadow = areaOf(clipSheet(skin, plane), (area) => -dot(area, normal))
          expect(areaOf(cut(mesh, records, plane))).toBeCloseTo(shadow, 5)
        }),
        { seed: 1, numRuns: 10 },
      )
    })

    test('a line has the field’s values inside the body, and none outside', () => {
      const spots = spotsAlong(mesh, [ORIGINAL], [-1, 0.1, 0.9], [2, 0.7, 0.3], 13)
      expect(spots.map((spot) => +!!spot).join('')).toBe('0000111110000')
      for (const k of [4, 5, 6, 7, 8]) {
        const exact = field([k / 4 - 1, 0.1 + k / 20, 0.9 - k / 20])
        expect(valueAt(mesh, spots[k], nodalOf(mesh, field))).toBeCloseTo(exact, 10)
      }
    })
  },
)

test('a cut shows the borders of its elements, and not those of their pieces', () => {
  const mesh = cube('hex20')
  // Nine squares, with sides of a third.
  expect(lengthOf(cut(mesh, recordsOf(mesh), { normal: [0, 0, 1], offset: 0.4 }))).toBeCloseTo(12, 5)
})

test.each(['hex8', 'tet10', 'wedge15'])('an isosurface in %s converges to a sphere at second order', (cell) => {
  const [coarse, fine] = (cell === 'hex8' ? [8, 16] : [2, 4]).map((count) => {
    const mesh = cube(cell, count)
    const sheet = levelSurfaces(
      mesh,
      recordsOf(mesh),
      nodalOf(mesh, (x) => dot(x, x)),
      [0.8 ** 2],
      4,
    )
    return Math.abs(areaOf(sheet) / ((Math.PI * 0.8 ** 2) / 2) - 1)
  })
  expect(fine).toBeLessThan(0.005)
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.7)
})

test('an isosurface is found where no node reaches its level, and not where the field does not apply', () => {
  const mesh = cube('hex20', 1)
  const field = nodalOf(mesh, ([x]) => (x - 0.25) ** 2)
  expect(areaOf(levelSurfaces(mesh, recordsOf(mesh), field, [0.01], 8))).toBeCloseTo(2, 5)
  expect(levelSurfaces(mesh, recordsOf(mesh), field.with(3, NaN), [0.1], 8).triangles).toHaveLength(0)
})

test('the outline of a tube is its four circles, curved', () => {
  const mesh = tube(360, 12)
  const length = lengthOf(outlineSheet(outlineEdges(mesh, outerFaces(mesh)), recordsOf(mesh)))
  // Straight edges would fall short by 1.1%.
  expect(length / (12 * Math.PI)).toBeCloseTo(1, 2.5)
})

test('a line crosses the lumen of a mirrored quarter of a tube', () => {
  const copies = copiesOf({ mirrors: [{ normal: [1, 0, 0], offset: 0 }] })
  const spots = spotsAlong(tube(90, 4), copies, [-1.8, 0.3, 0.5], [1.8, 0.3, 0.5], 7)
  expect(spots.map((spot) => spot?.copy ?? '-').join('')).toBe('11---00')
})

test('a ray meets the nearest face', () => {
  const mesh = cube('tet10')
  const skin = skinOf(mesh, outerFaces(mesh))(recordsOf(mesh))
  expect(distance(firstHit(skin, [0, 0.2, 3], [0.25, 0.1, -1]).origin, [0.5, 0.4, 1])).toBeLessThan(1e-6)
  expect(firstHit(skin, [0, 0.2, 3], [0, 0, 1])).toBeUndefined()
})
