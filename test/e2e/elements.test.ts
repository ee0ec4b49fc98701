import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { withParameters } from '../../solver'
import { writeProject } from '../service/client'
import { example, scratchFolder } from '../support/cli'
import { eventually, test } from './window'

test('a section says which element it gets, and an order study charts the error', async ({ start }) => {
  const project = withParameters(JSON.parse(readFileSync(example('coronary-artery'), 'utf8')), {
    order: 4,
    compliance: 1,
  })
  project.sections[0] = { ...project.sections[0], name: 'wall', formulation: 'automatic', order: undefined }
  const window = await start([writeProject(scratchFolder(), project)])
  const { page, field } = window
  await window.select('wall')
  await eventually(() => field('Element').innerText()).toMatch(/^Three-field.* 4 hex20 cells: the bulk modulus is 37/)
  await field('Formulation').selectOption('hierarchical')
  await window.type('Order p', '4')
  await window.sees('No problems')
  await window.run()
  await window.button('Converged').waitFor()
  await page.getByRole('tab', { name: 'Order study' }).click()
  await page.getByRole('img', { name: 'Estimated error in energy (%) against Order p' }).waitFor()
  const rows = await page.getByRole('table', { name: 'Orders' }).locator('tbody tr').allInnerTexts()
  const errors = rows.map((row) => Number(row.split('\t')[3]))
  expect(errors).toHaveLength(4)
  expect(errors[3]).toBeLessThan(errors[0] / 5)
})
