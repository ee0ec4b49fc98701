import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect } from 'vitest'
import { PULLED } from '../formats/deck-support'
import { pulledCube, writeProject } from '../service/client'
import { scratchFolder } from '../support/cli'
import { buildArtery, clickOn } from './first-model'
import { eventually, test } from './window'

/** How far the lumen of the tutorial's tube widens if it is incompressible, from p = ∫ (σθ − σr) / r dr. */
function exactWidening() {
  const [inner, outer, pressure, mu, k1, k2] = [2, 2.5, 0.016, 0.03, 1, 2]
  const hoopShare = Math.cos((50 * Math.PI) / 180) ** 2
  function pressureAt(widening) {
    let sum = 0
    for (let k = 0.5; k < 1000; k++) {
      const R = inner + ((outer - inner) * k) / 1000
      const squared = 1 + ((inner + widening) ** 2 - inner ** 2) / R ** 2
      const E = (squared - 1) * hoopShare
      const difference = mu * (squared - 1 / squared) + 4 * k1 * E * Math.exp(k2 * E * E) * squared * hoopShare
      sum += ((difference / (squared * R)) * (outer - inner)) / 1000
    }
    return sum
  }
  let [low, high] = [0, 1]
  while (high - low > 1e-9) {
    if (pressureAt((low + high) / 2) < pressure) low = (low + high) / 2
    else high = (low + high) / 2
  }
  return low
}

test('an artery from nothing, by picking: it matches the closed form, also when refined, undone and redone', async ({
  start,
}) => {
  const window = await start()
  const { page, button, select, run, reading, sees } = window
  async function errorOfRun() {
    await run()
    await button('Converged').waitFor()
    await eventually(() =>
      page.getByRole('slider', { name: 'Frame' }).evaluate(({ value, max }) => value === max),
    ).toBe(true)
    await eventually(() => reading('displacement')).toBeGreaterThan(0.9 * exactWidening())
    return Math.abs((await reading('displacement')) / exactWidening() - 1)
  }

  await buildArtery(window)
  const coarse = await errorOfRun()
  expect(coarse).toBeLessThan(0.01)
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export VTK').click()])
  const files = unzipSync(readFileSync(await download.path()))
  expect(Buffer.from(files[Object.keys(files).findLast((name) => name.endsWith('.vtu'))]).toString('latin1')).toContain(
    'NumberOfCells="64"',
  )

  await select('tube')
  await button('Add to Operations, in order').click()
  await page.getByRole('menuitem', { name: 'Refine' }).click()
  await sees('512 elements')
  await button('Results out of date').waitFor()
  // The error of linear elements falls fourfold.
  const fine = await errorOfRun()
  expect(fine).toBeLessThan(coarse / 3)

  await button('Model').click()
  const tree = () => page.getByRole('tree').innerText()
  const built = await tree()
  let edits = 0
  for (; await button('Undo').isEnabled(); edits++) await page.keyboard.press('Control+z')
  await sees('Start with a part')
  // One for each thing that the user did, whatever came with it.
  expect(edits).toBe(16)
  while (edits--) await page.keyboard.press('Control+Shift+z')
  expect(await tree()).toBe(built)
  // The very model that was solved last.
  await button('Converged').waitFor()
})

test('typing is tried out at once, is one step of undo, and Escape takes it back', async ({ start }) => {
  const { page, button, field, select, sees } = await start([writeProject(scratchFolder(), pulledCube())])
  await select('cube')
  const divisions = field('Divisions x')
  await divisions.fill('3')
  await sees('12 elements')
  await divisions.press('Escape')
  await sees('8 elements')
  expect(await button('Undo').isEnabled()).toBe(false)

  await divisions.fill('3')
  await sees('12 elements')
  await divisions.fill('30')
  await sees('120 elements')
  await divisions.press('Enter')
  await page.keyboard.press('Control+z')
  await sees('8 elements')
  expect(await button('Undo').isEnabled()).toBe(false)

  // Cells of 1/2 by 1/2 by 1/10.
  await field('Divisions z').fill('10')
  await page.getByRole('tab', { name: 'Quality' }).click()
  await page.getByLabel('Measure').selectOption('aspectRatio')
  await page
    .getByRole('button', { name: /^Element \d+ 5$/ })
    .first()
    .click()
  await button('Clear').waitFor()
})

