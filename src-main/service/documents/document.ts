import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { parse } from 'node:path'
import { asProject, resultsFolderOf, saveProject } from '../../../solver'
import { digestOf } from '../../../solver/formats/files'
import { studyFolderIn } from '../../../solver/formats/results/layout'
import type { Project } from '../../../solver/model/schema/project'
import { InputError, type Problem } from '../../../solver/problems'
import { Queue } from '../queue'
import { copyResults } from './copy-results'
import type { Draft } from './draft'
import { Run, type Work } from './run'

export interface DocumentSource {
  project: Project
  name: string
  /** Absent for a new project, an example and an imported deck, so that a save cannot overwrite their source. */
  file?: string
  /** Of the file as it was read or last saved. */
  fileDigest?: string
  /** What the reader had to say about the file. */
  notes?: Problem[]
  dirty?: boolean
  resultsFolder?: string
}

interface RunOptions {
  resume: boolean
  threads?: number
}

export interface OpenedDocument extends Omit<DocumentSource, 'resultsFolder' | 'fileDigest'> {
  id: string
  revision: number
  hasRun: boolean
}

export const digestOfFile = (file: string): Promise<string | undefined> =>
  readFile(file).then(digestOf, () => undefined)

/** The service's copy of a project that a window is editing, with its autosave, its run and its results. */
export class Document {
  project: Project
  name: string
  file?: string
  resultsFolder: string
  revision = 0
  run?: Run
  study?: { name: string; run: Run }
  private dirty: boolean
  private fileDigest?: string
  private readonly notes: Problem[]
  private readonly diskWork = new Queue()

  constructor(
    readonly id: string,
    private readonly draft: Draft,
    { project, name, file, fileDigest, notes = [], dirty = false, resultsFolder }: DocumentSource,
  ) {
    this.project = project
    this.name = name
    this.file = file
    this.fileDigest = fileDigest
    this.notes = notes
    this.dirty = dirty
    this.resultsFolder = resultsFolder ?? (file ? resultsFolderOf(file) : draft.resultsFolder)
  }

  get isSolving(): boolean {
    return !!(this.run?.active || this.study?.run.active)
  }

  describe(): OpenedDocument {
    const { id, project, name, file, notes, dirty, revision } = this
    return { id, project, name, file, notes, dirty, revision, hasRun: this.run !== undefined }
  }

  /** Refuses a project of the wrong shape, which could be saved but not opened again. */
  replace(project: unknown, dirty: boolean): void {
    this.project = asProject(project)
    this.dirty = dirty
    this.revision++
  }

  /** Keeps the draft for as long as it holds something that is nowhere else. */
  autosave(): Promise<void> {
    return this.diskWork.add(() => {
      const { name, file, fileDigest, resultsFolder, dirty, project, draft } = this
      const holdsResults = resultsFolder === draft.resultsFolder && (this.isSolving || existsSync(resultsFolder))
      return dirty || holdsResults
        ? draft.write({ name, file, fileDigest, resultsFolder, dirty, project })
        : draft.remove()
    })
  }

  /** Whether a save would undo what another program or window has written to the file. */
  isChangedOnDisk(): Promise<boolean> {
    return this.diskWork.add(async () => {
      const digest = this.file && this.fileDigest && (await digestOfFile(this.file))
      return !!digest && digest !== this.fileDigest
    })
  }

  async save(file: string): Promise<void> {
    await this.diskWork.add(async () => {
      const { project } = this
      await saveProject(file, project)
      this.file = file
      this.fileDigest = await digestOfFile(file)
      this.name = parse(file).name
      this.dirty = this.project !== project
    })
    if (!this.isSolving) await this.bringResultsAlong()
    await this.autosave()
  }

  startRun(options: RunOptions): Promise<void> {
    return this.start((project, folder) => {
      this.run = this.newRun(async (thread, onEvent) => {
        const summary = await thread.call('solve', { project, folder, ...options }, onEvent)
        return { status: summary.status, summary }
      })
    })
  }

  startStudy(name: string, options: RunOptions): Promise<void> {
    return this.start((project, results) => {
      const run = this.newRun(async (thread, onEvent) => {
        const { isComplete } = await thread.call(
          'study',
          { project, name, folder: studyFolderIn(results, name), ...options },
          onEvent,
        )
        return { status: isComplete ? 'converged' : 'cancelled' }
      })
      this.study = { name, run }
    })
  }

  async cancelAll(): Promise<void> {
    await Promise.all([this.run?.cancel(), this.study?.run.cancel()])
  }

  async discard(): Promise<void> {
    await this.cancelAll()
    await this.diskWork.add(() => this.draft.remove())
  }

  private async start(begin: (project: Project, resultsFolder: string) => void): Promise<void> {
    await this.diskWork.add(async () => {
      if (this.isSolving)
        throw InputError.at('', this.run?.active ? 'The analysis is already running' : 'A study is still running')
      begin(this.project, this.resultsFolder)
    })
    // The run itself reports a folder that cannot be written.
    await this.autosave().catch(() => undefined)
  }

  private newRun(work: Work): Run {
    return new Run(work, () => this.bringResultsAlong().then(() => this.autosave()))
  }

  /** After a save under a new name. Results are copied, so that a crash on the way leaves the originals. */
  private bringResultsAlong(): Promise<void> {
    return this.diskWork.add(async () => {
      const target = this.file && resultsFolderOf(this.file)
      if (!target || target === this.resultsFolder) return
      await copyResults(this.resultsFolder, target)
      this.resultsFolder = target
    })
  }
}
