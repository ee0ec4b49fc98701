import { spawn } from 'node:child_process'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { InputError } from '../../problems'

export interface GmshOptions {
  /** The program. By default `PLIANT_GMSH`, or else `gmsh` on the PATH. */
  gmsh?: string
  signal?: AbortSignal
  onProgress?(message: string): void
}

const HOW_TO_GET =
  'Meshing CAD needs Gmsh, which is free: install it from https://gmsh.info or with "apt install gmsh", and put it on the PATH, or name the program in the meshing dialog, with --gmsh or in PLIANT_GMSH'

/** Runs Gmsh in a folder, without a shell, and ends when the program has. */
export function runGmsh(folder: string, args: string[], { gmsh, signal, onProgress }: GmshOptions): Promise<void> {
  const program = gmsh?.trim() || process.env.PLIANT_GMSH || 'gmsh'
  return new Promise((done, fail) => {
    const child = spawn(/[\\/]/.test(program) ? resolve(program) : program, args, {
      ...{ cwd: folder, signal, killSignal: 'SIGKILL', windowsHide: true },
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    let firstError: string | undefined
    let startError: Error | undefined
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        const [, kind, message] = /(Info|Error) *: (.*)/.exec(line) ?? []
        if (kind === 'Error') firstError ??= message.replace(/\p{Cc}\[\d*m/gu, '')
        else if (kind && /^(\[.*\] )?(Meshing|Optimizing|Classifying)/.test(message)) onProgress?.(message)
      })
    }
    child.on('error', (error) => (startError = error))
    child.on('close', (code, killer) => {
      const refuse = (message: string): void => fail(InputError.at('', message))
      if (signal?.aborted) refuse('meshing was cancelled')
      else if (startError) refuse(`"${program}" cannot be started. ${HOW_TO_GET}`)
      else if (code !== 0 || firstError)
        refuse(`Gmsh could not mesh this: ${firstError ?? `it ended with ${killer ?? code}`}`)
      else done()
    })
  })
}
