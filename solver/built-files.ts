import { createRequire } from 'node:module'

/** Absolute path of a file that the build leaves in `out/`, whether the caller runs from source or from a bundle. */
export function builtFile(path: string): string {
  return createRequire(import.meta.url).resolve(`#built/${path}`)
}
