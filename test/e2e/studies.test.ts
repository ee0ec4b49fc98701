import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { runActuator, runAsOffered, runStent } from './studies'
import { eventually, test } from './window'

/** The columns of an exported table, by their titles without units. */
async function exported({ page, button }, label) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(label).click()])
  const [titles, ...rows] = readFileSync(await download.path(), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','))
  return Object.fromEntries(titles.map((title, k) => [title.replace(/ \(.*/, ''), rows.map((row) => +row[k])]))
}

test('from the actuator template to its pull-in voltage', async ({ start }) => {
  const window = await start()
  const { page } = window
  await runActuator(window, async () => {
    for (const mark of ['Voltage', 'Ground']) await page.locator('.stage').getByText(mark, { exact: true }).waitFor()
  })
  // A neo-Hookean film pulls in at λ = 2^(1/3), where V = H √(μ/ε) √(λ⁻² − λ⁻⁸).
  const exact = 1e-4 * Math.sqrt((43000 / (4.7 * 8.8541878e-12)) * (2 ** (-2 / 3) - 2 ** (-8 / 3)))
  const finding = await page.getByRole('button', { name: /Pull-in voltage/ }).innerText()
  expect(parseFloat(finding.replace(/^\D*/, '')) / exact).toBeCloseTo(1, 3)
  await page.getByRole('img', { name: /^voltage \(V\) against stretch\. Pull-in at 1\.2[56]/ }).waitFor()
})

test('from the stent template to its radial force and fatigue charts', { timeout: 360_000 }, async ({ start }) => {
  const window = await start()
  const { page, button, field, reading } = window
  await runStent(window)
  await page.getByRole('img', { name: 'radialForce (N) against stentDiameter (mm)' }).waitFor()
  const { stentDiameter, radialForce, recoil } = await exported(window, 'Export the history as CSV')
  const widest = Math.max(...stentDiameter)
  expect([stentDiameter[0], radialForce[0], radialForce.at(-1)]).toEqual([1.15, 0, 0])
  // The cylinder sets the bore, and the crowns tilt outwards a little.
  expect(Math.abs(widest / 2.4 - 1)).toBeLessThan(0.03)
  expect(stentDiameter[radialForce.indexOf(Math.max(...radialForce))]).toBe(widest)
  expect(recoil.at(-1)).toBeCloseTo(1 - stentDiameter.at(-1) / widest, 5)
  for (const share of [await reading('recoil'), await reading('foreshortening')]) {
    expect(share).toBeGreaterThan(0)
    expect(share).toBeLessThan(0.3)
  }
  expect(await reading('Largest penetration')).toBeLessThan(0.08 / 10)

  // The stent is shown alone; tissue bears far less stress than steel.
  const highest = () =>
    page.getByRole('figure', { name: 'Legend' }).getByRole('listitem').first().innerText().then(parseFloat)
  expect(await field('wall').isChecked()).toBe(false)
  await eventually(highest).toBeGreaterThan(100)
  await button('Isolate wall').click()
  await eventually(highest).toBeLessThan(10)
  await button('Mirror and repeat').click()
  await eventually(() => field('Copies round the axis').inputValue()).toBe('6')

  // The chart keeps to the end of the cycle, whichever frame is in view.
  const largest = await reading('alternatingStrain')
  await page.getByRole('slider', { name: 'Frame' }).press('Home')
  await page.getByRole('tab', { name: 'Field chart' }).click()
  await page.getByRole('img', { name: /^Alternating strain.* against Mean strain/ }).waitFor()
  const [, , alternating] = Object.values(await exported(window, 'Export the points as CSV'))
  expect(largest).toBeGreaterThan(0)
  expect(Math.max(...alternating) / largest).toBeCloseTo(1, 3)
})

test('from the gel template to its equilibrium', async ({ start }) => {
  const window = await start()
  await runAsOffered(window, 'Swelling gel')
  await eventually(() => window.reading('stretch')).toBeCloseTo(1.8023, 3)
  await window.field('Field').selectOption('polymer_fraction')
  await window.page.getByRole('figure', { name: 'Legend' }).getByText('Polymer fraction').waitFor()
})
