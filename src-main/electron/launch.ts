// Runs on plain Node. It never imports the electron package, which downloads its binary without a time limit.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { packageFolder as applicationFolder } from '../../solver/built-files'

export interface LaunchOptions {
  file?: string
  /** Whether to run Electron's installer if the binary is missing. */
  fetch?: boolean
  fetchSeconds?: number
  packageFolder?: string
}

/** An exit this early means that Electron could not start, not that the user's session crashed. */
const START_MS = 10_000

function installedPackage(): string | undefined {
  try {
    // PLIANT_ELECTRON names another copy of the package.
    return process.env.PLIANT_ELECTRON || dirname(createRequire(import.meta.url).resolve('electron/package.json'))
  } catch {
    return undefined
  }
}

function binaryIn(packageFolder: string): string | undefined {
  const pointer = join(packageFolder, 'path.txt')
  const binary = existsSync(pointer) && join(packageFolder, 'dist', readFileSync(pointer, 'utf8'))
  return binary && existsSync(binary) ? binary : undefined
}

function fetchBinary(packageFolder: string, seconds: number): void {
  if (process.stderr.isTTY) console.error('Fetching Electron…')
  const limit = { timeout: 1000 * seconds, killSignal: 'SIGKILL' } as const
  spawnSync(process.execPath, [join(packageFolder, 'install.js')], { stdio: 'ignore', ...limit })
}

/** Runs the desktop application to its end. Gives its exit status, or the reason why it cannot be had. */
export async function launchElectron(options: LaunchOptions): Promise<{ status: number } | { obstacle: string }> {
  const { file, fetch = false, fetchSeconds = 120, packageFolder = installedPackage() } = options
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    return { obstacle: 'Electron has no display here' }
  }
  if (packageFolder && fetch && !binaryIn(packageFolder)) fetchBinary(packageFolder, fetchSeconds)
  const binary = packageFolder && binaryIn(packageFolder)
  if (!binary) return { obstacle: fetch ? 'Electron could not be downloaded' : 'Electron is not installed' }

  const started = Date.now()
  const child = spawn(binary, [applicationFolder(), ...(file ? [file] : [])], { stdio: 'inherit', env })
  const [status]: (number | null)[] = await once(child, 'exit').catch(() => [null])
  if (status !== 0 && Date.now() - started < START_MS) return { obstacle: 'Electron could not start' }
  return { status: status ?? 1 }
}
