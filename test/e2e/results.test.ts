import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { pulledCube, writeProject } from '../service/client'
import { example, scratchFolder } from '../support/cli'
import { eventually, test } from './window'

const numberIn = (text) => parseFloat(text.replaceAll('−', '-').replace(/^[^\d-]*/, ''))

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), button.click()])
  return readFileSync(await download.path())
}

/** As the browser's own player sees it. */
async function playVideo(base64) {
  const video = globalThis.document.createElement('video')
  const played = new Promise((onended, onerror) => Object.assign(video, { onended, onerror }))
  Object.assign(video, { src: `data:video/webm;base64,${base64}`, muted: true })
  await Promise.all([video.play(), played])
  return { seconds: video.duration, width: video.videoWidth, frames: video.getVideoPlaybackQuality().totalVideoFrames }
}

test('a pulled cube: mirror, cut, click, follow a line, and export', async ({ start }) => {
  const { page, button, field, type, run, reading } = await start([writeProject(scratchFolder(), pulledCube())])
  await run()
  await button('Converged').waitFor()
  await field('Field').selectOption('displacement')
  await field('Component').selectOption('z')
  const lowest = () =>
    page.getByRole('figure', { name: 'Legend' }).getByRole('listitem').last().innerText().then(numberIn)
  await button('Mirror and repeat').click()
  await eventually(lowest).toBe(-0.02)

  await button('Standard views').click()
  await page.getByRole('menuitem', { name: /^Look along z Z/ }).click()
  await button('Orthographic view').click()
  await button('Section plane').click()
  await field('Square to').selectOption('2')
  await type('Position', '-0.51')
  // The plane cuts the deformed body, which is 2% longer.
  await eventually(async () => {
    await page.getByRole('application').click({ position: { x: 300, y: 200 } })
    return reading('Value at A')
  }).toBeCloseTo(-0.01, 5)
  expect([await field('A x').inputValue(), await field('A y').inputValue()].map(Math.sign)).toEqual([-1, 1])

  await button('Add a line').click()
  await type('B z', '1')
  await eventually(() => reading('Value at B')).toBe(0.02)
  const [, ...rows] = String(await downloaded(page, button('Export the line as CSV')))
    .trim()
    .split('\n')
  expect(rows).toHaveLength(201)
  for (const row of rows.map((text) => text.split(','))) expect(+row[4]).toBeCloseTo(0.02 * row[3], 7)

  await field('Range').selectOption('all')
  await button('Previous frame').click()
  await eventually(() => reading('Value at B')).toBe(0.01)
  expect(await lowest()).toBe(-0.02)

  expect((await downloaded(page, button('Export PNG'))).readUInt32BE(16)).toBe(2400)
  const video = await downloaded(page, button('Export video'))
  const player = await page.context().browser().newPage()
  expect(await player.evaluate(playVideo, video.toString('base64'))).toEqual({ seconds: 1.2, width: 1280, frames: 3 })
  await player.close()
})

test('a dielectric film: its charts come up by themselves, with the pull-in voltage', async ({ start }) => {
  const film = JSON.parse(readFileSync(example('dielectric-film'), 'utf8'))
  film.parameters.find(({ name }) => name === 'jm').value = 1e6
  film.steps[1].until.reaches = 1.5
  const { page, run, button } = await start([writeProject(scratchFolder(), film)])
  await run()
  await button('Converged').waitFor()
  // A neo-Hookean film pulls in at λ = 2^(1/3), where V = H √(μ/ε) √(λ⁻² − λ⁻⁸).
  const exact = 1e-4 * Math.sqrt((43000 / 4.12225e-11) * (2 ** (-2 / 3) - 2 ** (-8 / 3)))
  const finding = page.getByRole('button', { name: /Pull-in voltage/ })
  expect(numberIn((await finding.innerText()).replace('Pull-in', '')) / exact).toBeCloseTo(1, 3)
  await page.getByRole('img', { name: /^voltage \(V\) against stretch\. Pull-in at 1\.2[56]/ }).waitFor()
  await page.getByRole('img', { name: /^voltage \(V\) against charge \(C\)\. Pull-in/ }).waitFor()
})

test('modes are listed and shown, and are no part of the history', async ({ start }) => {
  const bar = pulledCube()
  bar.parts[0].mesh = { type: 'block', size: [0.1, 0.1, 1], divisions: [1, 1, 8], cell: 'hex20' }
  bar.materials[0] = { ...bar.materials[0], poissonsRatio: 0, density: 1 }
  bar.conditions.push({ name: 'guide', type: 'fixed', on: 'all', z: false })
  bar.steps.push({ name: 'ring', type: 'modes', count: 2 })
  const { page, run, button, sees } = await start([writeProject(scratchFolder(), bar)])
  await run()
  // (2n − 1) √(E/ρ) / 4L
  await sees('Mode 1, 2.5 Hz')
  await page.getByRole('button', { name: /^Mode 2/ }).click()
  await sees(/Mode 2, 7\.50\d* Hz/)
  await sees('Magnitude, relative')
  await button('Back to the loaded state').click()
  const last = Number(await page.getByRole('slider', { name: 'Frame' }).getAttribute('max'))
  await page.getByRole('tab', { name: 'Charts' }).click()
  const [, ...rows] = String(await downloaded(page, button('Export the history as CSV')))
    .trim()
    .split('\n')
  // The start and two increments.
  expect([last + 1, rows.length]).toEqual([3, 3])
})
