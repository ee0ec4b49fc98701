import { expect } from 'vitest'
import { fixedIncrements, oneBody, rollers } from '../../solver/verification/models'
import { writeProject } from '../service/client'
import { scratchFolder } from '../support/cli'
import { clickOn, pointAt } from './first-model'
import { eventually, test } from './window'

test('a 2D ring gets a pressure on a picked edge, and widens as Lamé says', async ({ start }) => {
  const layers = [{ name: 'wall', thickness: 1, divisions: 6 }]
  const mesh = {
    type: 'tube',
    cell: 'quad8',
    innerRadius: 1,
    length: 1,
    angle: 90,
    layers,
    hoopDivisions: 12,
    axialDivisions: 1,
  }
  const probes = [{ name: 'widening', type: 'displacement', on: 'body.inner' }]
  const draft = { ...fixedIncrements(1), strain: 'small', conditions: rollers('start', 'end'), probes }
  const project = oneBody(mesh, { type: 'linear-elastic', youngsModulus: 20, poissonsRatio: 0.5 }, draft)
  const window = await start([writeProject(scratchFolder(), project)])
  const { page, button, sees } = window
  await sees('72 elements')

  await button('Add a load').click()
  await page.getByRole('menuitem', { name: 'Pressure', exact: true }).click()
  await pointAt(window, 'body.outer', [0.1, -0.1], [0.3, -0.3])
  await clickOn(window, 'body.inner', [-0.25, 0.25], [0, 0])
  await sees('12 edges picked')
  await button('Done').click()
  await window.type('Pressure', '1')
  await window.run()
  await button('Converged').waitFor()
  await eventually(() => window.reading('widening')).toBeCloseTo(0.1, 3)

  expect(await button('Section plane').count()).toBe(0)
  await button('Mirror and repeat').click()
  await button('Values at a point or along a line').click()
  await button('Add a line').click()
  await window.command('Undeformed outline')
  await button('Vectors, principal directions and fibres').click()
  await sees('in element')
})
