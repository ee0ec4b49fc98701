import { createHash } from 'node:crypto'
import { InputError } from '../problems'

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
}

/** What a refusal by the file system means, or nothing for an error of another kind. */
export function fileTrouble(error: unknown): string | undefined {
  const { code, syscall, message } = error as NodeJS.ErrnoException
  return syscall === undefined ? undefined : (REASONS[code!] ?? message)
}

/** Does some work on a file, and turns a refusal by the file system into a message for the user. */
export async function onDisk<T>(action: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    const trouble = fileTrouble(error)
    throw trouble ? InputError.at('', `cannot ${action}: ${trouble}`) : error
  }
}

export const digestOf = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex')
