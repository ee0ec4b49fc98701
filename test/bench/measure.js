import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const PLIANT = [process.execPath, fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))]

/** Wall time and peak resident memory of a whole process, the latter from GNU time. */
export function measure(command, folder, environment = {}) {
  const report = join(folder, 'time.txt')
  const began = performance.now()
  const { error, status, stdout, stderr } = spawnSync('/usr/bin/time', ['-f', '%M', '-o', report, ...command], {
    cwd: folder,
    env: { ...process.env, ...environment },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  })
  const seconds = (performance.now() - began) / 1000
  if (error) throw new Error(`cannot run GNU time (Debian package time): ${error.message}`)
  if (status !== 0)
    throw new Error(`${command.join(' ')} ended with status ${status}\n${(stdout + stderr).slice(-2000)}`)
  return { seconds, megabytes: (Number(readFileSync(report, 'utf8')) * 1024) / 1e6, stdout }
}

export const describe = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`

export const example = (name) => fileURLToPath(new URL(`../../resources/examples/${name}.pliant`, import.meta.url))
