import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { prepare, readModel, writeModel } from '../../solver'
import { typeOfCell } from '../../solver/mesh/mesh'
import { bodiesOf } from '../../solver/mesh/topology'
import { gmsh, largestMisplacement, levelsOf } from '../formats/mesh-support'
import { scratchFolder } from '../support/cli'
import { needs, PYTHON } from './programs'

/** A box of 1 by 2 by 3. */
const box = (cell, groups = 'Physical Volume("body", 7) = {1}; Physical Surface("lid é", 8) = {e[0]};') => `
  Point(1) = {0, 0, 0, 2}; Extrude {1, 0, 0} { Point{1}; Layers{1}; }
  s[] = Extrude {0, 2, 0} { Curve{1}; Layers{2}; ${cell.startsWith('hex') ? 'Recombine;' : ''} };
  e[] = Extrude {0, 0, 3} { Surface{s[1]}; Layers{2}; ${cell.startsWith('tet') ? '' : 'Recombine;'} };
  ${groups}
  Mesh.ElementOrder = ${/\d\d/.test(cell) ? 2 : 1}; Mesh.SecondOrderIncomplete = ${/20|15/.test(cell) ? 1 : 0};
  Mesh 3;`

const saves = (stem) =>
  [0, 1]
    .flatMap((binary) => [
      `Mesh.Binary = ${binary}; Save "${stem}-gmsh-${binary}.vtk";`,
      ...[2.2, 4.1].map((version) => `Mesh.MshFileVersion = ${version}; Save "${stem}-${version}-${binary}.msh";`),
    ])
    .join('\n') + `Save "${stem}.inp"; Save "${stem}.msh";`

const open = async (file, options?) => prepare((await readModel(file, options)).project)

test.for(['tet4', 'tet10', 'hex8', 'hex20', 'hex27', 'wedge6', 'wedge15'])(
  '%s cells from Gmsh, meshio and VTK, and back through Gmsh',
  async (cell, context) => {
    needs(context, 'gmsh', 'python3-meshio', 'python3-vtk9')
    const folder = scratchFolder()
    gmsh(folder, box(cell) + saves('box'))
    const script = fileURLToPath(new URL('rewrite-mesh.py', import.meta.url))
    const { status, stderr } = spawnSync(PYTHON, [script, 'box'], { cwd: folder, encoding: 'utf8' })
    expect(status, stderr).toBe(0)
    const { project } = await readModel(join(folder, 'box.msh'))
    await writeModel(join(folder, 'box-own.msh'), project)
    gmsh(folder, 'Merge "box-own.msh"; Mesh.MshFileVersion = 2.2; Save "box-back.msh";')

    const files = readdirSync(folder).filter((name) => name.startsWith('box'))
    expect(files).toHaveLength(24)
    for (const name of files) {
      const prepared = await open(join(folder, name)).catch((error) => expect.fail(`${name}: ${error.stack}`))
      expect(typeOfCell(prepared.mesh, 0).name, name).toBe(cell)
      expect(prepared.volume, name).toBeCloseTo(6, 8)
      expect(largestMisplacement(prepared.mesh), name).toBeLessThan(1e-8)
      if (name.includes('gmsh')) continue
      if (name.endsWith('.inp')) {
        expect(prepared.model.project.omissions).toBeUndefined()
        expect(prepared.selections.get('lid_é').entity).toBe('faces')
        expect(levelsOf(prepared, 'lid_é', 2)).toEqual([3])
        continue
      }
      expect(levelsOf(prepared, name.endsWith('.msh') ? 'lid é' : 'region 8 faces', 2), name).toEqual([3])
      if (!name.endsWith('.msh'))
        expect(prepared.model.find('frames', 'fibre').axes.slice(0, 3), name).toEqual([0, 0.6, 0.8])
    }
  },
)

test("the line cells of Gmsh's deck select their nodes", async (context) => {
  needs(context, 'gmsh')
  const folder = scratchFolder()
  gmsh(folder, `${box('tet10', '')} Save "bare.inp";`)
  const bare = await open(join(folder, 'bare.inp'))
  expect(bare.model.project.omissions).toBeUndefined()
  expect([0, 1, 2].map((axis) => levelsOf(bare, 'Line1', axis))).toEqual([[0, 0.5, 1], [0], [0]])
  expect(levelsOf(bare, 'Surface5', 2)).toEqual([0])
})

test('Gmsh: overlapping groups, no groups, and wedges of 18 nodes', async (context) => {
  needs(context, 'gmsh')
  const folder = scratchFolder()
  gmsh(folder, box('tet4', 'Physical Volume("a") = {1}; Physical Volume(9) = {1};') + saves('twice'))
  gmsh(folder, box('wedge18', '') + saves('bare'))
  for (const form of ['2.2-0', '2.2-1', '4.1-0', '4.1-1']) {
    const { volume, selections } = await open(join(folder, `twice-${form}.msh`))
    expect(volume).toBeCloseTo(6, 9)
    for (const name of ['a', 'physical volume 9']) expect(selections.get(name)).toEqual(selections.get('all'))
    const bare = await open(join(folder, `bare-${form}.msh`))
    expect(largestMisplacement(bare.mesh)).toBeLessThan(1e-8)
    expect(levelsOf(bare, 'surface 5', 2)).toEqual([0])
    expect(levelsOf(bare, 'curve 1', 1)).toEqual([0])
  }
})

