import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'

/** Absolute path of a file that the build leaves in `out/`, whether the caller runs from source or from a bundle. */
export function builtFile(path: string): string {
  return createRequire(import.meta.url).resolve(`#built/${path}`)
}

export const packageFolder = (): string => resolve(dirname(builtFile('main/cli.js')), '../..')
export const resourceFile = (path: string): string => join(packageFolder(), 'resources', path)
