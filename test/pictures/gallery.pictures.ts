// Draws the start page's pictures that are missing. Delete one to have it drawn again.
import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { listTemplates, projectFromTemplate } from '../../solver'
import { test } from '../e2e/window'
import { writeProject } from '../service/client'
import { example, scratchFolder } from '../support/cli'

/** Runs in the page. Takes the background away, so that one picture suits both themes, and fits the rest into 480 × 300. */
async function cutOut(picture) {
  const { createImageBitmap, OffscreenCanvas } = globalThis
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(picture), (byte) => byte.charCodeAt(0))]))
  const full = new OffscreenCanvas(image.width, image.height).getContext('2d')
  full.drawImage(image, 0, 0)
  const pixels = full.getImageData(0, 0, image.width, image.height)
  const background = pixels.data.slice(0, 3)
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0]
  for (let k = 0; k < pixels.data.length; k += 4) {
    const [x, y] = [(k / 4) % image.width, Math.floor(k / 4 / image.width)]
    if (background.every((value, i) => Math.abs(pixels.data[k + i] - value) < 3)) pixels.data[k + 3] = 0
    else [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)]
  }
  full.putImageData(pixels, 0, 0)

  const small = new OffscreenCanvas(480, 300).getContext('2d')
  const [width, height] = [right - left + 1, bottom - top + 1]
  const zoom = Math.min(420 / width, 256 / height)
  small.imageSmoothingQuality = 'high'
  const target = [240 - (zoom * width) / 2, 150 - (zoom * height) / 2, zoom * width, zoom * height]
  small.drawImage(full.canvas, left, top, width, height, ...target)
  // Fewer shades halve the file.
  const shades = small.getImageData(0, 0, 480, 300)
  shades.data.forEach((value, k) => (shades.data[k] = 8 * Math.round(value / 8)))
  small.putImageData(shades, 0, 0)
  return [...new Uint8Array(await (await small.canvas.convertToBlob()).arrayBuffer())]
}

async function draw({ page }, file) {
  await page.setViewportSize({ width: 1600, height: 1100 })
  await page.waitForTimeout(2500)
  const style = '.stage > :not(.canvas) { visibility: hidden }'
  const picture = (await page.getByRole('application').screenshot({ style })).toString('base64')
  writeFileSync(file, Uint8Array.from(await page.evaluate(cutOut, picture)))
}

/** Stand-ins for the examples that take minutes. */
const QUICKER = { 'stent-deployment': () => projectFromTemplate('stent-deployment', { fineness: 'coarse' }) }

for (const file of readdirSync('resources/examples').filter((name) => name.endsWith('.pliant'))) {
  const name = file.replace('.pliant', '')
  const picture = join('resources/examples', `${name}.png`)
  test.skipIf(existsSync(picture))(`example ${name}`, async ({ start }) => {
    const window = await start([name in QUICKER ? writeProject(scratchFolder(), QUICKER[name]()) : example(name)])
    await window.run()
    await window.button('Converged').waitFor({ timeout: 0 })
    if (name in QUICKER) await window.button('Mirror and repeat').click()
    await draw(window, picture)
  })
}

for (const { name } of listTemplates()) {
  const picture = join('resources/templates', `${name}.png`)
  test.skipIf(existsSync(picture))(`template ${name}`, async ({ start }) => {
    const project = projectFromTemplate(name)
    const window = await start([writeProject(scratchFolder(), project)])
    await window.sees('No problems')
    // A rigid shape would dwarf the model.
    if (project.conditions.some(({ type }) => type.startsWith('rigid'))) await window.command('hide supports and loads')
    await draw(window, picture)
  })
}
