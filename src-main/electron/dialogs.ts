import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { dialog, type BrowserWindow } from 'electron'
import type { FileRequest } from '../service/host'

export async function chooseFile(window: BrowserWindow, request: FileRequest): Promise<string | undefined> {
  const { purpose, title, kind, extensions, folder, name } = request
  const defaultPath = folder ? join(folder, name ?? '') : name
  const options = { title, defaultPath, filters: [{ name: kind, extensions }] }
  if (purpose === 'open') {
    // Many formats are known by their content.
    const filters = [...options.filters, { name: 'All files', extensions: ['*'] }]
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      ...options,
      filters,
      properties: ['openFile'],
    })
    return canceled ? undefined : filePaths[0]
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  })
  if (canceled) return undefined
  if (extensions.some((extension) => filePath.endsWith(`.${extension}`))) return filePath
  // GTK adds no extension, and so has not asked about the file that this name would replace.
  const completed = `${filePath}.${extensions[0]}`
  return existsSync(completed) ? chooseFile(window, { ...request, ...placeOf(completed) }) : completed
}

const placeOf = (file: string): Partial<FileRequest> => ({ folder: dirname(file), name: basename(file) })
