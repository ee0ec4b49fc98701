import { fileTrouble } from '../../solver/formats/files'
import { InputError, type Problem } from '../../solver/problems'

/** An error as plain data, for another thread or the window. It has problems if the user can mend it. */
export interface Fault {
  message: string
  problems?: Problem[]
}

export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) return { message: error.message, problems: error.problems }
  if (!(error instanceof Error)) return { message: String(error) }
  const trouble = fileTrouble(error)
  return trouble
    ? faultOf(InputError.at((error as NodeJS.ErrnoException).path ?? '', trouble))
    : { message: error.message }
}

export function errorOf({ message, problems }: Fault): Error {
  return problems ? new InputError(problems) : new Error(message)
}
