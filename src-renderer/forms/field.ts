import type { Path } from '../../solver/problems'
import type { Schema } from './schema'

/** What every editor is given. It answers with an `update` event that holds its whole new value. */
export interface FieldProps<Value = unknown> {
  schema: Schema
  /** With the default filled in, if there is one. */
  value: Value | undefined
  /** In the project, to find the field's problems. */
  path: Path
  label: string
  /** Whether it may be left out, by an update to `undefined`. */
  optional?: boolean
  invalid?: boolean
}

export interface FieldEvents {
  update: [value: unknown]
}

/** Marks a field in the page, so that a problem can lead to it. */
export const pathMark = (path: Path): string => path.join('/')
