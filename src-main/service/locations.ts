import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { builtFile, packageFolder } from '../../solver/built-files'

export const workerEntry = (): string => builtFile('main/service-worker.js')
export const rendererFolder = (): string => join(packageFolder(), 'out/renderer')

/** Where settings, recent files and unsaved work are kept. */
export function userFolder(): string {
  const { PLIANT_HOME, APPDATA, XDG_CONFIG_HOME } = process.env
  if (PLIANT_HOME) return resolve(PLIANT_HOME)
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData/Roaming'), 'Pliant')
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Pliant')
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'pliant')
}
