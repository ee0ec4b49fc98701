import { cadFormatOf } from '../../solver/formats/cad/cad-formats'
import type { Dialect } from '../../solver/formats/read-model'
import type { OpenedDocument } from '../../src-main/service/api'
import { ask, notify, reportError } from '../app/notices'
import { session } from '../app/session'
import { formatDate } from '../controls/format'
import { pendingCad } from '../exchange/pending-cad'
import { useProject } from '../project/store'
import { useRun } from '../run/store'
import { callService, upload } from '../service/client'
import { useStudy } from '../studies/store'
import { chooseFile, folderOf } from './choose-file'

/** Lets a reloaded page find its project again. */
const TAB_DOCUMENT = 'document'

/** Whether the project was saved. */
export async function saveAs(): Promise<boolean> {
  const project = useProject()
  const file = await chooseFile({
    ...{ purpose: 'save', title: 'Save project', kind: 'Pliant projects', extensions: ['pliant'] },
    ...{ name: `${project.name}.pliant`, folder: project.file && folderOf(project.file) },
  })
  if (!file) return false
  await project.save(file)
  notify('success', `Saved as ${file}`)
  return true
}

export async function save(): Promise<boolean> {
  const project = useProject()
  if (!project.file) return saveAs()
  if (await project.link!.call('isChangedOnDisk', {})) {
    const text = 'Another program or window has written to it. Replacing it loses those changes.'
    const answers = { replace: 'Replace', copy: 'Save as…' }
    const answer = await ask(`The file of “${project.name}” has changed`, text, answers)
    if (answer !== 'replace') return answer === 'copy' && saveAs()
  }
  await project.save(project.file)
  return true
}

/** Whether the user lets the open project go. */
async function mayLeave(): Promise<boolean> {
  const project = useProject()
  if (useRun().running || useStudy().running !== undefined) {
    const text = 'Leaving this project cancels it. If the project is saved, the run can be resumed later.'
    if (!(await ask('The analysis is still running', text, { leave: 'Stop and leave' }))) return false
  }
  if (!project.dirty) return true
  const answers = { discard: "Don't save", save: 'Save' }
  const answer = await ask(`Save the changes to “${project.name}”?`, 'They are lost if you do not.', answers)
  return answer === 'save' ? save() : answer === 'discard'
}

/** Puts another project, or none, in place of the open one. If the other cannot be had, the open one stays. */
export async function switchTo(open: () => Promise<OpenedDocument | undefined>): Promise<boolean> {
  if (!(await mayLeave())) return false
  const project = useProject()
  const document = await open()
  const previous = project.id
  if (previous === document?.id) return true
  // First, so that answers still on their way to the old project are ignored.
  project.link = undefined
  if (previous) await callService('discard', { id: previous }).catch(reportError)
  project.show(document)
  sessionStorage.setItem(TAB_DOCUMENT, document?.id ?? '')
  return true
}

export const closeProject = (): Promise<boolean> => switchTo(async () => undefined)
export const newProject = (): Promise<boolean> => switchTo(() => callService('newProject', {}))
export const openExample = (name: string): Promise<boolean> => switchTo(() => callService('openExample', { name }))
export const recover = (id: string): Promise<boolean> => switchTo(() => callService('restore', { id }))

/** Asks whose meaning an input deck has, as the two programs read the same words differently. */
async function openInDialect(name: string, open: (dialect?: Dialect) => Promise<OpenedDocument>): Promise<boolean> {
  if (!/\.inp$/i.test(name)) return switchTo(open)
  const text = 'They read some of the same words differently, such as C3D8 and D1 = 0, which changes the results.'
  const dialect = await ask('Which program is this deck written for?', text, { calculix: 'CalculiX', abaqus: 'Abaqus' })
  return dialect !== undefined && switchTo(() => open(dialect))
}

export const openDropped = (file: File): Promise<boolean> =>
  openInDialect(file.name, (dialect) => upload(file, dialect))

export async function openFile(file: string): Promise<boolean> {
  if (cadFormatOf(file)) {
    pendingCad.value = file
    return false
  }
  const drafts = await callService('listDrafts', {})
  const draft = drafts.find((candidate) => candidate.file === file && candidate.id !== useProject().id)
  if (draft) {
    const text = `Changes from ${formatDate(draft.writtenAt)} were never saved. They stay on the start page until you recover or discard them.`
    const answers = { saved: 'Open as saved', recover: 'Recover' }
    const answer = await ask(`Recover your work on “${draft.name}”?`, text, answers)
    if (answer !== 'saved') return answer === 'recover' && recover(draft.id)
  }
  return openInDialect(file, (dialect) => callService('openFile', { file, dialect }))
}

export async function chooseAndOpen(): Promise<void> {
  const { extensions } = session
  const file = await chooseFile({ purpose: 'open', title: 'Open', kind: 'Projects, decks, meshes and CAD', extensions })
  if (file) await openFile(file)
}

/** What this page showed before a reload, or else the file named on the command line. */
export async function openFirst(): Promise<void> {
  const id = sessionStorage.getItem(TAB_DOCUMENT)
  if (id) await recover(id)
  if (id !== '' && !useProject().id && session.file) await openFile(session.file)
}