const HOLED = 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 10, 10, 4}; Cylinder(2) = {5, 5, 0, 0, 0, 4, 2};'

test('CAD is meshed with its faces, in its units, whatever its name', async (context) => {
  needs(context, 'gmsh')
  const folder = scratchFolder()
  const cut = 'BooleanDifference{ Volume{1}; Delete; }{ Volume{2}; Delete; }'
  gmsh(folder, `${HOLED} ${cut} Save "a.step"; Save "a.brep"; Mesh.MeshSizeMax = 0.8; Mesh 2; Save "a.stl";`)
  const exact = 400 - 16 * Math.PI
  for (const [name, digits] of [
    ['a.step', 3],
    ['a.brep', 3],
    ['a.stl', 1.5],
  ] as const) {
    const { volume, selections, problems } = await open(join(folder, name))
    expect(volume / exact, name).toBeCloseTo(1, digits)
    expect(problems.filter(({ path, severity }) => path[0] === 'parts' && severity === 'error')).toEqual([])
    expect(selections.entries().filter(([, { entity }]) => entity === 'faces').length).toBeGreaterThanOrEqual(7)
  }
  const inMetres = join(folder, 'é"; Exit; ".STP')
  writeFileSync(inMetres, readFileSync(join(folder, 'a.step'), 'utf8').replaceAll('.MILLI.', '$'))
  expect((await open(inMetres)).volume / exact / 1e9).toBeCloseTo(1, 3)

  const [coarse, fine] = [
    await open(join(folder, 'a.step'), { order: 1 }),
    await open(join(folder, 'a.step'), { order: 1, size: 0.7 }),
  ]
  expect(typeOfCell(fine.mesh, 0).name).toBe('tet4')
  expect(fine.mesh.elementIds.length).toBeGreaterThan(2 * coarse.mesh.elementIds.length)
})

/** A cube of one inch as six loose bilinear patches. */
function igesCube() {
  const section = (letter, lines) => lines.map((line, k) => line.padEnd(72) + letter + `${k + 1}`.padStart(7))
  const fields = (...values) => values.map((value) => `${value}`.padStart(8)).join('')
  const patches = [0, 1, 2].flatMap((axis) =>
    [0, 1].map((level) => {
      const corners = [
        [0, 0],
        [1, 0],
        [0, 1],
        [1, 1],
      ].map((corner) => corner.toSpliced(axis, 0, level))
      return ['128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,', `${corners},0,1,0,1;`]
    }),
  )
  return [
    ...section('S', ['cube']),
    ...section('G', [
      '1H,,1H;,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,1.,1,2HIN,1,0.01,',
      '15H20200101.000000,1E-07,1.,1Ha,1Ha,11,0;',
    ]),
    ...section(
      'D',
      patches.flatMap((_, k) => [fields(128, 2 * k + 1, 0, 0, 0, 0, 0, 0, '00000000'), fields(128, 0, 0, 2, 0)]),
    ),
    ...section(
      'P',
      patches.flatMap((lines, k) => lines.map((line) => line.padEnd(64) + fields(2 * k + 1))),
    ),
    ...section('T', ['S      1G      2D     12P     12']),
    '',
  ].join('\n')
}

test('loose IGES faces in inches are sewn, and touching solids are bonded', async (context) => {
  needs(context, 'gmsh')
  const folder = scratchFolder()
  writeFileSync(join(folder, 'cube.igs'), igesCube())
  const cube = await readModel(join(folder, 'cube.igs'), { size: 20 })
  expect(prepare(cube.project).volume).toBeCloseTo(25.4 ** 3, 4)
  expect(cube.notes).toEqual([])
  gmsh(folder, 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 2, 2, 1}; Box(2) = {0, 0, 1, 1, 1, 1}; Save "two.step";')
  const { mesh, volume } = await open(join(folder, 'two.step'), { size: 1 })
  expect(volume).toBeCloseTo(5, 8)
  expect(new Set(bodiesOf(mesh)).size).toBe(1)
})

test('meshing can be cancelled, and says what is wrong', async (context) => {
  needs(context, 'gmsh')
  const folder = scratchFolder()
  gmsh(folder, `${HOLED} Save "a.step";`)
  const file = join(folder, 'a.step')
  const stop = new AbortController()
  await expect(readModel(file, { size: 0.1, signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow(
    'cancelled',
  )
  await expect(readModel(file, { gmsh: join(folder, 'none') })).rejects.toThrow('https://gmsh.info')
  await expect(readModel(file, { size: NaN })).rejects.toThrow('size')
  writeFileSync(file, readFileSync(file).subarray(0, 2000))
  await expect(readModel(file)).rejects.toThrow(/could not mesh|no solid/)
  writeFileSync(join(folder, 'open.stl'), 'solid\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendsolid')
  await expect(readModel(join(folder, 'open.stl'))).rejects.toThrow('not closed')
})
