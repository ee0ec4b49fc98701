import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parseModel, solve } from '../../solver'
import { planOf } from '../../solver/analysis/prepare'
import { hexfemListing } from '../../solver/formats/hexfem/listing'
import { readHexfem } from '../../solver/formats/hexfem/read-hexfem'
import { STACKED_CUBES } from '../../solver/verification/cases/hexfem'
import { pliant, scratchFolder } from '../support/cli'

const asking = (...outputs) => STACKED_CUBES.replace(/\nZOU.*/g, '') + outputs.map((key) => `\nZOU, ${key}`).join('')
async function listingOf(text) {
  const { project, hexfemOutputs } = readHexfem(text)
  return [...hexfemListing(planOf(project), (await solve(project)).frame, hexfemOutputs)]
}
const numbersOf = (lines, mark) =>
  lines.filter((line) => mark.test(line)).map((line) => line.match(/\S+E\S+/g).map(Number))

test("solve prints hexfem's layout beside its own files, and check and convert read the file", () => {
  const folder = scratchFolder()
  const file = join(folder, 'cubes.inp')
  writeFileSync(file, asking('FOR', 'VOA', 'VOB', 'PST'))
  const { status, stdout } = pliant('solve', file)
  const lines = stdout.split('\n')
  expect(status).toBe(0)
  expect(lines.slice(0, 6)).toEqual([
    'nodes 12 ',
    'elements 2 ',
    'finished - reduction ',
    'finished - displacements ',
    'finished - forces ',
    'Node #:          1 force: x0:  1.904762E+00 x1:  1.904762E+00 x2:  5.000000E+00 ',
  ])
  expect(lines.slice(16, 25)).toEqual([
    'Node #:         12 force: x0:  0.000000E+00 x1:  0.000000E+00 x2: -5.000000E+00 ',
    '',
    '',
    '',
    'Postprocessing: ',
    'Element 0:',
    '   Volume before deformation:  1.000000E+00',
    '    Volume after deformation:  9.788378E-01',
    '   principal strains:   1.714286E-02  1.714286E-02 -5.396825E-02 ',
  ])
  expect(existsSync(join(folder, 'cubes.results', 'results.pvd'))).toBe(true)
  expect(JSON.parse(pliant('check', file, '--json').stdout)).toMatchObject({ nodes: 12, elements: 2, problems: [] })
  expect(pliant('convert', file, join(folder, 'cubes.pliant')).status).toBe(0)
})

test('shear strains are tensor components in their places, with a material for each element', async () => {
  // Equilibrium sets each cube's mean shear stress: the force across it over its area.
  const text =
    asking('STE')
      .replace(/FZ, -5\./g, 'FX, 1')
      .replace('E, 5,', 'F, 9, FY, 2\nMAT, 7\nE, 5,') + '\nMP, EX, 7, 100\nMP, NUXY, 7, 0.25'
  const rows = numbersOf(await listingOf(text), /E[+-]/)
  ;[1.4 / 300, 1.25 / 100].forEach((compliance, element) => {
    expect(rows[3 * element][2]).toBeCloseTo(4 * compliance, 7)
    expect(rows[3 * element + 2][1]).toBeCloseTo(2 * compliance, 7)
  })
})

test('the file is known by its content, as people save it', async () => {
  const { project } = readHexfem(STACKED_CUBES)
  const untidy =
    `Two cubes\n${STACKED_CUBES.toLowerCase().replace('d, 1,', 'f, 9, fz, 77 ! replaced\n\nd,\t1 ,')}`.replaceAll(
      '\n',
      '\r\n',
    )
  for (const name of ['a', 'a.inp', 'a.pliant', 'a.stl']) {
    const loaded = await parseModel(Buffer.from(`\ufeff${untidy}`, 'utf16le'), name)
    expect(loaded.native).toBe(false)
    expect(loaded.project.parts).toEqual(project.parts)
    expect(loaded.project.conditions.at(-1).value).toEqual([0, 0, -5])
    expect(loaded.notes).toMatchObject([{ place: 'line 1', message: expect.stringMatching(/skipped/) }])
  }
  expect(
    (await parseModel(Buffer.from('*NODE, NSET=N\n1, 0, 0, 0\n*BOUNDARY\nN, 1, 3\n'), 'a.inp')).hexfemOutputs,
  ).toBeUndefined()
})

test('an unused node stays at rest, and a force on a fixed one changes nothing', async () => {
  const text = `${asking('DIS', 'FOR')}\nN, 0, 5, 5, 5\nF, 1, FZ, 9`
  const lines = await listingOf(text)
  expect(numbersOf(lines, / 0 displ/)).toEqual([[0, 0, 0]])
  expect(numbersOf(lines, / 1 force/)[0][2]).toBe(5)
  expect(readHexfem(text).notes).toMatchObject([{ message: expect.stringMatching(/node 1 is fixed/) }])
})

test.each([
  ['D, 1, ALL, 0', 'D, 1, UX, 0', /line 13: field 3, "UX", must be ALL/],
  ['D, 1, ALL, 0', 'D, 1, ALL, 0.1', /line 13: .*must be 0/],
  ['F, 9, FZ, -5.', 'F, 9, FZ, -5,5', /line 17: this has 5 fields/],
  ['F, 9, FZ, -5.', 'F 9 FZ -5', /line 17: put commas/],
  ['F, 9,', 'F, 99,', /line 17: there is no node 99/],
  ['N, 2,', 'N, 1,', /line 2: node 1 is defined twice/],
  ['300.', 'steel', /"steel", is not a number/],
  ['MAT, 1', '', /line 24: this element has no material/],
  ['MP, NUXY, 1, 0.4', '', /lacks a line "MP, NUXY, 1/],
  ['ZOU, DIS', 'ZOU, STR', /must be DIS or FOR/],
])('%s as "%s" is refused', (from, to, message) =>
  expect(() => readHexfem(STACKED_CUBES.replace(from, to))).toThrow(message),
)
