import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deflateSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { emptyProject, InputError, parseModel, prepare, requireComplete, solve } from '../../solver'
import { enclosedVolume, readStl } from '../../solver/formats/stl/stl'
import { writerFor } from '../../solver/formats/write-model'
import { cellTypeNamed } from '../../solver/mesh/cell-types'
import { pliant, scratchFolder } from '../support/cli'
import { between, seeded } from '../support/random'
import { largestMisplacement, levelsOf } from './mesh-support'

const MSH = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n2 1 "côté"\n$EndPhysicalNames\n$Nodes\n4
10 0 0 0\n20 1.D+00 0 0\n30 0 2 0\n45 0 0 3\n$EndNodes\n$Elements\n2\n1 2 2 1 1 10 20 30\n9 4 2 0 1 10 20 30 45\n$EndElements\n`
const VTK = `# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 float\n0 0 0 1 0 0 0 2 0 0 0 3
CELLS 1 5\n4 0 1 2 3\nCELL_TYPES 1\n10\nCELL_DATA 1\nSCALARS layer int\nLOOKUP_TABLE default\n2\n`
const vtu = (points, root = '') => `<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid"${root}><UnstructuredGrid>
<Piece NumberOfPoints="4" NumberOfCells="1"><Points><DataArray type="Float64" ${points}</DataArray></Points><Cells>
<DataArray Name="connectivity">0 1 2 3</DataArray><DataArray Name="offsets">4</DataArray>
<DataArray Name="types">10</DataArray></Cells></Piece></UnstructuredGrid></VTKFile>`
const VTU = vtu('format="ascii">0 0 0 1 0 0 0 2 0 0 0 3')

/** A unit cube on rollers, stretched to 1.5 along x. */
function feb(version, material = '<material id="1" name="m" type="isotropic elastic"><E>10</E><v>0.3</v></material>') {
  const nodes = cellTypeNamed('hex8').nodes.map(
    (node, k) => `<node id="${k + 1}">${node.map((x) => (x + 1) / 2)}</node>`,
  )
  const set = (name, ids) =>
    `<NodeSet name="${name}">${version === 4 ? ids : ids.map((id) => `<n id="${id}"/>`).join('')}</NodeSet>`
  const hold = (x) =>
    version === 4
      ? `<bc type="zero displacement" node_set="${x}"><${x}_dof>1</${x}_dof></bc>`
      : `<bc type="fix" node_set="${x}"><dofs>${x}</dofs></bc>`
  const [type, value] = version === 4 ? ['prescribed displacement', 'value'] : ['prescribe', 'scale']
  return `<?xml version="1.0" encoding="ISO-8859-1"?>\n<febio_spec version="${version}.0"><Module type="solid"/>
<Control><analysis>STATIC</analysis><time_steps>4</time_steps><step_size>0.5</step_size></Control>
<Material>${material}</Material>
<Mesh><Nodes>${nodes.join('\n')}</Nodes><Elements type="hex8" name="cube"><elem id="1">1,2,3,4,5,6,7,8</elem></Elements>
${set('x', [1, 4, 5, 8])}${set('y', [1, 2, 5, 6])}${set('z', [1, 2, 3, 4])}
<Surface name="end"><quad4 id="1">2,3,7,6</quad4></Surface></Mesh>
<MeshDomains><SolidDomain name="cube" mat="m"/></MeshDomains>
<Boundary>${[...'xyz'].map(hold).join('')}
<bc type="${type}" node_set="@surface:end"><dof>x</dof><${value} lc="1">0.25</${value}><relative>0</relative></bc></Boundary>
<LoadData><load_controller id="1" type="loadcurve"><points><pt>0,0</pt><pt>2,2</pt></points></load_controller></LoadData>
</febio_spec>`
}

const read = (content) => parseModel(Buffer.from(content), 'file')
const SAMPLES = { MSH, VTK, VTU, FEB: feb(4) }

test.for(Object.keys(SAMPLES))('%s reads alike however it is saved', async (kind) => {
  const text = SAMPLES[kind]
  const { project } = await read(text)
  expect(prepare(project).volume).toBeCloseTo(1, 12)
  const forms = [
    `\ufeff${text}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    `\n${text.replaceAll('\n', ' \t\n')}\n\n`,
  ]
  for (const form of forms) expect((await read(form)).project).toEqual(project)
})

