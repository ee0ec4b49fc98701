import { chromium } from 'playwright-core'
import { test as base, expect, inject, onTestFinished } from 'vitest'
import { launch } from '../service/launch'
import { electronPage } from './electron'

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-gpu-compositing',
  '--disable-background-networking',
  '--disable-component-update',
]
const PATIENCE_MS = 60_000

/** Runs in the page. Without a graphics card, smooth edges take most of the time of a frame. */
function drawRoughly() {
  const { prototype } = globalThis.HTMLCanvasElement
  const { getContext } = prototype
  prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, kind === 'webgl2' ? { ...options, antialias: false } : options)
  }
}

/** Whatever a page throws, or fetches from elsewhere, fails the test. */
async function openPage(browser, url) {
  const page = await browser.newPage()
  const mishaps = mishapsOf(page)
  await page.route(
    ({ origin }) => origin !== new URL(url).origin,
    (route) => route.abort().then(() => mishaps.push(route.request().url())),
  )
  onTestFinished(() => page.close())
  if (!inject('forPictures')) await page.addInitScript(drawRoughly)
  const window = await windowOn(page)
  await page.goto(url)
  return window
}

function mishapsOf(page) {
  const mishaps = []
  page.on('pageerror', (error) => mishaps.push(error.stack))
  // The browser logs each refusal by the service, and each request to a service that a test has killed.
  page.on(
    'console',
    (line) => line.type() === 'error' && !/Failed to load/.test(line.text()) && mishaps.push(line.text()),
  )
  onTestFinished(() => expect(mishaps).toEqual([]))
  return mishaps
}

/** The things that a user does on a page. */
async function windowOn(page) {
  await page.setViewportSize({ width: 1280, height: 800 })
  page.setDefaultTimeout(PATIENCE_MS)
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
      await page.keyboard.press('ControlOrMeta+k')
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

const inBrowser = base.extend({
  browser: [
    // Vitest reads a fixture's needs from this pattern.
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const executablePath = inject('chromium')
      const browser = executablePath ? await chromium.launch({ executablePath, args: FLAGS }) : undefined
      await use(browser)
      await browser?.close()
    },
    { scope: 'worker' },
  ],
  visit: async ({ browser, skip, task }, use) => {
    if (!browser) skip(`"${task.name}" needs Chromium: install it, or name it in CHROMIUM`)
    await use((url) => openPage(browser, url))
  },
  start: ({ visit }, use) =>
    use(async (args = [], options = {}) => {
      const server = await launch(['serve', ...args], options)
      return { server, ...(await visit(server.url)) }
    }),
})

const inElectron = base.extend({
  start: ({ task: _task }, use) =>
    use(async (args = []) => {
      const page = await electronPage(args, FLAGS)
      mishapsOf(page)
      return windowOn(page)
    }),
})

/** `start(args, options)` runs the built `pliant serve` and opens its window; `visit(url)` opens any other. */
export const test = inject('inElectron') ? inElectron : inBrowser
