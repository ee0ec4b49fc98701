import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect } from 'vitest'
import { example, pliant, scratchFolder } from '../support/cli'
import { pulledCube, writeProject } from '../service/client'
import { eventually, test } from './window'

/** The bottom, middle and top of the colour map. */
const VIRIDIS = [
  [68, 1, 84],
  [33, 145, 140],
  [253, 231, 37],
]

test('the artery: edit the pressure, run, read the probe, see the contour, export', async ({ start }) => {
  const folder = scratchFolder()
  pliant('solve', example('artery-inflation'), '--set', 'pressure=0.05', '-o', folder)
  const expected = JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'))

  const { page, button, type, run, reading, sees, shareOfColours, field } = await start()
  await button('Artery inflation').click()
  await sees('No problems')
  expect(Math.max(...(await shareOfColours(VIRIDIS)))).toBeLessThan(0.001)
  await type('pressure', '0.1 / 2')
  await sees('= 0.05 MPa')
  await run()
  await button('Converged').waitFor()
  await eventually(() => reading('innerDisplacement')).toBeCloseTo(expected.probes.innerDisplacement, 5)
  await sees('von Mises, MPa')
  await eventually(async () => Math.min(...(await shareOfColours(VIRIDIS)))).toBeGreaterThan(0.003)

  await field('Component').selectOption('hoop')
  const top = page.getByRole('figure', { name: 'Legend' }).getByRole('listitem').first()
  await eventually(async () => Number(await top.innerText())).toBeCloseTo(expected.probes.largestHoopStress, 2)

  await page.getByRole('slider', { name: 'Frame' }).press('Home')
  await eventually(() => reading('innerDisplacement')).toBe(0)
  await eventually(async () => (await shareOfColours(VIRIDIS))[2]).toBeLessThan(0.001)

  const [download] = await Promise.all([page.waitForEvent('download'), button('Export VTK').click()])
  const files = unzipSync(readFileSync(await download.path()))
  const frames = [
    ...Buffer.from(files['artery-inflation.pvd'])
      .toString()
      .matchAll(/file="([^"]+)"/g),
  ]
  expect(frames).toHaveLength(expected.increments + 1)
  for (const [, name] of frames) expect(Buffer.from(files[name]).toString('latin1')).toContain('Name="stress"')

  await button('Model').click()
  await type('pressure', '0.06')
  await button('Results out of date').waitFor()
  await page.keyboard.press('Control+z')
  await button('Converged').waitFor()
})

test('from an empty project: a missing support is explained, and all is undone and redone', async ({ start }) => {
  const { page, server, button, command, field, type, select, run, sees, reading } = await start()
  await button('New project').click()
  await button('Add a part').click()
  await page.getByRole('menuitem', { name: 'Block' }).click()
  for (const axis of 'xyz') await type(`Divisions ${axis}`, '2')
  await sees('8 elements')
  await command('add material linear')
  await type(/^Young/, '100')
  await type(/^Poisson/, '0')
  await command('add condition pressure')
  await field('On').selectOption('block.zMax')
  await select('Project')
  await field('Strain theory').selectOption('small')

  await run()
  const problems = page.getByRole('list', { name: 'Problems' })
  await eventually(() => problems.innerText()).toMatch(/free to move along x, y, z.*add a support/)
  await sees('The trouble is marked in red')

  await command('add condition fixed')
  await field('On').selectOption('block.zMin')
  await command('add probe displacement')
  await field('Over selection').selectOption('block.zMax')
  const name = '<img src=x onerror=alert(1)>'
  await select('block')
  await type('Name', name)
  await sees('No problems')
  expect(await page.locator('main img').count()).toBe(0)

  const tree = () => page.getByRole('tree').innerText()
  const built = await tree()
  let edits = 0
  for (; await button('Undo').isEnabled(); edits++) await page.keyboard.press('Control+z')
  await sees('Start with a part')
  await sees('Not saved yet')
  while (edits--) await page.keyboard.press('Control+Shift+z')
  expect(await tree()).toBe(built)

  await run()
  // Pressure 0.01 on a length of 10, over a modulus of 100.
  await eventually(() => reading('displacement')).toBeCloseTo(0.001, 7)

  await page.keyboard.press('Control+s')
  await page.getByLabel('File name').fill('first')
  await page.keyboard.press('Enter')
  await sees('Saved as')
  const saved = JSON.parse(readFileSync(join(server.home, 'first.pliant'), 'utf8'))
  expect(saved.conditions.map(({ on }) => on)).toEqual([`${name}.zMax`, `${name}.zMin`])
})

