import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { emptyProject, solveToFolder, type Project } from '../../solver'
import type { CellName } from '../../solver/model/schema/meshes'
import { scratchFolder } from '../support/cli'
import { beamMesh } from './beam'
import { needs, PYTHON } from './programs'

interface VtkFrame {
  time: number
  points: number[][]
  cells: { name: string; points: number[]; natural: number[][]; validity: number }[]
  volumes: number[]
  pointData: Record<string, number[][]>
  cellData: Record<string, number[][]>
  /** Applied to each unit vector, as VTK understands the six components. */
  stressMatrix: number[]
}

/** Rows of a displacement gradient whose six strains all differ. */
const GRADIENT = [
  [0.01, 0.04, 0.06],
  [0, 0.02, 0.05],
  [0, 0, 0.03],
]
const FACES_ORIENTED_INCORRECTLY = 32
const dot = (a: number[], b: number[]) => a.reduce((sum, value, i) => sum + value * b[i], 0)
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 6))

function readWithVtk(folder: string): VtkFrame[] {
  const script = fileURLToPath(new URL('read-with-vtk.py', import.meta.url))
  execFileSync(PYTHON, [script, join(folder, 'results.pvd'), join(folder, 'vtk.json')], { stdio: 'pipe' })
  return JSON.parse(readFileSync(join(folder, 'vtk.json'), 'utf8'))
}

/** Every cell is an affine image of VTK's own. */
function strainedBeam(cell: CellName) {
  const { positions, nodeIds, elementIds, cells } = beamMesh(cell)
  const coordinates = positions.flat()
  const [x, y, z] = GRADIENT.map(([a, b, c]) => `${a} * x + ${b} * y + ${c} * z`)
  const project: Project = {
    ...emptyProject(),
    strain: 'small',
    parts: [
      {
        name: 'beam',
        mesh: { type: 'explicit', nodeIds, coordinates, cells: [{ type: cell, ids: elementIds, nodes: cells.flat() }] },
      },
    ],
    materials: [{ name: 'm', type: 'linear-elastic', youngsModulus: 1, poissonsRatio: 0 }],
    sections: [{ name: 's', material: 'm' }],
    conditions: [{ name: 'strain', type: 'displacement', on: 'all', x, y, z }],
    steps: [{ name: 'load', type: 'static', duration: 3, increments: { type: 'fixed', count: 2 } }],
  }
  return { project, positions, nodeIds, elementIds }
}

test.for([
  ['hex8', 'vtkHexahedron'],
  ['hex20', 'vtkQuadraticHexahedron'],
  ['hex27', 'vtkTriQuadraticHexahedron'],
  ['tet4', 'vtkTetra'],
  ['tet10', 'vtkQuadraticTetra'],
  ['wedge6', 'vtkWedge'],
  ['wedge15', 'vtkQuadraticWedge'],
] as const)('VTK reads results on %s as %s', async ([cell, className], context) => {
  needs(context, 'python3-vtk9')
  const { project, positions, nodeIds, elementIds } = strainedBeam(cell)
  const folder = scratchFolder()
  await solveToFolder(project, folder, { threads: 1 })
  const frames = readWithVtk(folder)

  expect(frames.map(({ time }) => time)).toEqual([0, 1.5, 3])
  for (const { time, points, pointData, cellData } of frames) {
    expect(points).toEqual(positions.map(near))
    expect(pointData.node_id.flat()).toEqual(nodeIds)
    expect(cellData.element_id.flat()).toEqual(elementIds)
    expect(pointData.displacement).toEqual(
      points.map((point) => near(GRADIENT.map((row) => (dot(row, point) * time) / 3))),
    )
  }

  const { points, cells, volumes, stressMatrix } = frames[2]
  expect(stressMatrix).toEqual(near(GRADIENT.flatMap((row, i) => row.map((value, j) => (value + GRADIENT[j][i]) / 2))))
  expect(Math.min(...volumes)).toBeGreaterThan(0)
  // The block's volume times the determinant of its skew.
  expect(volumes.reduce((a, b) => a + b)).toBeCloseTo(3 * (1 + 0.2 * 0.1 * 0.15), 6)
  for (const { name, points: ids, natural, validity } of cells) {
    expect(name).toBe(className)
    // In VTK 9.1 no order gives a quadratic wedge both a positive volume and faces that the validator accepts.
    expect(cell === 'wedge15' ? validity & ~FACES_ORIENTED_INCORRECTLY : validity).toBe(0)
    const at = (wanted: number[]) => points[ids[natural.findIndex((own) => own.join() === wanted.join())]]
    const origin = at([0, 0, 0])
    const ends = [at([1, 0, 0]), at([0, 1, 0]), at([0, 0, 1])]
    const expected = natural.map((own) =>
      near(
        origin.map(
          (x, i) =>
            x +
            dot(
              own,
              ends.map((end) => end[i] - x),
            ),
        ),
      ),
    )
    expect(ids.map((id) => points[id])).toEqual(expected)
  }
})

