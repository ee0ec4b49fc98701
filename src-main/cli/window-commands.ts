// The hosts are imported inside the actions, so that the other commands do not pay for loading them.
import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { Option, type Command } from 'commander'
import { InputError } from '../../solver/problems'

function existingFile(file: string | undefined): string | undefined {
  if (file === undefined) return undefined
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw InputError.at(file, 'there is no such file or command; see pliant --help')
  }
  return resolve(file)
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw InputError.at('--port', `"${text}" is not from 0 to 65535`)
  return Number(text)
}

async function open(path: string | undefined, options: { browser?: boolean; fetchElectron?: boolean }): Promise<void> {
  const file = existingFile(path)
  if (!options.browser) {
    const { launchElectron } = await import('../electron/launch')
    const outcome = await launchElectron({ file, fetch: options.fetchElectron })
    if ('status' in outcome) return void (process.exitCode = outcome.status)
    console.error(`${outcome.obstacle}, so Pliant serves its window to your browser.`)
  }
  const { hostInBrowser } = await import('../browser/host')
  await hostInBrowser({ file, show: true })
}

async function serve(path: string | undefined, { port = '0' }: { port?: string }): Promise<void> {
  const options = { file: existingFile(path), port: portNumber(port), show: false }
  const { hostInBrowser } = await import('../browser/host')
  await hostInBrowser(options)
}

export function addWindowCommands(program: Command): void {
  program
    .command('open', { isDefault: true })
    .description('open the window: in Electron where it is present, else in the browser')
    .argument('[FILE]', 'a project or an input deck')
    .option('--browser', 'use the browser even if Electron is present')
    .addOption(new Option('--fetch-electron', 'download Electron if it is missing').hideHelp())
    .action(open)
  program
    .command('serve')
    .description('serve the window on 127.0.0.1, and print its address')
    .argument('[FILE]', 'a project or an input deck')
    .option('--port <N>', 'the port; by default, any that is free')
    .action(serve)
}
