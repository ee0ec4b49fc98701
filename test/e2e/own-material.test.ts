import { expect } from 'vitest'
import { pulledCube, writeProject } from '../service/client'
import { scratchFolder } from '../support/cli'
import { eventually, test } from './window'

test('an energy is typed, put right where it is underlined, and run', async ({ start }) => {
  const project = {
    ...pulledCube(),
    strain: 'finite',
    materials: [{ name: 'solid', type: 'own', energy: 'I1bar - 3', kappa: 100 }],
  }
  const { page, button, field, select, sees, type, run } = await start([writeProject(scratchFolder(), project)])
  const underlined = () => page.locator('.energy .wrong').allInnerTexts()
  await select('solid')
  await field('Energy Ψ').fill('shear / 2 * (I1 - 3) + lg(J)')
  await eventually(underlined).toEqual(['shear', 'lg'])
  await sees('Unknown function "lg"')
  await page.getByText('Names you can use').click()
  await field('Energy Ψ').fill('shear / 2 * (I1 - 3) + 0.1 * ')
  await button('I2bar').click()
  await button('Add constant shear').click()
  await eventually(underlined).toEqual([])
  expect(await field('Energy Ψ').inputValue()).toBe('shear / 2 * (I1 - 3) + 0.1 * I2bar')
  await type('Value of shear', '3')
  await sees('Gives a stress of 3 in the undeformed state')

  await field('Compressibility U(J)').selectOption('ogden')
  expect(await field('Exponent β').inputValue()).toBe('2')
  await field('Compressibility U(J)').selectOption('incompressible')
  await eventually(() => page.getByText('in the undeformed state').count()).toBe(0)
  expect(await field('Bulk modulus κ').count()).toBe(0)
  await page.getByRole('figure', { name: 'Equibiaxial' }).waitFor()
  await page.getByRole('tab', { name: 'Tangent error' }).click()
  await sees(/Least error .* at ε/)
  await run()
  await button('Converged').waitFor()
})
