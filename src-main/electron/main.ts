import { mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { app, Menu, protocol, type BrowserWindow } from 'electron'
import type { Desktop } from '../service/host'
import { userFolder } from '../service/locations'
import { Service } from '../service/service'
import { chooseFile } from './dialogs'
import { menuTemplate } from './menu'
import { createWindow } from './window'

const SCHEME = 'pliant'
const ORIGIN = `${SCHEME}://app`

/** Unpackaged, the first argument is the application's folder. */
function fileArgument(): string | undefined {
  const file = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))[process.defaultApp ? 1 : 0]
  return file && resolve(file)
}

function start(file: string | undefined): void {
  let window: BrowserWindow | undefined
  const desktop: Desktop = {
    chooseFile: (request) => chooseFile(window!, request),
    showMenus(menus) {
      const run = (id: string): void => service.hostEvents.add({ type: 'command', id })
      Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(menus, run, process.platform === 'darwin')))
    },
    quit: () => window?.destroy(),
  }
  const service = new Service({ file, desktop })

  function bringForward(file: string | undefined): void {
    if (file) service.hostEvents.add({ type: 'open', file })
    if (!window || window.isDestroyed()) return
    if (window.isMinimized()) window.restore()
    window.focus()
  }

  app.on('second-instance', (_event, _argv, _folder, data) => bringForward((data as { file?: string } | null)?.file))
  app.on('open-file', (event, path) => {
    event.preventDefault()
    if (window) bringForward(path)
    else service.options.file = path
  })
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    void service.close().finally(() => app.exit())
  })

  // Not awaited: Electron is ready only after this module has finished loading.
  void app.whenReady().then(() => {
    protocol.handle(SCHEME, service.fetch)
    window = createWindow(`${ORIGIN}/`, () => service.hostEvents.add({ type: 'quit' }))
  })
}

// The single-instance lock lives in this folder, so each PLIANT_HOME has its own.
const profile = join(userFolder(), 'electron')
mkdirSync(profile, { recursive: true })
app.setPath('userData', profile)
protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
])
Menu.setApplicationMenu(null)

const file = fileArgument()
if (app.requestSingleInstanceLock({ file: file ?? '' })) start(file)
else app.quit()
