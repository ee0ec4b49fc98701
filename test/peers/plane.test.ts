import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { prepare } from '../../solver'
import { formatDeck } from '../../solver/formats/deck-writer/format-deck'
import { readModel } from '../../solver/formats/read-model'
import { writeModel } from '../../solver/formats/write-model'
import { courseOf, distanceOf } from '../formats/deck-export-support'
import { ring } from '../formats/plane-support'
import { scratchFolder } from '../support/cli'
import { runCalculix, runPliant } from './calculix'
import { needs } from './programs'

const SECTIONS = [{ plane: 'strain', thickness: 0.4 }, { plane: 'stress', thickness: 0.002 }, { plane: 'axisymmetric' }]

/** CalculiX gives a sheet a continuous thickness, which stiffens linear cells by 0.5 % on this mesh. */
const cellsOf = ({ plane }) => ['quad8', 'tri6', ...(plane === 'stress' ? [] : ['quad4', 'tri3'])]

test.for(SECTIONS.flatMap((section) => cellsOf(section).map((cell) => [cell, section])))(
  'CalculiX agrees on %s with %j',
  async ([cell, section], context) => {
    needs(context, 'calculix-ccx')
    const project = ring(cell, { ...section, formulation: 'displacement' })
    // Pliant's pressure acts on the undeformed thickness of a sheet, and CalculiX's on the present one.
    if (section.plane === 'stress') project.conditions.find(({ name }) => name === 'bore').follower = false
    const deck = formatDeck(project, 'calculix').text.replace('*END STEP', '*NODE PRINT, NSET=NALL\nU\n$&')
    const table = runCalculix(deck).at(-1)
    expect(distanceOf((await courseOf(project)).frames.at(-1).rows, table.rows)).toBeLessThan(2e-3)
    expect((await runPliant(deck))(table)).toBeLessThan(2e-3)
  },
)

test.for(['msh2', 'msh4', 'vtk', 'inp'])("Gmsh's 2D mesh is read from %s", async (format, context) => {
  needs(context, 'gmsh')
  const [folder, name] = [scratchFolder(), `disc.${format.replace(/\d/, '')}`]
  const groups = 'Physical Surface("disc") = {1}; Physical Curve("rim") = {1};'
  writeFileSync(join(folder, 'disc.geo'), `SetFactory("OpenCASCADE"); Disk(1) = {0, 0, 0, 1}; ${groups}\n`)
  execFileSync('gmsh', ['-2', '-order', '2', 'disc.geo', '-format', format, '-o', name], { cwd: folder })
  const { volume, selections } = prepare((await readModel(join(folder, name))).project)
  expect(volume).toBeCloseTo(Math.PI, 3)
  const [, rim] = selections.entries().find(([, { entity }]) => entity === 'faces')
  expect(rim.members).toEqual(selections.outerFaces)
})

const AREA = `import sys, vtk
reader = vtk.vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
sizes = vtk.vtkCellSizeFilter()
sizes.SetInputConnection(reader.GetOutputPort())
sizes.Update()
areas = sizes.GetOutput().GetCellData().GetArray('Area')
print(sum(areas.GetValue(k) for k in range(areas.GetNumberOfTuples())))`

test.for(['quad4', 'quad8', 'quad9', 'tri3', 'tri6'])('VTK finds the area of %s cells', async (cell, context) => {
  needs(context, 'python3-vtk9')
  const file = join(scratchFolder(), 'mesh.vtu')
  await writeModel(file, ring(cell, {}))
  expect(Number(execFileSync('/usr/bin/python3', ['-c', AREA, file], { encoding: 'utf8' }))).toBeCloseTo(2, 10)
})
