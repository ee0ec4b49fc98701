import { InputError, type Problem } from '../../solver/problems'

/** An error as plain data, for another thread or the window. It has problems if the user can mend it. */
export interface Fault {
  message: string
  problems?: Problem[]
}

const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'this is not a folder',
  EISDIR: 'this is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
}

export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) return { message: error.message, problems: error.problems }
  if (!(error instanceof Error)) return { message: String(error) }
  const { code = '', path = '' } = error as NodeJS.ErrnoException
  return code in FILE_ERRORS ? faultOf(InputError.at(path, FILE_ERRORS[code])) : { message: error.message }
}

export function errorOf({ message, problems }: Fault): Error {
  return problems ? new InputError(problems) : new Error(message)
}
