import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import type { TestContext } from 'vitest'
import { firstSoundBlas } from '../../solver/linear/kernels/native-blas'

/** Debian's, one with another version of VTK, or ParaView's pvpython. */
export const PYTHON = process.env.PEER_PYTHON ?? '/usr/bin/python3'
export const CALCULIX_EXAMPLES = '/usr/share/doc/calculix-ccx-test/examples/test'

/** By the Debian package that holds each. */
const IS_INSTALLED = {
  'calculix-ccx': () => !spawnSync('ccx', ['-v']).error,
  'calculix-ccx-test': () => existsSync(CALCULIX_EXAMPLES),
  gmsh: () => !spawnSync('gmsh', ['-version']).error,
  libopenblas0: () => firstSoundBlas(['libopenblas.so.0']) !== undefined,
  'python3-meshio': () => spawnSync(PYTHON, ['-c', 'import meshio']).status === 0,
  'python3-vtk9': () => spawnSync(PYTHON, ['-c', 'import vtkmodules.vtkIOXML']).status === 0,
}
const found = new Map<string, boolean>()

/** Skips the test, and says what it lacks, unless the outside programs are installed. */
export function needs({ skip }: Pick<TestContext, 'skip'>, ...packages: (keyof typeof IS_INSTALLED)[]) {
  for (const name of packages) {
    if (!found.has(name)) {
      found.set(name, IS_INSTALLED[name]())
      if (!found.get(name)) process.stderr.write(`Skipping the tests that need ${name}, which is not installed\n`)
    }
    if (!found.get(name)) skip(`needs ${name}`)
  }
}
