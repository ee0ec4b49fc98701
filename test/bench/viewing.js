import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const title = 'opening and viewing 50 frames of 200,000 bricks'

const root = new URL('../../', import.meta.url)

/** The frames are written by one process and read by another, whose memory is then that of the service alone. */
export async function run(folder) {
  const node = (...args) => execFileSync(process.execPath, args, { cwd: fileURLToPath(root), stdio: 'inherit' })
  const bundler = ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error']
  for (const name of ['viewing-frames', 'viewing-session']) {
    node(...bundler, '--ssr', `test/bench/${name}.ts`, '--outDir', 'out/bench')
    node(`out/bench/${name}.js`, folder)
  }
}