test.for([
  ['hex20', { formulation: 'hierarchical', order: 5 }, 27],
  ['tet10', { formulation: 'cubic' }, 1],
  ['tet4', { formulation: 'smoothed-edge-bubble' }, 1],
] as const)('VTK reads %s with %o, in %i pieces to a cell', async ([cell, section, pieces], context) => {
  needs(context, 'python3-vtk9')
  const { project, elementIds } = strainedBeam(cell)
  const folder = scratchFolder()
  await solveToFolder({ ...project, sections: [{ name: 's', material: 'm', ...section }] }, folder)
  const { points, pointData, cellData, volumes, cells } = readWithVtk(folder)[2]
  expect(cellData.element_id.flat()).toEqual(elementIds.flatMap((id) => new Array(pieces).fill(id)))
  expect(pointData.displacement).toEqual(points.map((point) => near(GRADIENT.map((row) => dot(row, point)))))
  expect(volumes.reduce((a, b) => a + b)).toBeCloseTo(3 * (1 + 0.2 * 0.1 * 0.15), 6)
  expect(cells.filter(({ validity }) => validity !== 0)).toEqual([])
})

test.for([
  ['hex16', 'vtkQuadraticHexahedron'],
  ['hex18', 'vtkTriQuadraticHexahedron'],
])(
  'VTK reads %s as a full brick, whose added points follow the fields and bear no reaction',
  async ([cell, name], context) => {
    needs(context, 'python3-vtk9')
    const [x, y, z] = GRADIENT.map(([a, b, c]) => `${a} * x + ${b} * y + ${c} * z`)
    const project = {
      ...strainedBeam('hex8').project,
      parts: [{ name: 'beam', mesh: { type: 'block', size: [2, 3, 1], divisions: [2, 1, 1], cell } }],
      conditions: [{ name: 'strain', type: 'displacement', on: 'all', x, y, z }],
    }
    const folder = scratchFolder()
    await solveToFolder(project, folder)
    const { points, cells, volumes, pointData } = readWithVtk(folder).at(-1)!
    expect(volumes).toEqual(near([3, 3]))
    cells.forEach((own, k) => {
      expect(own.name).toBe(name)
      own.points.forEach((point, a) =>
        expect(points[point]).toEqual(near([k + own.natural[a][0], 3 * own.natural[a][1], own.natural[a][2]])),
      )
    })
    points.forEach((point, k) =>
      expect(pointData.displacement[k]).toEqual(near(GRADIENT.map((row) => dot(row, point)))),
    )
    expect(new Set(pointData.node_id.flat()).size).toBe(points.length)
    // Σ x fₓ is the volume times σₓₓ.
    expect(
      dot(
        points.map(([position]) => position),
        pointData.reaction.map(([force]) => force),
      ),
    ).toBeCloseTo(6 * 0.01, 9)
  },
)
