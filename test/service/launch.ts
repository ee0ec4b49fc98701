import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { onTestFinished } from 'vitest'
import { CLI, scratchFolder } from '../support/cli'

/** Starts the built command line, and waits for the address that it prints. It is killed with the test. */
export async function launch(args, { home = scratchFolder(), env = {}, cwd = home, cli = CLI } = {}) {
  const child = spawn(process.execPath, [cli, ...args], {
    cwd,
    env: { ...process.env, BROWSER: 'none', PLIANT_HOME: home, ...env },
  })
  const exited = once(child, 'close')
  let errors = ''
  child.stderr.on('data', (text) => (errors += text))

  async function stop(signal = 'SIGKILL') {
    child.kill(signal)
    return (await exited)[0]
  }
  onTestFinished(() => stop())

  const url = await Promise.race([
    once(child.stdout, 'data').then(([text]) => String(text).trim()),
    exited.then(() => ''),
  ])
  return { url, home, stop, errors: () => errors }
}
