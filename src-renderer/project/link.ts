import type { Project } from '../../solver/model/schema/project'
import type { DocumentCalls, Fault, ModelTasks, OpenedDocument, ResultsTasks } from '../../src-main/service/api'
import { callerAt, type Caller } from '../service/client'
import { coalesce } from '../service/coalesce'

export interface Snapshot {
  project: Project
  dirty: boolean
}

function changedEntries(before: Record<string, unknown>, after: Record<string, unknown>): Record<string, unknown> {
  const keys = Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key])
  return Object.fromEntries(keys.map((key) => [key, after[key] ?? null]))
}

/** Keeps the service's copy of a project up to date. Every call first sends the edits made before it. */
export class DocumentLink {
  readonly call: Caller<DocumentCalls>
  readonly model: Caller<ModelTasks>
  readonly results: Caller<ResultsTasks>
  readonly sync = coalesce(() => this.send())
  private readonly direct: Caller<DocumentCalls>
  private sent: Snapshot
  private revision: number

  constructor(
    { id, project, dirty = false, revision }: OpenedDocument,
    private readonly current: () => Snapshot | undefined,
    private readonly onStored: (project: Project, autosaveFault?: Fault) => void,
  ) {
    this.sent = { project, dirty }
    this.revision = revision
    this.direct = callerAt(`document/${id}`)
    this.call = this.afterSync(this.direct)
    this.model = this.afterSync(callerAt(`model/${id}`))
    this.results = callerAt(`results/${id}`)
  }

  private afterSync<Operations>(caller: Caller<Operations>): Caller<Operations> {
    return (name, input) => this.sync().then(() => caller(name, input))
  }

  private async send(): Promise<void> {
    const snapshot = this.current()
    if (!snapshot || (snapshot.project === this.sent.project && snapshot.dirty === this.sent.dirty)) return
    const { project, dirty } = snapshot
    const entries = changedEntries(this.sent.project, project)
    const stored =
      (await this.direct('update', { base: this.revision, entries, dirty })) ??
      (await this.direct('update', { entries: project, dirty }))!
    this.sent = snapshot
    this.revision = stored.revision
    this.onStored(project, stored.autosaveFault)
  }
}
