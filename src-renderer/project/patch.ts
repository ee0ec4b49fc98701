import type { Path } from '../../solver/problems'

/** One change to a document. Setting `undefined` takes a key away; `insert` and `remove` work on lists. */
export type Change = { op: 'set' | 'insert'; path: Path; value: unknown } | { op: 'remove'; path: Path }
export type Patch = Change[]

type Container = Record<string | number, unknown>

export function valueAt(document: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Container | undefined)?.[key], document)
}

export const startsWith = (path: Path | undefined, start: Path): boolean =>
  path !== undefined && start.every((key, depth) => path[depth] === key)

/** A copy with one entry changed. Whatever is not on the way to it is shared. */
export function withValue<Document>(document: Document, [key, ...rest]: Path, value: unknown): Document {
  if (key === undefined) return value as Document
  const entry = withValue((document as Container | undefined)?.[key], rest, value)
  if (Array.isArray(document)) return document.with(key as number, entry) as Document
  const entries = Object.entries({ ...document, [key]: entry })
  return Object.fromEntries(entries.filter(([, kept]) => kept !== undefined)) as Document
}

function applyChange<Document>(document: Document, change: Change): [Document, Change] {
  const { path } = change
  const old = valueAt(document, path)
  if (change.op === 'set') return [withValue(document, path, change.value), { op: 'set', path, value: old }]
  const listPath = path.slice(0, -1)
  const index = path.at(-1) as number
  const list = valueAt(document, listPath) as unknown[] | undefined
  if (change.op === 'remove') {
    return [withValue(document, listPath, list!.toSpliced(index, 1)), { op: 'insert', path, value: old }]
  }
  if (!list) return applyChange(document, { op: 'set', path: listPath, value: [change.value] })
  return [withValue(document, listPath, list.toSpliced(index, 0, change.value)), { op: 'remove', path }]
}

/** Gives the new document, and the patch that turns it back into the old. */
export function applyPatch<Document>(document: Document, patch: Patch): [Document, Patch] {
  const inverse: Patch = []
  for (const change of patch) {
    const [changed, undo] = applyChange(document, change)
    document = changed
    inverse.unshift(undo)
  }
  return [document, inverse]
}
