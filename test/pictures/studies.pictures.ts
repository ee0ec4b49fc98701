import { runActuator, runAsOffered, runStent } from '../e2e/studies'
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

test('gel tutorial', async ({ start }) => {
  const window = await start()
  await runAsOffered(window, 'Swelling gel')
  await window.field('Field').selectOption('polymer_fraction')
  const slider = window.page.getByRole('slider', { name: 'Frame' })
  await slider.press('Home')
  for (let frame = 0; frame < 30; frame++) await slider.press('ArrowRight')
  await take(window, 'gel-results')
})

test('heart tutorial', async ({ start }) => {
  const window = await start()
  await runAsOffered(window, 'Heart muscle')
  await window.field('Field').selectOption('activation_time')
  await take(window, 'heart-results')
})