test('a box picks a rule that lasts, what is hidden is out of reach, and leaving keeps a pick', async ({ start }) => {
  const window = await start([writeProject(scratchFolder(), pulledCube({ divisions: 4 }))])
  const { page, button, field, type, select, sees } = window
  await sees('64 elements')
  const view = await page.getByRole('application').boundingBox()
  async function dragFrom(x, y) {
    await page.mouse.move(view.x + x * view.width, view.y + y * view.height)
    await page.mouse.down()
    await page.mouse.move(view.x + 0.9 * view.width, view.y + 0.98 * view.height)
    await page.mouse.up()
  }
  for (const key of 'ys') await page.keyboard.press(key)
  await page.getByLabel('What to pick').selectOption('elements')
  await page.getByLabel('Pick by').selectOption('sight')
  await dragFrom(0.5, 0.5)
  await sees(/^4 elements picked/)
  await page.getByLabel('Pick by').selectOption('box')
  await dragFrom(0.5, 0.5)
  await sees('16 elements picked')
  await page.keyboard.press('h')
  await button('Show 16 hidden elements').waitFor()
  await dragFrom(0.1, 0.5)
  await sees('16 elements picked')
  await page.keyboard.press('Enter')
  await eventually(() => field('Type').inputValue()).toBe('box')

  await select('cube')
  await type('Divisions z', '8')
  await select('pull')
  await eventually(() => field('On').innerText()).toContain('selection (32 elements)')
  await button('Pick on the model: On').click()
  await page.getByLabel('Pick by').selectOption('named')
  await clickOn(window, 'cube.yMin', [0.05, 0.05])
  await select('cube')
  await select('pull')
  await eventually(() => field('On').inputValue()).toBe('cube.yMin')
})

test('a guided model, with a material saved to the library and taken from it', async ({ start }) => {
  const { page, button, select, run, reading, sees, type, command, field } = await start()
  await page.getByRole('region', { name: 'Guided models' }).getByRole('button', { name: 'Rubber block' }).click()
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('Compression').fill('2')
  await sees('Must be less than 1')
  await dialog.getByLabel('Compression').fill('0.1')
  await dialog.getByLabel('Plates').selectOption('lubricated')
  await button('Create the model').click()

  await select('rubber')
  await button('Save as a preset…').click()
  await dialog.getByLabel('Title').fill('<b>Mine</b>')
  await button('Save preset').click()
  await sees('is in the library')
  await type(/^Shear modulus/, '7')
  await command('material library')
  await dialog.getByRole('button', { name: '<b>Mine</b>' }).click()
  await button('Replace the chosen material').click()
  await eventually(() => field(/^Shear modulus/).inputValue()).toBe('1')

  await run()
  await button('Converged').waitFor()
  // μ (λ⁻² − λ) on 40 by 40, if it is incompressible.
  await eventually(async () => (await reading('force')) / (1600 * (0.9 ** -2 - 0.9))).toBeCloseTo(1, 2)
})

test('the tables of parameters and of steps edit the model', async ({ start }) => {
  const project = pulledCube()
  project.steps.push({ ...project.steps[0], name: 'first' })
  project.steps.reverse()
  const { page, button, command, run, reading } = await start([writeProject(scratchFolder(), project)])
  await page.getByRole('tab', { name: 'Parameters' }).click()
  await page.getByLabel('Name of load').fill('tension')
  await page.keyboard.press('Enter')
  await page.getByLabel('Value of tension').fill('5')
  await command('table of steps')
  await page.getByLabel('pull in first').uncheck()
  await run()
  await button('Converged').waitFor()
  await eventually(() => reading('lift')).toBeCloseTo(0.05, 6)
  await page.getByRole('slider', { name: 'Frame' }).fill('3')
  await eventually(() => reading('lift')).toBeCloseTo(0.025, 6)
})

test('a deck asks for its dialect, and runs only once what it lost is accepted', async ({ start }) => {
  const file = join(scratchFolder(), 'deck.inp')
  writeFileSync(file, `*FROBNICATE\n${PULLED}`)
  const { page, button, run, sees } = await start([file])
  await button('CalculiX').click()
  await run()
  await sees('The model cannot run yet')
  await eventually(() => page.getByLabel('Solve without this').evaluate((box) => box.matches(':focus'))).toBe(true)
  await page.keyboard.press('Space')
  await sees('left out on import, and accepted')
  await run()
  await button('Converged').waitFor()
})
