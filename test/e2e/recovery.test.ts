import { readdirSync, readFileSync, watch } from 'node:fs'
import { expect } from 'vitest'
import { pulledCube, writeProject } from '../service/client'
import { pliant, scratchFolder } from '../support/cli'
import { eventually, test } from './window'

test('killed during a run, an unsaved project comes back with its edit and its frames, and resumes', async ({
  start,
}) => {
  const first = await start()
  await first.button('Artery inflation').click()
  await first.type('pressure', '0.08')
  await first.select('artery')
  await first.type('Divisions around', '4')
  await first.type('Divisions along', '1')
  await first.select('inflate')
  await first.field('Increments').selectOption('fixed')
  await first.type('Count', '50')
  await first.sees('Edited, autosaved')
  await first.run()
  const lastFrame = async ({ page }) => Number(await page.getByRole('slider', { name: 'Frame' }).getAttribute('max'))
  // On disk, not in the window, which a busy machine leaves far behind the solver.
  const written = () => readdirSync(first.server.home, { recursive: true }).join()
  await eventually(written).toContain('results-0004.vtu')
  await first.server.stop('SIGKILL')
  await first.sees('service has stopped')

  const second = await start([], { home: first.server.home })
  await second.button('Recover').click()
  expect(await second.field('pressure').inputValue()).toBe('0.08')
  await second.button('Interrupted').waitFor()
  await second.button('Results').click()
  expect(await lastFrame(second)).toBeGreaterThanOrEqual(3)
  await second.button('Resume').click()
  await second.button('Converged').waitFor()
  await eventually(() => lastFrame(second)).toBe(50)
  expect(await second.reading('lumenPressure')).toBe(0.08)
})

test('killed during a save, the file is whole and the edit is not lost', async ({ start }) => {
  const folder = scratchFolder()
  // Long enough to be caught while it is being written.
  const project = { ...pulledCube(), $schema: 'x'.repeat(2_000_000) }
  const file = writeProject(folder, project)
  const first = await start([file])
  await first.type('load', '3')
  await first.sees('Edited, autosaved')

  const killed = new Promise((resolve) => {
    const watcher = watch(folder, () => {
      resolve(first.server.stop('SIGKILL'))
      watcher.close()
    })
  })
  await first.button('Save').click()
  await killed
  const onDisk = JSON.parse(readFileSync(file, 'utf8'))
  expect(onDisk.$schema).toHaveLength(2_000_000)
  expect([2, 3]).toContain(onDisk.parameters[0].value)

  const second = await start([file], { home: first.server.home })
  const recover = second.page.getByRole('alertdialog').getByRole('button', { name: 'Recover' })
  // If the save won the race, there is nothing to recover.
  await recover.or(second.field('load')).waitFor()
  if (await recover.isVisible()) await recover.click()
  expect(await second.field('load').inputValue()).toBe('3')
})

test('a run outlives a reload, and stops for Cancel or for closing its project', async ({ start }) => {
  const { page, button, run } = await start([writeProject(scratchFolder(), pulledCube({ increments: 100_000 }))])
  await run()
  await page.getByRole('slider', { name: 'Frame' }).waitFor()
  await page.reload()
  await button('Cancel').click()
  await button('Cancelled').waitFor()
  await button('Resume').click()
  await button('Cancel').waitFor()
  await button('Close project').click()
  await button('Stop and leave').click()
  await button('New project').waitFor()
})

test('results that the command line replaces are shown whole, and as those of another model', async ({ start }) => {
  const file = writeProject(scratchFolder(), pulledCube())
  const { page, run, button, sees, reading } = await start([file])
  await run()
  await button('Converged').waitFor()
  await eventually(() => reading('lift')).toBe(0.02)
  expect(pliant('solve', file, '--set', 'load=6').status).toBe(0)
  await page.keyboard.press(',')
  await sees('The model has changed since these results')
  await eventually(() => reading('lift')).toBe(0.03)
})

test('a save asks before it undoes what was written to the file from outside', async ({ start }) => {
  const folder = scratchFolder()
  const file = writeProject(folder, pulledCube())
  const onDisk = () => JSON.parse(readFileSync(file, 'utf8'))
  const { page, type, button } = await start([file])
  await type('load', '3')
  writeProject(folder, { ...pulledCube(), title: 'From an editor' })
  await button('Save').click()
  await button('Replace').waitFor()
  expect(onDisk().title).toBe('From an editor')
  await button('Replace').click()
  await page.getByText('Saved', { exact: true }).waitFor()
  await type('load', '4')
  await button('Save').click()
  await eventually(() => onDisk().parameters[0].value).toBe(4)
})
