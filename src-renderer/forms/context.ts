import { inject, type InjectionKey } from 'vue'
import type { Quantity } from '../../solver/math/quantities'
import type { Path, Problem } from '../../solver/problems'
import { useCheck } from '../model/check'
import { useProject } from '../project/store'
import type { Fields } from './schema'

/** What the fields of a form need to know of the thing that they edit. */
export interface Form {
  problemsUnder(path: Path): Problem[]
  unitOf(quantity?: Quantity): string
  parameters(): Map<string, number>
}

/** For a form that edits something other than the open project. */
export const FORM: InjectionKey<Form> = Symbol()

/** Given by a list: whether the field at this path has been seen in an earlier entry. */
export const REPEATS_FIELDS: InjectionKey<(path: Path) => boolean> = Symbol()

/** Given by the editor of an object, for a field that depends on those beside it. */
export const OWNER: InjectionKey<{ fields(): Fields; update(changes: Fields): void }> = Symbol()

export function useForm(): Form {
  const check = useCheck()
  const { unitOf } = useProject()
  return inject(FORM, { problemsUnder: check.problemsUnder, unitOf, parameters: () => check.parameters })
}
