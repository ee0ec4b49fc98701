import type { Problem } from '../../problems'

/** A line of the deck. `file` is given for included files only. */
export interface Origin {
  readonly line: number
  readonly file?: string
}

export const placeOf = ({ line, file }: Origin): string => (file ? `line ${line} of ${file}` : `line ${line}`)

/** A fault in a deck, or something in it that Pliant cannot do. */
export class DeckError extends Error {
  constructor(
    readonly origin: Origin,
    message: string,
  ) {
    super(message)
  }
}

/** A deck that is too large to go on with. It ends the reading, where other faults are noted. */
export class LimitError extends DeckError {}

export const unsupported = (origin: Origin, what: string): DeckError =>
  new DeckError(origin, `${what} is not supported`)

const MOST_OF_A_SEVERITY = 100

/** What the user should know of the reading. An error means that the project is not what the deck describes. */
export class Notes {
  private readonly found = { error: new Map<string, Origin[]>(), warning: new Map<string, Origin[]>() }

  error(origin: Origin, message: string): void {
    this.add('error', origin, message)
  }

  warn(origin: Origin, message: string): void {
    this.add('warning', origin, message)
  }

  /** Runs the work. If it is refused, that is noted and the reading goes on. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof DeckError) || error instanceof LimitError) throw error
      this.error(error.origin, error.message)
      return undefined
    }
  }

  /** Errors first. A message that recurs is given once. */
  list(): Problem[] {
    return (['error', 'warning'] as const).flatMap((severity) => {
      const problems = [...this.found[severity]].map(([message, origins]): Problem => {
        const others = new Set(origins).size - 1
        const more = others ? ` (and on ${others} more line${others > 1 ? 's' : ''})` : ''
        return { severity, place: placeOf(origins[0]), message: message + more }
      })
      const hidden = problems.splice(MOST_OF_A_SEVERITY).length
      return hidden ? [...problems, { severity, place: '', message: `and ${hidden} more` }] : problems
    })
  }

  private add(severity: Problem['severity'], origin: Origin, message: string): void {
    const origins = this.found[severity].get(message)
    if (origins) origins.push(origin)
    else this.found[severity].set(message, [origin])
  }
}
