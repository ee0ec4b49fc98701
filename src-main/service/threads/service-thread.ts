import { Worker } from 'node:worker_threads'
import type { RunEvent } from '../../../solver/analysis/run-events'
import type { Project } from '../../../solver/model/schema/project'
import { InputError } from '../../../solver/problems'
import { errorOf, type Fault } from '../faults'
import { workerEntry } from '../locations'
import type { Jobs } from './jobs'

export interface JobRequest {
  id: number
  job: keyof Jobs
  input: unknown
}
export type JobReply = { id: number } & ({ output: unknown } | { event: RunEvent } | { fault: Fault })

interface Waiting {
  since: number
  resolve(output: never): void
  reject(reason: Error): void
  onEvent?(event: RunEvent): void
}

interface Subject {
  id: string
  project: Project
}

const PATIENCE_MS = 1500

/** A worker thread that starts on first use. If it dies, its jobs fail with the reason and the next gets a new one. */
export class ServiceThread {
  private worker?: Worker
  private loaded?: Subject
  private readonly waiting = new Map<number, Waiting>()
  private calls = 0
  /** A thread that is still starting has none. To end it would only make the next one start, on a slow machine for ever. */
  private lastReplyAt?: number

  constructor(
    private readonly role: string,
    private readonly entry: string = workerEntry(),
  ) {}

  call<Job extends keyof Jobs>(
    job: Job,
    input: Parameters<Jobs[Job]>[0],
    onEvent?: Waiting['onEvent'],
  ): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    return new Promise((resolve, reject) => {
      const request: JobRequest = { id: this.calls++, job, input }
      ;(this.worker ??= this.start()).postMessage(request)
      this.waiting.set(request.id, { since: Date.now(), resolve, reject, onEvent })
    })
  }

  /** Makes this project the subject of the jobs that follow. */
  about({ id, project }: Subject): this {
    // If loading fails, so does the job that follows, which reports it.
    if (this.loaded?.project !== project) this.call('load', project).catch(() => undefined)
    this.loaded = { id, project }
    return this
  }

  /** A mistyped count can take minutes to mesh, and its correction should not wait for that. */
  abandonOutdatedWork({ id, project }: Subject): void {
    const [oldest] = this.waiting.values()
    const outdated = this.loaded?.id === id && this.loaded.project !== project
    if (outdated && oldest && Date.now() - Math.max(oldest.since, this.lastReplyAt ?? Infinity) > PATIENCE_MS)
      void this.stop('a later edit took its place')
  }

  async stop(reason: string = 'it was told to'): Promise<void> {
    await this.end(InputError.at('', `The ${this.role} thread stopped: ${reason}`))
  }

  private async end(error: Error): Promise<void> {
    const { worker } = this
    this.worker = this.loaded = this.lastReplyAt = undefined
    const abandoned = [...this.waiting.values()]
    this.waiting.clear()
    // Whoever hears of the end may at once reuse the files that the thread was writing.
    await worker?.terminate()
    for (const { reject } of abandoned) reject(error)
  }

  private start(): Worker {
    const worker = new Worker(this.entry)
    const died = (detail: string): void => {
      if (this.worker === worker) void this.end(new Error(`The ${this.role} thread stopped unexpectedly: ${detail}`))
    }
    return worker
      .on('message', (reply: JobReply) => this.receive(reply))
      .on('error', (error) => died(error.message))
      .on('exit', (code) => died(`exit code ${code}`))
  }

  private receive(reply: JobReply): void {
    const waiting = this.waiting.get(reply.id)
    if (waiting) this.lastReplyAt = Date.now()
    if ('event' in reply) return waiting?.onEvent?.(reply.event)
    this.waiting.delete(reply.id)
    if ('fault' in reply) waiting?.reject(errorOf(reply.fault))
    else waiting?.resolve(reply.output as never)
  }
}
