import type { z } from 'zod'
import { InputError, listSome, nounOf, Refusal, type Path, type Problem } from '../problems'

/** `conditions[2].value` in the user's words: `condition "lumen", value`. */
export function placeOf(document: unknown, path: Path): string {
  const [collection, index, ...rest] = path
  const item = (document as Record<PropertyKey, { name?: unknown }[]> | null)?.[collection]?.[index as number]
  const tail = (keys: Path): string =>
    keys.map((key, i) => (typeof key === 'number' ? ` ${key + 1}` : `${i ? ', ' : ''}${key}`)).join('')
  if (typeof index !== 'number') return tail(path)
  const head = `${nounOf(String(collection))} ${typeof item?.name === 'string' ? `"${item.name}"` : index + 1}`
  return rest.length ? `${head}, ${tail(rest)}` : head
}

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') return `unknown field ${issue.keys.map((key) => `"${key}"`).join(', ')}`
  if (issue.input === undefined) return 'is missing'
  if (issue.code === 'invalid_type') return `must be ${/^[aeiou]/.test(issue.expected) ? 'an' : 'a'} ${issue.expected}`
  if (issue.code === 'invalid_value') return `${JSON.stringify(issue.input)} is not one of ${issue.values.join(', ')}`
  if (issue.code === 'too_small' && issue.origin === 'array') return `needs at least ${issue.minimum} entry`
  if (issue.code === 'invalid_union' && issue.discriminator) {
    const type = (issue.input as Record<string, unknown>)[issue.discriminator]
    const known = listSome((issue as { options?: string[] }).options ?? [], 30)
    return `${type === undefined ? 'is missing' : `${JSON.stringify(type)} is unknown`}; the types are ${known}`
  }
  return undefined
}

/** Collects what is wrong with a project, so that one pass can tell the user everything. */
export class Report {
  readonly problems: Problem[] = []

  constructor(private readonly document: unknown) {}

  get hasErrors(): boolean {
    return this.problems.some(({ severity }) => severity === 'error')
  }

  error(path: Path, message: string, detail: Partial<Problem> = {}): void {
    this.problems.push({ severity: 'error', place: placeOf(this.document, path), message, ...detail, path })
  }

  warn(path: Path, message: string, detail: Partial<Problem> = {}): void {
    this.error(path, message, { ...detail, severity: 'warning' })
  }

  /** Runs the work for one place in the project. A refusal is recorded, and gives no result. */
  attempt<T>(path: Path, work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      if (!(error instanceof AlreadyReported))
        this.error([...path, ...(error.detail.path ?? [])], error.message, error.detail)
      return undefined
    }
  }

  parse<Output>(path: Path, schema: z.ZodType<Output>, input: unknown): Output | undefined {
    const result = schema.safeParse(input, { error: wording })
    for (const issue of result.error?.issues ?? []) this.error([...path, ...(issue.path as Path)], issue.message)
    return result.data
  }

  throwIfErrors(): void {
    if (this.hasErrors) throw new InputError(this.problems.filter(({ severity }) => severity === 'error'))
  }
}

/** Stops work that depends on an item whose own fault is already in the report. */
export class AlreadyReported extends Refusal {
  constructor() {
    super('depends on an item that has a problem')
  }
}

/** Runs the work, and places a refusal at a field of the item in hand. */
export function atField<T>(field: string | Path, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof Refusal) error.detail.path = [...[field].flat(), ...(error.detail.path ?? [])]
    throw error
  }
}
