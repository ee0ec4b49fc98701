import { InputError, type Problem } from '../../solver/problems'

export const EXIT = { done: 0, failed: 1, unusableInput: 2 }

/** Names from a file must not steer the terminal. */
const harmless = (line: string): string => line.replace(/\p{Cc}/gu, ' ')

/** Progress and messages go to standard error, which leaves standard output to what a script reads. */
export function say(line: string): void {
  process.stderr.write(`${harmless(line)}\n`)
}

export function print(line: string): void {
  process.stdout.write(`${harmless(line)}\n`)
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`)
}

export function inFile(file: string, problem: Problem): Problem {
  return { ...problem, place: problem.place ? `${file}, ${problem.place}` : file }
}

/** Does some work on a model, and names its file in whatever is wrong with it. */
export async function aboutFile<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map((problem) => inFile(file, problem))) : error
  }
}

export const figure = (value: number): string => String(Number(value.toPrecision(7)))

/** Aborts at the first Ctrl+C, or request to end. */
export function interruption(): AbortSignal {
  const cancellation = new AbortController()
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cancellation.abort())
  return cancellation.signal
}
