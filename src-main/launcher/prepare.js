// Installs and builds whatever is missing or out of date. Plain JavaScript: it runs before anything is installed.
import { execFileSync, spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('../..', import.meta.url))
const force = process.argv.includes('--force')
const isPackage = process.argv.includes('--package')

function run(command, args, options = {}) {
  // Standard output is kept for the program that follows, which prints its URL there.
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options })
  if (status !== 0) process.exit(status ?? 1)
}

function fingerprint(paths) {
  const hash = createHash('sha256')
  const visit = (path) => {
    const file = join(root, path)
    if (!existsSync(file)) return
    if (statSync(file).isFile()) hash.update(path).update(readFileSync(file))
    else for (const name of readdirSync(file).sort()) visit(join(path, name))
  }
  paths.forEach(visit)
  return hash.digest('hex')
}

function install() {
  const read = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'))
  const { dependencies, devDependencies } = read('package.json')
  const { packages } = read('package-lock.json')
  const isCurrent = (name) => {
    const folder = `node_modules/${name}`
    return (
      existsSync(join(root, folder, 'package.json')) &&
      read(`${folder}/package.json`).version === packages[folder].version
    )
  }
  if (Object.keys({ ...dependencies, ...devDependencies }).every(isCurrent)) return
  console.error('Installing dependencies…')
  // During a global install from git, npm's own settings say to install elsewhere.
  run('npm', ['ci', '--include=dev', '--global=false', '--prefix=.', '--loglevel=error'], {
    shell: process.platform === 'win32',
  })
}

function build(name, sources, action) {
  const stamp = join(root, 'out', name, '.sources')
  const current = fingerprint([...sources, 'package.json', 'package-lock.json', 'electron.vite.config.ts'])
  if (!force && existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return
  console.error(`Building ${name}…`)
  action(name)
  mkdirSync(dirname(stamp), { recursive: true })
  writeFileSync(stamp, current)
}

function bundle(target) {
  const cli = 'node_modules/electron-vite/bin/electron-vite.js'
  const env = { ...process.env, NODE_ENV: 'production', PLIANT_BUILD_TARGET: target }
  run(process.execPath, [cli, 'build', '--logLevel', 'error', '--ignoreConfigWarning'], { env })
}

const KERNELS = ['solver/linear/kernels', 'solver/linear/multigrid/kernels', 'solver/elements/kernels']

function compileKernels() {
  for (const folder of KERNELS)
    run(process.execPath, ['node_modules/assemblyscript/bin/asc.js', '--config', `${folder}/asconfig.json`])
}

function bundleMain() {
  bundle('main')
  const schema = execFileSync(process.execPath, ['out/main/cli.js', 'schema'], { cwd: root, maxBuffer: 1 << 26 })
  writeFileSync(join(root, 'out/main/project.schema.json'), schema)
}

/** Node's way of resolving modules, which users may have chosen, needs whole file names. */
function declareTypes() {
  const folder = join(root, 'out/types')
  rmSync(folder, { recursive: true, force: true })
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'solver/tsconfig.types.json'])
  for (const name of readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.d.ts'))) {
    const file = join(folder, name)
    const whole = (path) => (existsSync(join(dirname(file), `${path}.d.ts`)) ? `${path}.js` : `${path}/index.js`)
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(?<=(?:from |import\()['"])\.[^'"]*/g, whole))
  }
}

/**
 * To install globally from git, npm prepares a temporary clone with a second global install, which links the package's
 * folder to that clone. It would then unpack through the link, and delete the clone.
 */
function unlinkTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: isClone, npm_config_global_prefix: prefix } = process.env
  if (!isClone || !prefix) return
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/pliant-fea')
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync(root)) return
  unlinkSync(folder)
  mkdirSync(folder)
}

// npm also prepares a package after installing its dependencies, which needs no build.
if (isPackage && process.env.npm_command === 'ci') process.exit()
if (isPackage) unlinkTemporaryClone()
install()
build('kernels', KERNELS, compileKernels)
build('main', ['solver', 'src-main', 'resources/examples', 'resources/materials'], bundleMain)
build('renderer', ['src-renderer', 'solver', 'resources/icons', 'resources/materials'], bundle)
if (isPackage) build('types', ['solver'], declareTypes)
