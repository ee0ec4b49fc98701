import { expect, test } from 'vitest'
import { prepare } from '../../solver'
import { cross, dot, subtract, vectorAt } from '../../solver/math/vector'
import { CELL_TYPES } from '../../solver/mesh/cell-types'
import { skinFaces } from '../../solver/mesh/topology'
import { Surface } from '../../src-main/service/geometry/surface'
import { pack } from '../../src-main/service/pack'
import { unpack } from '../../src-renderer/service/unpack'

const meshOf = (mesh) => prepare({ format: 'pliant', version: 1, parts: [{ name: 'p', mesh }] })

const cellsOf = (dimension) => CELL_TYPES.filter((type) => type.dimension === dimension).map(({ name }) => name)

test.each(cellsOf(2))('the triangles of %s face the viewer and cover the section', (cell) => {
  const { mesh } = meshOf({ type: 'rectangle', size: [2, 3], divisions: [2, 2], cell })
  const { positions, triangles } = new Surface(mesh, skinFaces(mesh)).geometry()
  let area = 0
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => vectorAt(positions, triangles[t + k]))
    area += cross(subtract(b, a), subtract(c, a))[2] / 2
  }
  expect(area).toBeCloseTo(6, 5)
})

test.each(cellsOf(3))('the triangles of %s face outwards and enclose the body', (cell) => {
  const { mesh, selections } = meshOf({ type: 'block', size: [1, 2, 3], divisions: [2, 1, 2], cell, origin: [1, 1, 1] })
  const { positions, triangles } = new Surface(mesh, selections.outerFaces).geometry()
  let volume = 0
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => vectorAt(positions, triangles[t + k]))
    volume += dot(a, cross(subtract(b, a), subtract(c, a))) / 6
  }
  expect(volume).toBeCloseTo(6, 5)
})

test.each(['hex20', 'hex27'])('the edges of %s follow the curve between its nodes', (cell) => {
  const layers = [{ name: 'wall', thickness: 1, divisions: 1 }]
  const tube = { type: 'tube', innerRadius: 1, length: 1, layers, hoopDivisions: 8, axialDivisions: 1, cell }
  const { mesh, selections } = meshOf(tube)
  const { positions, edges } = new Surface(mesh, selections.get('p.outer').members).geometry()
  // Straight lines from node to node would sag by 0.038.
  for (let k = 0; k < edges.length; k += 2) {
    const [a, b] = [vectorAt(positions, edges[k]), vectorAt(positions, edges[k + 1])]
    expect(Math.abs(Math.hypot(a[0] + b[0], a[1] + b[1]) / 2 - 2)).toBeLessThan(0.005)
  }
  expect(edges).toHaveLength(8 * 4 * 8 * 2)
})

test('packing keeps arrays of any type and alignment, and text of any script', () => {
  const value = {
    name: 'µ “$array”',
    bytes: Uint8Array.of(1, 2, 3),
    nested: [{ doubles: Float64Array.of(0, Math.PI, NaN).subarray(1) }, new Float32Array(0), null],
  }
  expect(unpack(pack(value).buffer)).toEqual(value)
  expect(unpack(pack(Buffer.from('ab')).buffer)).toEqual(Uint8Array.of(97, 98))
  expect(unpack(pack(undefined).buffer)).toBeUndefined()
})
