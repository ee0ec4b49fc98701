import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect } from 'vitest'
import { pulledCube, writeProject } from '../service/client'
import { scratchFolder } from '../support/cli'
import { fitRubber, sweepLoad } from './studies'
import { eventually, test } from './window'

test('test data become a material, which runs and is reported', async ({ start }) => {
  const window = await start([writeProject(scratchFolder(), { ...pulledCube(), strain: 'finite' })])
  const { page, button } = window
  const dialog = await fitRubber(window)
  const value = (name) => dialog.getByLabel(`Value of ${name}`).inputValue().then(Number)
  expect([await value('mu'), await value('jm')]).toEqual([expect.closeTo(0.4, 3), expect.closeTo(40, 1)])
  await button('Replace “solid”').click()
  await window.run()
  await button('Converged').waitFor()
  // The load follows the surface, so it is the true stress.
  await eventually(() => window.reading('lift')).toBeGreaterThan(1)
  const stretch = 1 + (await window.reading('lift'))
  expect((0.4 * (stretch ** 2 - 1 / stretch)) / (1 - (stretch ** 2 + 2 / stretch - 3) / 40)).toBeCloseTo(2, 2)

  await button('Add this view').click()
  await page.getByRole('button', { name: /^Remove Stress/ }).waitFor()
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export report').click()])
  const file = `${scratchFolder()}/report.html`
  await download.saveAs(file)
  expect(readFileSync(file, 'utf8')).toContain('Fitted to uniaxial, equibiaxial data')
  const report = await page.context().browser().newPage()
  await report.goto(pathToFileURL(file).href)
  expect(await report.locator('figure img').evaluate(({ naturalWidth }) => naturalWidth)).toBe(1400)
  await report.getByRole('heading', { name: 'solid: Gent' }).waitFor()
  await report.close()
})

test('a sweep compares its runs, and a verification case runs again', async ({ start }) => {
  const window = await start([writeProject(scratchFolder(), pulledCube())])
  const { page, button } = window
  await sweepLoad(window, '1, 3, 7')
  const rows = await page.getByRole('table', { name: 'Runs' }).locator('tbody tr').allInnerTexts()
  expect(rows.map((row) => row.trim().split('\t'))).toEqual(
    [1, 3, 7].map((load) => [`${load}`, 'Converged', `${load / 100}`]),
  )
  await page.getByLabel('Horizontal axis').selectOption({ label: 'Time (s)' })
  await page.getByRole('img', { name: 'lift (mm) against Time (s)' }).waitFor()
  await button('Give the model these values').last().click()
  await window.select('Parameters')
  await eventually(() => window.field('load').inputValue()).toBe('7')

  await window.command('Verification')
  await page.getByLabel('Filter').fill('000-a')
  await button('Rerun this case').click()
  await window.sees('Run here')
})
