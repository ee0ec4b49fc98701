import { join } from 'node:path'
import { fitRubber } from '../e2e/studies'
import { test } from '../e2e/window'
import { artery, writeProject } from '../service/client'
import { scratchFolder } from '../support/cli'

test('fit and study', async ({ start }) => {
  const vary = [
    { parameter: 'pressure', values: '0.01:0.04:4' },
    { parameter: 'fibreAngle', values: '30, 50' },
  ]
  const project = { ...artery(), studies: [{ name: 'fibres', type: 'sweep', vary }] }
  const window = await start([writeProject(scratchFolder(), project, 'artery.pliant')])
  const { page, button } = window
  const take = (name) =>
    page.waitForTimeout(1000).then(() => page.screenshot({ path: join('docs/images', `${name}.png`) }))
  await window.sees('No problems')
  await fitRubber(window)
  await take('fit')
  await button('Close').click()
  await window.select('fibres')
  await button('Run the study').click()
  await page.getByText(/^8 of 8 converged/).waitFor({ timeout: 0 })
  await take('study')
})
