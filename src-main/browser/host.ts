import { spawn } from 'node:child_process'
import { serveWindow } from './server'

/** The URL is printed anyway, so a machine without a browser needs no message. */
function showInBrowser(url: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] }
  const { BROWSER } = process.env
  if (BROWSER === 'none') return
  const [command, ...args] = BROWSER ? [BROWSER] : (openers[process.platform] ?? ['xdg-open'])
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref()
}

/** Serves the window until the process is told to stop. */
export async function hostInBrowser(options: { file?: string; port?: number; show: boolean }): Promise<void> {
  const server = await serveWindow({ file: options.file, port: options.port })
  const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve))
  console.log(server.url)
  if (process.stderr.isTTY) console.error('Pliant is at this address until you press Ctrl+C.')
  if (options.show) showInBrowser(server.singleUseUrl())
  await stopped
  await server.close()
}
