import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { builtFile } from '../built-files'
import { BARRIER_WORDS } from './barrier'
import type { Request, ThreadSetup } from './serve-teams'
import { sharedInt32 } from './shared-arrays'
import type { Member, Pool, Team, TeamDefinition } from './team'

/** A pool thread threw, ran out of memory or was killed. */
export class ThreadFailure extends Error {}

/** Beyond this, more threads mostly repeat the blocks on their borders. */
const MOST_THREADS = 16

export const usualThreadCount = (): number => Math.min(availableParallelism(), MOST_THREADS)

interface Thread {
  worker: Worker
  waiting: { resolve(result: never): void; reject(reason: Error): void }[]
}

export class ThreadPool implements Pool {
  private static spare?: ThreadPool
  readonly home = this
  private readonly threads: Thread[]
  private teams = 0
  private closed?: Error

  constructor(
    readonly size: number,
    entry: string = builtFile('main/solver-worker.js'),
  ) {
    const barrier = sharedInt32(BARRIER_WORDS)
    this.threads = Array.from({ length: size }, (_, index) => this.spawn(entry, { index, count: size, barrier }))
  }

  /** Starts threads that load while the caller reads a model. They do not keep the process alive until they are taken. */
  static prestart(size: number): void {
    ThreadPool.spare = new ThreadPool(size)
    for (const { worker } of ThreadPool.spare.threads) worker.unref()
  }

  /** The threads that were started early, or new ones. */
  static take(size: number): ThreadPool {
    const { spare } = ThreadPool
    ThreadPool.spare = undefined
    if (spare?.size !== size) return new ThreadPool(size)
    for (const { worker } of spare.threads) worker.ref()
    return spare
  }

  async start<Setup, Methods extends Member>(
    { name }: TeamDefinition<Setup, Methods>,
    setup: Setup,
  ): Promise<Team<Methods>> {
    const team = this.teams++
    await this.sendToAll({ team, action: 'start', name, setup })
    return {
      all: (method, ...[input]) => this.sendToAll({ team, action: 'call', method, input }),
      one: (method, ...[input]) => this.send(this.threads[0], { team, action: 'call', method, input }),
      // A closed pool has nothing left to release.
      release: () => void this.sendToAll({ team, action: 'release' }).catch(() => undefined),
    }
  }

  async close(reason: Error = new Error('The pool is closed')): Promise<void> {
    this.closed ??= reason
    for (const { waiting } of this.threads) for (const call of waiting.splice(0)) call.reject(this.closed)
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()))
  }

  private spawn(entry: string, workerData: ThreadSetup): Thread {
    const thread: Thread = { worker: new Worker(entry, { workerData }), waiting: [] }
    // The others may be waiting for the dead thread at a barrier, so the whole pool goes.
    const fail = (detail: string, cause?: Error): void =>
      void this.close(new ThreadFailure(`A solver thread stopped: ${detail}`, { cause }))
    thread.worker.on('message', (result) => thread.waiting.shift()?.resolve(result as never))
    thread.worker.on('error', (error) => fail(error.message, error))
    thread.worker.on('exit', (code) => fail(`exit code ${code}`))
    return thread
  }

  private send(thread: Thread, request: Request): Promise<never> {
    return new Promise((resolve, reject) => {
      if (this.closed) return reject(this.closed)
      thread.worker.postMessage(request)
      thread.waiting.push({ resolve, reject })
    })
  }

  private sendToAll(request: Request): Promise<never[]> {
    return Promise.all(this.threads.map((thread) => this.send(thread, request)))
  }
}
