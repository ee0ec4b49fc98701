import { randomUUID } from 'node:crypto'
import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { asProject } from '../../../solver'
import { InputError } from '../../../solver/problems'
import { Document, type DocumentSource } from './document'
import { Draft, isOpenElsewhere } from './draft'

export interface DraftListing {
  id: string
  name: string
  file?: string
  writtenAt: number
}

/** The open documents, and the drafts that earlier ones left behind. */
export class Documents {
  private readonly open = new Map<string, Document>()
  private readonly folder: string

  constructor(home: string) {
    this.folder = join(home, 'drafts')
  }

  add(source: DocumentSource, id: string = randomUUID()): Document {
    const document = new Document(id, this.draft(id), source)
    this.open.set(id, document)
    return document
  }

  get(id: string): Document {
    const document = this.open.get(id)
    if (!document) throw InputError.at('', 'This project has been closed, perhaps in another window')
    return document
  }

  /** The document that is solving this file. A second one would write into the same results. */
  running(file: string): Document | undefined {
    return [...this.open.values()].find((document) => document.file === file && document.isSolving)
  }

  /** Newest first. */
  async drafts(): Promise<DraftListing[]> {
    const listings: DraftListing[] = []
    for (const id of await readdir(this.folder).catch(() => [])) {
      const record = await this.draft(id).read()
      if (!record || isOpenElsewhere(record)) continue
      listings.push({ id, name: record.name, file: record.file, writtenAt: record.writtenAt })
    }
    return listings.sort((a, b) => b.writtenAt - a.writtenAt)
  }

  /** An open document, or else the one that its draft holds. */
  async restore(id: string): Promise<Document | undefined> {
    const record = this.open.has(id) ? undefined : await this.draft(id).read()
    if (record && !isOpenElsewhere(record)) {
      await this.add({ ...record, project: asProject(record.project) }, id).autosave()
    }
    return this.open.get(id)
  }

  async discard(id: string): Promise<void> {
    const document = this.open.get(id)
    this.open.delete(id)
    await (document ? document.discard() : this.draft(id).remove())
  }

  async suspend(): Promise<void> {
    await Promise.all([...this.open.values()].map((document) => document.cancelAll()))
  }

  private draft(id: string): Draft {
    return new Draft(join(this.folder, id))
  }
}
