export type Path = readonly (string | number)[]

/** Something about a user's input that stops a run (error) or deserves a look (warning). */
export interface Problem {
  severity: 'error' | 'warning'
  /** Where, in the user's words: `material "wall", mu` or `line 12`. */
  place: string
  message: string
  /** Where, as a path into the project document. */
  path?: Path
  /** The user's ids of the elements and nodes concerned. */
  elements?: number[]
  nodes?: number[]
}

export function describeProblem({ place, message }: Problem): string {
  return place ? `${place}: ${message}` : message
}

/** A user's mistake. Any other error is ours. */
export class InputError extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'))
  }

  static at(place: string, message: string): InputError {
    return new InputError([{ severity: 'error', place, message }])
  }
}

/** A user's mistake found by code that does not know its place in the input. The caller that knows adds it. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly detail: Pick<Problem, 'path' | 'elements' | 'nodes'> = {},
  ) {
    super(message)
  }
}

/** `1, 2, 3 and 40 more`, for messages. */
export function listSome(items: ArrayLike<string | number>, most = 5): string {
  const shown = Array.prototype.slice.call(items, 0, most).join(', ')
  return items.length > most ? `${shown} and ${items.length - most} more` : shown
}

/** A number at the precision that a message needs. */
export function brief(value: number): string {
  return String(Number(value.toPrecision(4)))
}

/** The singular of a collection's name. */
export const nounOf = (collection: string): string => collection.replace(/ies$/, 'y').replace(/s$/, '')
