import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

/** The headless shell starts several times faster than a whole browser. */
const NAMES = ['chromium-headless-shell', 'chromium']

function installed() {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((file) => existsSync(file))
}

/** For a machine with nothing but Node. It is for Linux on x64, and needs some of the system's libraries. */
async function packaged() {
  const executablePath = await (await import('@sparticuz/chromium')).default.executablePath()
  await (await chromium.launch({ executablePath })).close()
  return executablePath
}

/** Chooses the browser once, before two workers could race to unpack it. */
export async function setup({ provide }) {
  provide('chromium', process.env.CHROMIUM || installed() || (await packaged().catch(() => '')))
}
