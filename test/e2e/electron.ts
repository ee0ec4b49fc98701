import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { _electron } from 'playwright-core'
import { onTestFinished } from 'vitest'
import { scratchFolder } from '../support/cli'

/** The window of the desktop application. Its binary is named directly, since the package would download a missing one. */
export async function electronPage(args, flags) {
  const executablePath = resolve('node_modules/electron/dist', readFileSync('node_modules/electron/path.txt', 'utf8'))
  const env = { ...process.env, PLIANT_HOME: scratchFolder() }
  const application = await _electron.launch({ executablePath, args: [...flags, '.', ...args], env })
  // Closing the window would ask about unsaved work.
  onTestFinished(() => application.evaluate(({ app }) => app.exit()).catch(() => undefined))
  return application.firstWindow()
}