test.for([
  [MSH.replace('30 45', '30 46'), 'line 18: element 9 uses node 46, which is not listed'],
  [MSH.slice(0, MSH.indexOf('45 0') + 4), 'line 13: the file ends too early'],
  [MSH.replace('\n4\n', '\n4000000000\n'), 'line 9: the file ends before'],
  [MSH.replace('9 4 2', '9 7 2'), 'no pyramids'],
  [VTK.replace('2 3\n', '2 4\n'), 'line 7: cell 0 uses point 4'],
  [VTU.replace('"4"', '"4000000000"'), 'more than 200,000,000 numbers'],
  [VTU.replace('\n', '\n<!DOCTYPE a [<!ENTITY x "3">]>').replace('0 0 3', '0 0 &x;'), 'line 3: the XML is damaged'],
  [feb(4).replace('1,4,5,8', '1:9'), 'node 9, which is not listed'],
])('a faulty mesh is refused with its place (%#)', async ([text, message]) => {
  await expect(read(text)).rejects.toThrow(message)
})

test('compressed data may not outgrow its array', async () => {
  const block = deflateSync(Buffer.alloc(1e6))
  const header = Buffer.from(Uint32Array.of(1, 96, 96, block.length).buffer)
  const text = vtu(
    `format="binary">${header.toString('base64')}${block.toString('base64')}`,
    ' compressor="vtkZLibDataCompressor"',
  )
  await expect(read(text)).rejects.toThrow('larger than the mesh needs')
})

async function pull(text) {
  const loaded = await read(text)
  requireComplete(loaded)
  const probes = [{ name: 'force', type: 'reaction', on: 'end', component: 'x' }]
  return (await solve({ ...loaded.project, probes })).summary.probes.force
}

test.for([3, 4])('an FEBio %i model gives the force of its closed form', async (version) => {
  expect(await pull(feb(version))).toBeCloseTo((1.5 * 10 * (1.5 ** 2 - 1)) / 2, 5)
  const ogden = '<material name="m" type="Ogden"><c1>2</c1><m1>3</m1><k>1e5</k></material>'
  expect(await pull(feb(version, ogden))).toBeCloseTo((2 / 3) * (1.5 ** 2 - 1.5 ** -2.5), 3)
})

test.for([-0.2, 0, 0.3, 0.49])("FEBio's neo-Hookean gives the force of its closed form at ν = %f", async (v) => {
  const [mu, lambda] = [5 / (1 + v), (10 * v) / (1 + v) / (1 - 2 * v)]
  // The stress is μ (b − 1) + λ ln J over J, and vanishes across the bar, whose area is `area`.
  let area = 1
  for (let k = 0; k < 30; k++) area -= (mu * (area - 1) + lambda * Math.log(1.5 * area)) / (mu + lambda / area)
  const material = `<material name="m" type="neo-Hookean"><E>10</E><v>${v}</v></material>`
  expect(await pull(feb(4, material))).toBeCloseTo(mu * (1.5 - area / 1.5), 5)
})

test('an FEBio pressure is refused where the order of the nodes turns it round', async () => {
  const load = '<Loads><surface_load type="pressure" surface="end"><pressure>1</pressure></surface_load></Loads>'
  const pressed = (nodes) => read(feb(4).replace('<LoadData>', `${load}$&`).replace('2,3,7,6', nodes))
  for (const nodes of ['2,3,7,6', '7,6,2,3']) requireComplete(await pressed(nodes))
  await expect(pressed('6,7,3,2').then(requireComplete)).rejects.toThrow('clockwise')
})

test.for([
  ['<Boundary>', '<Contact><contact type="sliding-elastic"/></Contact><Boundary>', '<Contact>'],
  ['isotropic elastic', 'Holmes-Mow', 'Holmes-Mow'],
  ['<E>', '<E lc="1">', '<E> that varies'],
  ['STATIC', 'DYNAMIC', 'dynamic analysis'],
  ['<points>', '<interpolate>STEP</interpolate><points>', 'step interpolation'],
])('what Pliant lacks of an FEBio model stops a run (%#)', async ([from, to, message]) => {
  const loaded = await read(feb(4).replace(from, to))
  expect(prepare(loaded.project).volume).toBeCloseTo(1, 12)
  expect(() => requireComplete(loaded)).toThrow(message)
  expect(prepare(loaded.project).plan).toBeUndefined()
})

