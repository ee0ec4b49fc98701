import { runActuator, runStent } from '../e2e/studies'
import { test } from '../e2e/window'

async function take({ page }, name) {
  // Until the notices have gone.
  await page.waitForTimeout(4500)
  await page.screenshot({ path: `docs/images/tutorial-${name}.png` })
}

test('dielectric tutorial', async ({ start }) => {
  const window = await start()
  await runActuator(window, () => take(window, 'dielectric-model'))
  await take(window, 'dielectric-results')
})

test('stent tutorial', async ({ start }) => {
  const window = await start()
  await runStent(window)
  await window.button('Mirror and repeat').click()
  await take(window, 'stent-results')
  await window.page.getByRole('tab', { name: 'Field chart' }).click()
  await window.field('Field').selectOption('alternating_strain')
  await window.field('recoil').scrollIntoViewIfNeeded()
  await take(window, 'stent-fatigue')
})
