import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { prepare, readModel } from '../../solver'
import { enclosedVolume, readStl } from '../../solver/formats/stl/stl'
import { gmsh } from '../formats/mesh-support'
import { needs } from '../peers/programs'
import { scratchFolder } from '../support/cli'
import { eventually, test } from './window'

test('from a STEP file to a stress plot', async ({ start, skip }) => {
  needs({ skip }, 'gmsh')
  const folder = scratchFolder()
  gmsh(folder, 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 20, 4, 4}; Save "bar.step";')
  const { page, button, sees, field, type, run, command } = await start([join(folder, 'bar.step')])
  const choose = async (trigger, entry) => {
    await button(trigger).click()
    await page.getByRole('menuitem', { name: entry, exact: true }).click()
  }

  await page.getByLabel('Largest element').fill('4')
  await button('Mesh').click()
  await choose('Add a material', 'Linear elastic')
  await type(/^Poisson/, '0')
  await choose('Add a support', 'Fixed support')
  await field('On').selectOption('surface 1')
  await choose('Add a load', 'Pressure')
  await field('On').selectOption('surface 2')
  await type('Pressure', '5')
  await sees('No problems')
  await run()
  await button('Converged').waitFor()
  await sees('von Mises, MPa')
  const top = page.getByRole('figure', { name: 'Legend' }).getByRole('listitem').first()
  await eventually(async () => Number(await top.innerText())).toBeCloseTo(5, 2)

  const [download] = await Promise.all([page.waitForEvent('download'), command('Export STL')])
  // The pressure shortens the bar by 5 / 200,000.
  expect(enclosedVolume(readStl(readFileSync(await download.path())))).toBeCloseTo(320 * (1 - 2.5e-5), 3)

  for (const [kind, name] of [
    ['Gmsh mesh', 'bar.msh'],
    ['VTU mesh', 'bar.vtu'],
    ['Abaqus deck', 'abaqus.inp'],
    ['CalculiX deck', 'calculix.inp'],
  ]) {
    await command(`Export ${kind}`)
    await page.getByRole('dialog').getByRole('textbox').last().fill(join(folder, name))
    await page.keyboard.press('Enter')
    const isDeck = name.endsWith('.inp')
    await sees(`Wrote ${join(folder, name)}${isDeck ? '' : '. Left out: '}`)
    const { volume, plan } = prepare((await readModel(join(folder, name))).project)
    expect([volume, plan !== undefined]).toEqual([expect.closeTo(320, 8), isDeck])
  }
})

test('rows from a spreadsheet fill a table', async ({ start }) => {
  const file = join(scratchFolder(), 'table.pliant')
  const amplitudes = [{ name: 'pulse', type: 'table', points: [[0, 0]] }]
  writeFileSync(file, JSON.stringify({ format: 'pliant', version: 1, amplitudes }))
  const { page, select, sees } = await start([file])
  await select('pulse')
  const cells = page.getByRole('complementary').getByRole('group', { name: 'Points', exact: true }).getByRole('textbox')
  await cells.first().evaluate((cell) => {
    const clipboardData = new globalThis.DataTransfer()
    clipboardData.setData('text/plain', 'Time (ms)\tFactor\r\n0\t0\r\n500\t1,5\r\n')
    cell.dispatchEvent(new globalThis.ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
  })
  await sees('converted from ms to s')
  await eventually(() => cells.evaluateAll((all) => all.map(({ value }) => value))).toEqual(['0', '0', '0.5', '1.5'])
})
