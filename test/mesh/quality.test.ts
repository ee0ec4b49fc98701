import { execFileSync, spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { meshQuality, qualityHistogram, worstCells } from '../../solver/mesh/quality'
import { distortedCube } from '../../solver/verification/distorted-cube'
import { block, shape, sum } from './meshing'

const one = (type, coordinates) => {
  const nodeIds = Array.from({ length: coordinates.length / 3 }, (_, k) => k + 1)
  return shape({ type: 'explicit', nodeIds, coordinates, cells: [{ type, ids: [1], nodes: nodeIds }] })
}
const sheared = (by) => ({
  type: 'tapered-panel',
  length: 1,
  rootHeight: 1,
  tipHeight: 1,
  rise: by,
  thickness: 1,
  divisions: [1, 1, 1],
})
const h = Math.sqrt(3) / 2

test.each([
  ['box', shape(block([1, 2, 5], [1, 1, 1])), 1, 5],
  ['sheared cube', shape(sheared(1)), Math.SQRT1_2, Math.SQRT2],
  ['regular tetrahedron', one('tet4', [0, 0, 0, 1, 0, 1, 1, 1, 0, 0, 1, 1]), 1, 1],
  ['right prism', one('wedge6', [0, 0, 0, 1, 0, 0, 0.5, h, 0, 0, 0, 3, 1, 0, 3, 0.5, h, 3]), 1, 3],
])('of a %s', (_, { mesh }, jacobian, aspect) => {
  const quality = meshQuality(mesh)
  expect(quality.scaledJacobian[0]).toBeCloseTo(jacobian, 12)
  expect(quality.aspectRatio[0]).toBeCloseTo(aspect, 12)
})

const VTK = `
import json, sys, vtk
mesh = json.load(sys.stdin)
width = 8 if mesh['cells'][0]['type'] == 'hex8' else 4
q, nodes, found = vtk.vtkMeshQuality, mesh['cells'][0]['nodes'], []
for start in range(0, len(nodes), width):
    cell = vtk.vtkHexahedron() if width == 8 else vtk.vtkTetra()
    for k, node in enumerate(nodes[start:start + width]):
        cell.GetPoints().SetPoint(k, mesh['coordinates'][3 * node - 3:3 * node])
    found.append([q.HexScaledJacobian(cell), q.HexMaxEdgeRatio(cell)] if width == 8 else [q.TetScaledJacobian(cell), q.TetAspectRatio(cell)])
print(json.dumps(found))`

test.skipIf(spawnSync('/usr/bin/python3', ['-c', 'import vtk']).status !== 0).each(['hex8', 'tet4'])(
  'of distorted %s cells is that of VTK',
  (cell) => {
    const recipe = distortedCube(cell)
    const theirs = JSON.parse(execFileSync('/usr/bin/python3', ['-c', VTK], { input: JSON.stringify(recipe) }))
    const { scaledJacobian, aspectRatio } = meshQuality(shape(recipe).mesh)
    expect(theirs.length).toBe(scaledJacobian.length)
    theirs.forEach(([jacobian, aspect], k) => {
      expect(scaledJacobian[k]).toBeCloseTo(jacobian, 10)
      expect(aspectRatio[k]).toBeCloseTo(aspect, 10)
    })
  },
  60_000,
)

test('the histogram counts every cell, and the worst come first', () => {
  const quality = meshQuality(shape(block([15, 1, 1], [4, 1, 1], { grading: [8, 1, 1] })).mesh)
  expect(worstCells(quality, 'aspectRatio', 2)).toEqual([3, 2])
  expect(worstCells(quality, 'scaledJacobian').length).toBe(4)
  const { edges, counts } = qualityHistogram(quality, 'aspectRatio', 2)
  expect(counts).toEqual([2, 2])
  expect(edges[1]).toBeCloseTo(Math.sqrt(8))
  expect(qualityHistogram(quality, 'scaledJacobian').counts.at(-1)).toBe(4)
  expect(sum(qualityHistogram(meshQuality(one('tet4', new Array(12).fill(0)).mesh), 'aspectRatio').counts)).toBe(1)
})

test('bad shapes are warned of', () => {
  expect(shape(sheared(2)).warnings).toEqual([])
  expect(shape(sheared(10)).warnings).toEqual([expect.stringMatching(/part "p": element 1 is badly shaped .*0.0995/)])
  expect(shape(block([20000, 1, 1], [1, 1, 1])).warnings).toEqual([expect.stringMatching(/very slender .*20000/)])
})
