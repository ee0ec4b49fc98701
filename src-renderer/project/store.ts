import { defineStore } from 'pinia'
import { computed, markRaw, shallowRef, watch } from 'vue'
import { unitOf, type Quantity, type UnitSystem } from '../../solver/math/quantities'
import type { Project } from '../../solver/model/schema/project'
import type { Fault, OpenedDocument } from '../../src-main/service/api'
import { notify, reported } from '../app/notices'
import { projectSchema } from './collections'
import { DocumentLink } from './link'
import { applyPatch, type Patch } from './patch'

interface Edit {
  label: string
  patch: Patch
  inverse: Patch
  gesture?: symbol
}

const NO_PROJECT: Project = { format: 'pliant', version: 1 }

/** The open project. It is never changed in place: `edit` is the one way to change it. */
export const useProject = defineStore('project', () => {
  const opened = shallowRef<Omit<OpenedDocument, 'project'>>()
  const link = shallowRef<DocumentLink>()
  const data = shallowRef(NO_PROJECT)
  const done = shallowRef<Edit[]>([])
  const undone = shallowRef<Edit[]>([])
  /** The last edit that the file has; `null` for recovered work, which no undo brings back to the file. */
  const savedEdit = shallowRef<Edit | null>()
  const lastAutosaved = shallowRef<Project>()
  let gesture: symbol | undefined

  const id = computed(() => opened.value?.id)
  const dirty = computed(() => savedEdit.value !== done.value.at(-1))
  const units = computed(() => data.value.units ?? (projectSchema().properties!.units.default as UnitSystem))

  function onStored(project: Project, fault?: Fault): void {
    if (fault) notify('warning', `Autosave failed, so save your work yourself. ${fault.message}`)
    else lastAutosaved.value = project
  }

  function show(document: OpenedDocument | undefined): void {
    opened.value = document
    lastAutosaved.value = data.value = document?.project ?? NO_PROJECT
    done.value = []
    undone.value = []
    savedEdit.value = document?.dirty ? null : undefined
    link.value =
      document &&
      markRaw(
        new DocumentLink(
          document,
          () => (id.value === document.id ? { project: data.value, dirty: dirty.value } : undefined),
          onStored,
        ),
      )
  }

  function edit(label: string, patch: Patch): void {
    const [changed, inverse] = applyPatch(data.value, patch)
    data.value = changed
    const last = done.value.at(-1)
    if (gesture && last?.gesture === gesture) {
      const joined = { ...last, patch: [...last.patch, ...patch], inverse: [...inverse, ...last.inverse] }
      done.value = done.value.with(-1, joined)
    } else done.value = [...done.value, { label, patch, inverse, gesture }]
    undone.value = []
  }

  /** The edits that the work makes are one step of undo, with those just before it of the same gesture. */
  function together<Result>(work: () => Result, of: symbol = Symbol()): Result {
    const outer = gesture
    gesture ??= of
    try {
      return work()
    } finally {
      gesture = outer
    }
  }

  /** Takes a gesture back, and leaves nothing to redo. Gives false if it was not the last edit. */
  function retract(of: symbol): boolean {
    return done.value.at(-1)?.gesture === of && !!replay(done, shallowRef([]), 'inverse')
  }

  function replay(from: typeof done, to: typeof done, direction: 'patch' | 'inverse'): Edit | undefined {
    const step = from.value.at(-1)
    if (!step) return undefined
    data.value = applyPatch(data.value, step[direction])[0]
    from.value = from.value.slice(0, -1)
    to.value = [...to.value, step]
    return step
  }

  async function save(file: string): Promise<void> {
    const last = done.value.at(-1)
    const saved = await link.value!.call('save', { file })
    opened.value = { ...opened.value!, ...saved }
    savedEdit.value = last
  }

  watch(
    [data, dirty],
    reported(() => link.value?.sync()),
  )

  return {
    ...{ id, opened, data, link, dirty, units },
    name: computed(() => opened.value?.name ?? ''),
    file: computed(() => opened.value?.file),
    autosaved: computed(() => lastAutosaved.value === data.value),
    canUndo: computed(() => done.value.length > 0),
    canRedo: computed(() => undone.value.length > 0),
    unitOf: (quantity: Quantity = 'ratio') => unitOf(quantity, units.value),
    undo: () => replay(done, undone, 'inverse'),
    redo: () => replay(undone, done, 'patch'),
    ...{ show, edit, together, retract, save },
  }
})
