import { expect } from 'vitest'
import { oneBody } from '../../solver/verification/models'
import { writeProject } from '../service/client'
import { scratchFolder } from '../support/cli'
import { clickOn } from './first-model'
import { test } from './window'

test('a panel of thin bricks takes a picked load, and shows its buckling factors', async ({ start }) => {
  const mesh = {
    type: 'cylindrical-panel',
    cell: 'hex16',
    radius: 10,
    thickness: 0.4,
    length: 20,
    endAngle: 90,
    hoopDivisions: 6,
    axialDivisions: 8,
  }
  const project = oneBody(
    mesh,
    { type: 'linear-elastic', youngsModulus: 1000, poissonsRatio: 0 },
    {
      conditions: [{ name: 'foot', type: 'fixed', on: 'body.zMin' }],
      steps: [{ name: 'buckle', type: 'buckling', count: 3 }],
    },
  )
  const window = await start([writeProject(scratchFolder(), project)])
  const { page, button, sees } = window
  await sees('48 elements')
  await button('Add a load').click()
  await page.getByRole('menuitem', { name: 'Traction', exact: true }).click()
  await clickOn(window, 'body.inner', [0, 0], [0.1, 0], [-0.1, 0])
  await sees('48 faces picked')
  await button('Done').click()
  await window.run()
  await button('Converged').waitFor()
  const factors = page.getByRole('list', { name: 'Buckling factors' }).getByRole('button')
  await factors.nth(2).waitFor()
  await factors.first().click()
  await sees('Mode 1, load factor')
  await page.waitForTimeout(1500)
  expect(await factors.count()).toBe(3)
})