test('a problem leads to its field, and a failed run says why and where', async ({ start }) => {
  const project = { ...pulledCube({ increments: 1 }), strain: 'finite' }
  project.conditions[3] = { name: 'crush', type: 'displacement', on: 'cube.zMax', z: 'depth' }
  const { page, button, field, sees, shareOfColours } = await start([writeProject(scratchFolder(), project)])
  await page.getByRole('button', { name: /unknown name "depth"/ }).click()
  await eventually(() => field('Along z').evaluate((input) => input.matches(':focus[aria-invalid=true]'))).toBe(true)

  // Run takes what has been typed but not yet entered.
  await field('Along z').fill('-2')
  await page.keyboard.press('Control+Enter')
  await button('Failed').waitFor()
  await sees(/turned inside out/)
  await sees('What to try:')
  await button('Show these elements').click()
  await eventually(async () => (await shareOfColours([[255, 154, 162]]))[0]).toBeGreaterThan(0.05)
})

test('habits: keyboard, remembered settings, a dropped file, and the prompt on unsaved changes', async ({ start }) => {
  const file = writeProject(scratchFolder(), pulledCube())
  const { page, server, button, field, select, sees } = await start([file])
  await select('Project')
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
  await eventually(() => field('Name').evaluate((input) => input.matches(':focus') && input.value)).toBe('cube')
  await field('Name').fill('die')

  const splitter = page.getByRole('separator', { name: 'Width of the model tree' })
  await splitter.press('ArrowRight')
  await button('Switch between light and dark').click()
  await sees('Edited, autosaved')
  await eventually(() => JSON.parse(readFileSync(join(server.home, 'settings.json'), 'utf8')).theme).toBe('dark')

  const prompts = []
  page.on('dialog', (dialog) => prompts.push(dialog.type()) && dialog.accept())
  await page.reload()
  await page.getByRole('treeitem', { name: 'die', exact: true }).waitFor()
  expect(prompts).toEqual(['beforeunload'])
  expect(await splitter.getAttribute('aria-valuenow')).toBe('264')
  expect(await page.locator('html').evaluate(({ style }) => style.colorScheme)).toBe('dark')

  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new globalThis.DataTransfer()
      transfer.items.add(new File([text], 'dropped.pliant'))
      return transfer
    },
    JSON.stringify(pulledCube({ divisions: 3 })),
  )
  async function drop(answer) {
    await page.dispatchEvent('main', 'dragenter', { dataTransfer })
    await page.getByTestId('drop-target').dispatchEvent('drop', { dataTransfer })
    await page.getByRole('alertdialog').getByRole('button', { name: answer, exact: true }).click()
  }
  await drop('Cancel')
  expect(JSON.parse(readFileSync(file, 'utf8')).parts[0].name).toBe('cube')
  await drop('Save')
  await sees('27 elements')
  expect(JSON.parse(readFileSync(file, 'utf8')).parts[0].name).toBe('die')

  await button('Close project').click()
  await page
    .getByRole('region', { name: 'Recent' })
    .getByRole('button', { name: /cube\.pliant/ })
    .click()
  await page.getByRole('treeitem', { name: 'die', exact: true }).waitFor()
})
