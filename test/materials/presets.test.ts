import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { emptyProject, materialCurves, materialFromPreset } from '../../solver'
import { deletePreset, listPresets, presetFromMaterial, savePreset } from '../../solver/formats/presets/preset-files'
import { BUILT_IN_PRESETS } from '../../solver/materials/presets'

const root = mkdtempSync(join(tmpdir(), 'pliant-presets-'))
afterAll(() => rmSync(root, { recursive: true }))
const own = async (folder) => (await listPresets(folder)).presets.filter(({ file }) => file)

test.each(BUILT_IN_PRESETS)('$title has a source, and the same curve in any units', (preset) => {
  expect(preset.source).toMatch(/\(\d{4}\)/)
  const pascals = { 'mm-N-MPa': 1e6, 'mm-mN-kPa': 1e3, 'm-N-Pa': 1, 'µm-µN-MPa': 1e6, 'in-lbf-psi': 6894.757293168 }
  const stresses = Object.entries(pascals).map(([units, factor]) => {
    const { curves } = materialCurves({ ...emptyProject(), materials: [materialFromPreset(preset, units, 'm')] }, 'm', {
      from: 1,
      to: 1.3,
      steps: 3,
    })
    return factor * curves[0].points[3].cauchy
  })
  for (const stress of stresses) expect(stress / stresses[0]).toBeCloseTo(1, 7)
})

test('constants are converted, or marked where they cannot be', () => {
  const media = BUILT_IN_PRESETS.find(({ title }) => title.endsWith('media'))
  expect(materialFromPreset(media, 'mm-N-MPa')).toMatchObject({
    mu: 0.054,
    fibres: [{ angle: 10, k1: 0.00064, k2: 3.54 }, {}],
  })
  const film = BUILT_IN_PRESETS.find(({ material }) => material.permittivity)
  expect(materialFromPreset(film, 'mm-N-MPa')).toMatchObject({ density: 1e-9, permittivity: 4.12225e-11 })
  expect(materialFromPreset(film, 'mm-mN-kPa')).toMatchObject({ density: 1e-6, permittivity: 4.12225e-8 })
  expect(materialFromPreset(media, 'consistent')).toMatchObject({
    mu: 54,
    source: expect.stringMatching(/Not converted: in mm, mN, kPa/),
  })
})

test("a user's presets are saved, replaced and deleted, whatever their titles", async () => {
  const folder = join(root, 'new', 'presets')
  const project = {
    ...emptyProject(),
    units: 'm-N-Pa',
    parameters: [{ name: 'g', value: 4e5 }],
    materials: [{ name: 'm', type: 'neo-hooke', mu: 'g', kappa: '100 * g', source: 'Our test' }],
  }
  expect(await own(folder)).toEqual([])
  for (const title of ['Gel 1/2', 'gel 1/2', '硅胶', 'Gel 1/2'])
    await savePreset(folder, presetFromMaterial(project, 'm', title))
  expect(readdirSync(folder).length).toBe(3)
  await deletePreset(folder, 'gel 1/2')
  const presets = await own(folder)
  expect(presets.map(({ title }) => title)).toEqual(['Gel 1/2', '硅胶'])
  expect(materialFromPreset(presets[0], 'mm-N-MPa')).toMatchObject({ mu: 0.4, kappa: 40, source: 'Our test' })
  await expect(deletePreset(folder, BUILT_IN_PRESETS[0].title)).rejects.toThrow(/not one of your own/)
})

test('a faulty file is named, and hides no other', async () => {
  const preset = { title: 'Gel', units: 'm-N-Pa', material: { type: 'neo-hooke', mu: 1, kappa: 10 } }
  writeFileSync(join(root, 'a.json'), '{ "title": ')
  writeFileSync(join(root, 'b.json'), JSON.stringify({ ...preset, material: { type: 'neo-hooke', mu: 1 } }))
  writeFileSync(join(root, 'c.JSON'), `\ufeff${JSON.stringify(preset)}\r\n`, 'utf16le')
  expect((await listPresets(root)).problems).toMatchObject([
    { place: join(root, 'a.json'), message: expect.stringMatching(/line 1/) },
    { place: join(root, 'b.json'), message: expect.stringMatching(/kappa: is missing/) },
  ])
  expect(await own(root)).toMatchObject([preset])
})
