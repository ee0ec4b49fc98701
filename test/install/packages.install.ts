// These install from the registry and build afresh, which takes minutes.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { unpack } from '../../src-renderer/service/unpack'
import { pulledCube, writeProject } from '../service/client'
import { launch } from '../service/launch'
import { scratchFolder } from '../support/cli'

const require = createRequire(import.meta.url)
/** Without what `npm run` has set, as in a user's shell. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(command|package|lifecycle|config_(local_)?prefix)/.test(name)),
)
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env: { ...env, npm_config_prefer_offline: 'true' }, encoding: 'utf8' })

async function expectToWork(cli) {
  const folder = scratchFolder()
  // Large enough for threads, and so for the WebAssembly kernels in them.
  const file = writeProject(folder, pulledCube({ divisions: 8 }))
  expect(run(folder, process.execPath, cli, 'solve', file, '--threads', '2')).toBe('lift = 0.02\n')
  run(folder, process.execPath, cli, 'report', file)

  const url = new URL((await launch(['serve'], { cli })).url)
  const script = /src="\.?(\/assets\/[^"]+\.js)"/.exec(await (await fetch(url)).text())[1]
  expect((await fetch(new URL(script, url))).status).toBe(200)
  async function call(name, input) {
    const headers = { Authorization: `Bearer ${url.searchParams.get('token')}` }
    return unpack(
      await (
        await fetch(new URL(`/api/service/${name}`, url), { method: 'POST', headers, body: JSON.stringify(input) })
      ).arrayBuffer(),
    )
  }
  expect(await call('listExamples', {})).toContainEqual(
    expect.objectContaining({ name: 'artery-inflation', picture: expect.any(String) }),
  )
  expect((await call('openExample', { name: 'artery-inflation' })).project.title).toBe('Artery inflation')
}

test('a packed package gives the command, and a typed library with its schema', async () => {
  const folder = scratchFolder()
  run('.', 'npm', 'pack', '--silent', '--pack-destination', folder)
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  run(folder, 'npm', 'install', `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`)
  await expectToWork(join(folder, 'node_modules/.bin/pliant'))

  writeFileSync(
    join(folder, 'use.ts'),
    `import { emptyProject, solve, type Project } from 'pliant-fea'
    const project: Project = { ...emptyProject(), steps: [{ name: 'load', type: 'static' }] }
    // @ts-expect-error
    project.steps![0].type = 'sideways'
    export const count: number = (await solve(project)).summary.increments`,
  )
  const types = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node']
  run(
    folder,
    process.execPath,
    require.resolve('typescript/bin/tsc'),
    'use.ts',
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    ...types,
  )
  expect(createRequire(join(folder, 'use.js'))('pliant-fea/schema.json').properties.format.const).toBe('pliant')
})

test('a global install from a git URL builds itself', async () => {
  const [repository, folder] = [scratchFolder(), scratchFolder()]
  cpSync('.', repository, {
    recursive: true,
    filter: (path) => !/^(\.git|node_modules|out|docs|test|test-output)$/.test(relative('.', path)),
  })
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-qm', 'All'],
  ])
    run(repository, 'git', ...args)
  run(folder, 'npm', 'install', '--global', '--prefix', folder, `git+${pathToFileURL(repository)}`)
  await expectToWork(join(folder, 'bin/pliant'))
})

test('electron-builder takes its configuration, and the files that it packs solve a model', async () => {
  const { validateConfiguration } = require('app-builder-lib/out/util/config/config')
  const configuration = JSON.parse(readFileSync('electron-builder.json', 'utf8'))
  const validate = (own) => validateConfiguration(own, { isEnabled: false })
  await validate(configuration)
  await expect(validate({ ...configuration, win: { targett: 'nsis' } })).rejects.toThrow()

  // An empty stand-in for Electron, so that nothing is downloaded.
  const [stub, output] = [scratchFolder(), scratchFolder()]
  mkdirSync(join(stub, 'resources'))
  writeFileSync(join(stub, 'electron'), '')
  run(
    '.',
    process.execPath,
    require.resolve('electron-builder/cli.js'),
    '--linux',
    '--dir',
    `-c.electronDist=${stub}`,
    `-c.directories.output=${output}`,
  )
  const application = join(
    output,
    readdirSync(output).find((name) => name.endsWith('unpacked')),
    'resources/app',
  )
  const { main } = JSON.parse(readFileSync(join(application, 'package.json'), 'utf8'))
  for (const file of [main, configuration.icon]) expect(existsSync(join(application, file)), file).toBe(true)
  await expectToWork(join(application, 'out/main/cli.js'))
  expect(createRequire(join(application, main))('koffi').sizeof('double')).toBe(8)
})
