import { buildArtery } from '../e2e/first-model'
import { test } from '../e2e/window'

test('tutorial', async ({ start }) => {
  const window = await start()
  async function take(stage) {
    // Until the notices have gone.
    await window.page.waitForTimeout(4500)
    await window.page.screenshot({ path: `docs/images/tutorial-${stage}.png` })
  }
  await buildArtery(window, (stage) => (['material', 'picking', 'loads'].includes(stage) ? take(stage) : undefined))
  await window.run()
  await window.button('Converged').waitFor()
  await window.field('Component').selectOption('hoop')
  await take('results')
})
