import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { builtFile } from '../../solver/built-files'

export const CLI = builtFile('main/cli.js')

export const example = (name) => fileURLToPath(new URL(`../../resources/examples/${name}.pliant`, import.meta.url))

export function pliant(...args) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 1 << 28 })
}

/** A folder that goes with the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pliant é '))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
