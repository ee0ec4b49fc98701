import { InputError } from '../problems'
import { Report } from './report'
import { FORMAT_VERSION, projectSchema, type Project } from './schema/project'

type Document = Record<string, unknown>

/** Entry `n` turns a document of version `n` into one of version `n + 1`. */
const MIGRATIONS: Record<number, (document: Document) => Document> = {}

/** Brings parsed JSON up to the present format, and checks its shape. Its values are checked by `CheckedModel`. */
export function asProject(json: unknown): Project {
  let document = json as Document | null
  if (document?.format !== 'pliant') {
    throw InputError.at('format', 'this is not a Pliant project, which has "format": "pliant"')
  }
  const { version } = document
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw InputError.at('version', 'must be a whole number from 1')
  }
  if (version > FORMAT_VERSION) {
    const message = `the project has format ${version}, from a newer Pliant; this one reads up to ${FORMAT_VERSION}`
    throw InputError.at('version', message)
  }
  for (let from = version; from < FORMAT_VERSION; from++)
    document = { ...MIGRATIONS[from](document), version: from + 1 }
  const report = new Report(document)
  report.parse([], projectSchema, document)
  report.throwIfErrors()
  return document as Project
}
