import { sharedFloat64, sharedInt32 } from '../../parallel/shared-arrays'
import { bindMemory, type BoundMemory } from '../kernels/kernels'
import type { Allocation } from './factor-memory'
import { FrontLayout } from './front-layout'
import type { MemoryPlan } from './memory-plan'

/** What pivoting made of each front, and where its parts went. Every array is shared. */
export interface FrontTable {
  readonly size: Int32Array
  readonly summed: Int32Array
  readonly eliminated: Int32Array
  readonly chunk: Int32Array
  readonly address: Int32Array
  /** The address of the contribution block in the workspace. */
  readonly contribution: Float64Array
}

export function createFrontTable(fronts: number): FrontTable {
  return {
    size: sharedInt32(fronts),
    summed: sharedInt32(fronts),
    eliminated: sharedInt32(fronts),
    chunk: sharedInt32(fronts),
    address: sharedInt32(fronts),
    contribution: sharedFloat64(fronts),
  }
}

/** One thread's access to the stored factor: a record for each front, somewhere in the chunks. */
export class Factor {
  readonly plan: MemoryPlan
  readonly chunks: BoundMemory[]
  private readonly chunkFill: Int32Array
  private readonly layout: FrontLayout

  constructor(
    module: object,
    { plan, chunks, chunkFill }: Allocation,
    readonly table: FrontTable,
  ) {
    this.plan = plan
    this.chunks = chunks.map((memory) => bindMemory(module, memory))
    this.chunkFill = chunkFill
    this.layout = new FrontLayout(plan.format)
  }

  /** The address of a thread's vector in every chunk. */
  vectorOf(thread: number): number {
    return 8 * this.plan.frontCapacity * thread
  }

  clear(): void {
    this.chunkFill.fill(this.vectorOf(this.plan.regions.length - 1))
  }

  /** Finds room for a front's record, or sets its chunk to −1. Where a record lies has no effect on any number. */
  reserve(front: number, { size, summed }: FrontLayout): void {
    const { table, chunkFill } = this
    const bytes = this.layout.place(0, size, summed, table.eliminated[front]).end
    table.size[front] = size
    table.summed[front] = summed
    table.chunk[front] = -1
    for (let chunk = 0; chunk < chunkFill.length && table.chunk[front] < 0;) {
      const fill = Atomics.load(chunkFill, chunk)
      if (fill + bytes > this.plan.chunkBytes[chunk]) chunk++
      else if (Atomics.compareExchange(chunkFill, chunk, fill, fill + bytes) === fill) {
        table.chunk[front] = chunk
        table.address[front] = fill
      }
    }
  }

  chunkOf(front: number): BoundMemory {
    return this.chunks[this.table.chunk[front]]
  }

  /** Valid until the next call on this object. */
  recordOf(front: number): FrontLayout {
    const { address, size, summed, eliminated } = this.table
    return this.layout.place(address[front], size[front], summed[front], eliminated[front])
  }
}
