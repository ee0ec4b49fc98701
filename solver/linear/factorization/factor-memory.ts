import { freemem, totalmem } from 'node:os'
import { sharedInt32 } from '../../parallel/shared-arrays'
import type { Pool } from '../../parallel/team'
import { createMemory, growMemory, type KernelMemory } from '../kernels/kernels'
import { InsufficientMemory, OVERREAD_BYTES, type MemoryPlan } from './memory-plan'

/** The memories that hold one factorization, as they are sent to the threads. */
export interface Allocation {
  readonly plan: MemoryPlan
  readonly workspace: KernelMemory
  readonly chunks: KernelMemory[]
  /** The bytes taken in each chunk. */
  readonly chunkFill: Int32Array
}

/** Below this it is not worth asking the system. */
const NEGLIGIBLE_BYTES = 2 ** 20

/** The bytes that this process can still take. */
export function availableMemory(): number {
  // macOS counts its file cache as used, so its figure for free memory means little.
  const free = process.platform === 'darwin' ? totalmem() - process.memoryUsage.rss() : freemem()
  return Math.min(free, (process.constrainedMemory() || Infinity) - process.memoryUsage.rss())
}

/**
 * A workspace and the chunks of a factor, which grow as needed. Shared memory is freed only once every thread has
 * collected its garbage, which an idle thread never does. So the next solver on the same threads takes it over.
 */
export class FactorMemory {
  private static readonly spares = new WeakMap<object, FactorMemory[]>()
  private readonly workspace = createMemory()
  private readonly chunks: KernelMemory[] = []
  private heldBytes = 0

  static acquire(pool: Pool): FactorMemory {
    return FactorMemory.sparesOf(pool).pop() ?? new FactorMemory()
  }

  private static sparesOf({ home }: Pool): FactorMemory[] {
    if (!FactorMemory.spares.has(home)) FactorMemory.spares.set(home, [])
    return FactorMemory.spares.get(home)!
  }

  release(pool: Pool): void {
    FactorMemory.sparesOf(pool).push(this)
  }

  /** Overwrites whatever factor the memory held. */
  allocate(plan: MemoryPlan, availableBytes: () => number): Allocation {
    const { expectedBytes, regions, chunkBytes } = plan
    if (expectedBytes > this.heldBytes + NEGLIGIBLE_BYTES) {
      const available = this.heldBytes + availableBytes()
      if (expectedBytes > available) throw new InsufficientMemory(expectedBytes, available)
    }
    try {
      growMemory(this.workspace, regions[regions.length - 1] + OVERREAD_BYTES)
      chunkBytes.forEach((bytes, chunk) => growMemory((this.chunks[chunk] ??= createMemory()), bytes))
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      const granted = this.chunks.reduce((sum, { buffer }) => sum + buffer.byteLength, this.workspace.buffer.byteLength)
      const wanted = chunkBytes.reduce((sum, bytes) => sum + bytes, regions[regions.length - 1])
      throw new InsufficientMemory(wanted, granted)
    }
    this.heldBytes = Math.max(this.heldBytes, expectedBytes)
    const chunks = this.chunks.slice(0, chunkBytes.length)
    return { plan, workspace: this.workspace, chunks, chunkFill: sharedInt32(chunks.length) }
  }
}
