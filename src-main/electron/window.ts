import { BrowserWindow, nativeTheme } from 'electron'
import { resourceFile } from '../../solver/built-files'

/** `onUnsavedWork` is called in place of closing, when the page objects to that. */
export function createWindow(url: string, onUnsavedWork: () => void): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Pliant',
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    icon: resourceFile('icons/pliant.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15191e' : '#f4f6f8',
    // The spelling checker downloads its dictionaries.
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  })
  const { webContents } = window
  webContents.session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false))
  webContents.session.setPermissionCheckHandler(() => false)
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.on('will-navigate', (event) => event.preventDefault())
  webContents.on('will-prevent-unload', onUnsavedWork)
  // The service has the project, so a new page loses nothing but the history of edits.
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') webContents.reload()
  })
  void window.loadURL(url)
  return window
}