const single = (type, scale) => {
  const { nodes } = cellTypeNamed(type)
  const nodeIds = nodes.map((_, k) => 3 * k + 2)
  const mesh = {
    type: 'explicit',
    nodeIds,
    coordinates: nodes.flat().map((x) => x * scale),
    cells: [{ type, ids: [5], nodes: nodeIds }],
  }
  const selections = [
    { name: 'base', type: 'ids', entity: 'faces', ids: [5], sides: [1] },
    { name: 'pins', type: 'ids', entity: 'nodes', ids: [2, 5] },
  ]
  return { ...emptyProject(), parts: [{ name: 'cell', mesh }], selections }
}
const written = async (project, name) => Buffer.from((await writerFor(name)(project, 'abaqus')).content)

test('round trips keep the mesh', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom('hex8', 'hex20', 'hex27', 'tet4', 'tet10', 'wedge6', 'wedge15'),
      between(0.1, 9),
      async (type, scale) => {
        const project = single(type, scale)
        const before = prepare(project)
        for (const name of ['a.msh', 'a.vtu', ...(type === 'hex27' ? [] : ['a.inp'])]) {
          const after = prepare((await read(await written(project, name))).project)
          expect({ ...after.mesh, sets: 0, shapeOf: 0 }).toEqual({ ...before.mesh, sets: 0, shapeOf: 0 })
          if (name === 'a.msh')
            for (const set of ['base', 'pins']) expect(after.selections.get(set)).toEqual(before.selections.get(set))
        }
        expect(enclosedVolume(readStl(await written(project, 'a.stl'))) / before.volume).toBeCloseTo(1, 5)
      },
    ),
    seeded(30),
  ))

test("FEBio's 27-node brick has its face centres in the order −y, +x, +y, −x, −z, +z", async () => {
  const centres = [
    [0, -1, 0],
    [1, 0, 0],
    [0, 1, 0],
    [-1, 0, 0],
    [0, 0, -1],
    [0, 0, 1],
    [0, 0, 0],
  ]
  const nodes = [...cellTypeNamed('hex20').nodes, ...centres]
  const { project } = await read(`<febio_spec version="4.0"><Mesh>
    <Nodes>${nodes.map((node, k) => `<node id="${k + 1}">${node}</node>`).join('')}</Nodes>
    <Elements type="hex27" name="a"><elem id="1">${nodes.map((_, k) => k + 1)}</elem></Elements></Mesh>
    <MeshData><ElementData type="fiber" elem_set="a"><e lid="1">0,1,0</e></ElementData></MeshData></febio_spec>`)
  expect(largestMisplacement(prepare(project).mesh)).toBe(0)
  expect(project.frames[0].axes.slice(0, 3)).toEqual([0, 1, 0])
})

test('a damaged file gives a model or a clear error', async () => {
  const own = await Promise.all(['a.msh', 'a.vtu'].map((name) => written(single('tet10', 1), name)))
  const samples = [...Object.values(SAMPLES).map((text) => Buffer.from(text)), ...own]
  const insert = fc.constantFrom('', '-', '9', '99999999999', '.5', ' ', '\n', 'x', '<', '"', '\0', 'é')
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples),
      between(0, 1),
      fc.constantFrom(0, 1, 7, 1e6),
      insert,
      async (bytes, where, cut, text) => {
        const at = Math.floor(where * bytes.length)
        await read(Buffer.concat([bytes.subarray(0, at), Buffer.from(text), bytes.subarray(at + cut)])).then(
          ({ project }) => expect(prepare(project).volume).not.toBeNaN(),
          (error) => expect(error, error.stack).toBeInstanceOf(InputError),
        )
      },
    ),
    seeded(1000),
  )
})

test('check passes a bare mesh, and convert writes it and a deformed surface', async () => {
  const folder = scratchFolder()
  const file = (name) => join(folder, name)
  writeFileSync(file('a.msh'), MSH)
  expect(levelsOf(prepare((await read(MSH)).project), 'côté', 2)).toEqual([0])
  expect(pliant('convert', file('a.msh'), file('a.vtu')).stderr).toContain('selections')
  const { status, stdout } = pliant('check', file('a.vtu'), '--json')
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    { nodes: 4, elements: 1, volume: expect.closeTo(1, 9), formulations: [], problems: [] },
  ])
  writeFileSync(file('b.msh'), MSH.replace('0 0 3', '0 0 -3'))
  expect(pliant('check', file('b.msh')).status).toBe(2)

  writeFileSync(file('a.feb'), feb(4).replace('0.3', '0'))
  expect(pliant('solve', file('a.feb'), '-o', file('out')).status).toBe(0)
  expect(pliant('convert', file('out'), file('a.stl')).status).toBe(0)
  expect(enclosedVolume(readStl(readFileSync(file('a.stl'))))).toBeCloseTo(1.5, 5)
})
