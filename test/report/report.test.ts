import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { formatReport, readModel, solveToFolder, VERSION, withParameters } from '../../solver'
import { CASES } from '../../solver/verification'
import { recordedCases } from '../../solver/verification/record'
import { artery, pulledCube, writeProject } from '../service/client'
import { example, pliant, scratchFolder } from '../support/cli'

const textOf = (page) =>
  page
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ')

test('a report has the model, its results and its studies, and keeps text as text', () => {
  const folder = scratchFolder()
  const title = '<script>alert("x")</script>'
  const studies = [{ name: title, type: 'sweep', vary: [{ parameter: 'load', values: '7' }] }]
  const file = writeProject(folder, { ...pulledCube(), title, studies })
  for (const command of ['solve', 'study', 'report']) expect(pliant(command, file).status).toBe(0)
  const page = readFileSync(join(folder, 'cube.html'), 'utf8')
  expect(page).not.toMatch(/<script|(src|href)="(?!data:)/)
  expect(page).toContain('aria-label="lift (mm) against Time (s)"')
  for (const words of [
    title,
    `Pliant ${VERSION}`,
    'lift (mm) 0.02 ',
    'Largest von Mises stress (MPa) 2 ',
    '7 converged 0.07 ',
    'Ψ = μ |dev ε|²',
    'Pressure: -load = −2 MPa',
    'Scaled Jacobian 1 1 1',
    'stretch 2 1',
    'Element hex8, displacement',
  ])
    expect(textOf(page)).toContain(words)
})

test('a report has the studies of flags, and says why their runs failed', () => {
  const folder = scratchFolder()
  const file = writeProject(folder, {
    ...pulledCube(),
    parameters: [...pulledCube().parameters, { name: 'modulus', value: 100 }],
    materials: pulledCube().materials.map((material) => ({ ...material, youngsModulus: 'modulus' })),
  })
  expect(pliant('study', file, '--vary', 'modulus=50,-1').status).toBe(1)
  const report = (...flags) => {
    expect(pliant('report', file, ...flags).status).toBe(0)
    return textOf(readFileSync(join(folder, 'cube.html'), 'utf8'))
  }
  expect(report()).toMatch(/Warnings Study "sweep", run 2: failed: .*1 50 converged 0.04 /)
  expect(report('--set', 'load=3')).not.toContain('sweep')
})

test('a report says when its results are missing, unfinished or of another model', async () => {
  const [results, stop] = [scratchFolder(), new AbortController()]
  expect(await formatReport(pulledCube(), { results })).toContain('has not been solved')
  await solveToFolder(pulledCube({ increments: 9 }), results, {
    signal: stop.signal,
    onEvent: ({ increment }) => increment === 3 && stop.abort(),
  })
  const text = textOf(await formatReport(withParameters(pulledCube({ increments: 9 }), { load: 5 }), { results }))
  for (const words of ['has changed since this run', 'did not reach its end', 'load 2 MPa'])
    expect(text).toContain(words)
  await expect(formatReport(pulledCube(), { results, charts: [['time', 'lyft']] })).rejects.toThrow(/no such probe/)
})

test('the cases that a report names use its material', async () => {
  expect(textOf(await formatReport(artery()))).toMatch(/Material Holzapfel–Gasser–Ogden [^E]*019-e/)
})

test.each(readdirSync('resources/examples').filter((file) => file.endsWith('.pliant')))(
  '%s has a report, and cases that cover it',
  async (file) => {
    const { project } = await readModel(example(file.replace('.pliant', '')))
    expect(textOf(await formatReport(project))).not.toMatch(/.{60}(undefined|\[object|NaN|No case covers)/)
  },
)

test('every case is on record', () => expect(recordedCases().map(({ id }) => id)).toEqual(CASES.map(({ id }) => id)))
