import type { Project } from './schema/project'

/** What no result depends on: words for the reader, studies of the model, and the way in which the equations are solved. */
export const IGNORED = new Set(['$schema', 'studies', 'title', 'description', 'source', 'linearSolver'])

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((entry, k) => isSame(entry, b[k]))
  const [first, second] = [a, b] as Record<string, unknown>[]
  return Object.keys({ ...a, ...b }).every((key) => IGNORED.has(key) || isSame(first[key], second[key]))
}

/** Whether the results of one project are those of the other. */
export function sameModel(a: Project, b: Project): boolean {
  return isSame(a, b)
}
