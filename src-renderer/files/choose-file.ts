import { shallowRef } from 'vue'
import type { FileRequest } from '../../src-main/service/api'
import { session, useSetting } from '../app/session'
import { callService } from '../service/client'

export const pendingChoice = shallowRef<{ request: FileRequest; settle(file?: string): void }>()

export const folderOf = (file: string): string => file.replace(/[^\\/]*$/, '')

function chooseInWindow(request: FileRequest): Promise<string | undefined> {
  pendingChoice.value?.settle()
  return new Promise((resolve) => {
    const settle = (file?: string): void => {
      pendingChoice.value = undefined
      resolve(file)
    }
    pendingChoice.value = { request, settle }
  })
}

/** A path on the service's machine, or nothing if the user cancels. Replacing a file has been agreed to. */
export async function chooseFile(wish: FileRequest): Promise<string | undefined> {
  const lastFolder = useSetting('lastFolder', '')
  const request = { ...wish, folder: wish.folder || lastFolder.value || undefined }
  const file = await (session.desktop ? callService('chooseFile', request) : chooseInWindow(request))
  if (file) lastFolder.value = folderOf(file)
  return file
}

/** Hands a file to the browser's downloads. */
export function download(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
