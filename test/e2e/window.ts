import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { afterAll, test as base, expect, onTestFinished } from 'vitest'
import { launch } from '../service/launch'

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
]
const PATIENCE_MS = 60_000

async function launchChromium() {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'))
  const executablePath = process.env.CHROMIUM || onPath.find((file) => existsSync(file))
  if (executablePath) return chromium.launch({ executablePath, args: FLAGS })
  try {
    const { default: packaged } = await import('@sparticuz/chromium')
    return await chromium.launch({ executablePath: await packaged.executablePath(), args: FLAGS })
  } catch {
    // It is built for Linux on x64, and needs some of the system's libraries.
    return undefined
  }
}

let launched
afterAll(async () => (await launched)?.close())

/** A page, with the things that a user does on it. Whatever it throws, or fetches from elsewhere, fails the test. */
async function openPage(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
  page.setDefaultTimeout(PATIENCE_MS)
  const mishaps = []
  page.on('pageerror', (error) => mishaps.push(error.stack))
  // The browser logs each refusal by the service, and each request to a service that a test has killed.
  page.on(
    'console',
    (line) => line.type() === 'error' && !/Failed to load/.test(line.text()) && mishaps.push(line.text()),
  )
  await page.route(
    ({ origin }) => origin !== new URL(url).origin,
    (route) => route.abort().then(() => mishaps.push(route.request().url())),
  )
  onTestFinished(async () => {
    await page.close()
    expect(mishaps).toEqual([])
  })
  await page.goto(url)

  const button = (name) => page.getByRole('button', { name, exact: true })
  const field = (name) => page.getByRole('complementary').getByLabel(name, { exact: true }).last()
  return {
    ...{ page, button, field },
    select: (name) => page.getByRole('treeitem', { name, exact: true }).click(),
    sees: (text) => page.getByText(text).first().waitFor(),
    async type(name, text) {
      await field(name).fill(text)
      await field(name).press('Enter')
    },
    async command(words) {
      await page.keyboard.press('Control+k')
      await page.getByRole('combobox', { name: 'Find a command' }).fill(words)
      await page.keyboard.press('Enter')
    },
    run: () => button('Run').click(),
    reading: async (probe) => parseFloat((await field(probe).innerText()).replace('−', '-')),
    /** The share of the 3D view that has each of these colours, whatever the lighting. */
    async shareOfColours(colours) {
      const style = '.floating { visibility: hidden }'
      const picture = (await page.getByRole('application').screenshot({ style })).toString('base64')
      return page.evaluate(countColours, { picture, colours })
    },
  }
}

async function countColours({ picture, colours }) {
  const image = await globalThis.createImageBitmap(
    new Blob([Uint8Array.from(atob(picture), (byte) => byte.charCodeAt(0))]),
  )
  const context = new globalThis.OffscreenCanvas(image.width, image.height).getContext('2d')
  context.drawImage(image, 0, 0)
  const { data } = context.getImageData(0, 0, image.width, image.height)
  return colours.map(([r, g, b]) => {
    let count = 0
    for (let k = 0; k < data.length; k += 4) {
      const lengths = Math.hypot(r, g, b) * Math.hypot(data[k], data[k + 1], data[k + 2])
      if ((r * data[k] + g * data[k + 1] + b * data[k + 2]) / lengths > 0.995) count++
    }
    return (4 * count) / data.length
  })
}

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS })

/** `start(args, options)` runs the built `pliant serve` and opens its window; `visit(url)` opens any other. */
export const test = base.extend({
  visit: async ({ skip, task }, use) => {
    const browser = await (launched ??= launchChromium())
    if (!browser) skip(`"${task.name}" needs Chromium: install it, or name it in CHROMIUM`)
    await use((url) => openPage(browser, url))
  },
  start: ({ visit }, use) =>
    use(async (args = [], options = {}) => {
      const server = await launch(['serve', ...args], options)
      return { server, ...(await visit(server.url)) }
    }),
})
