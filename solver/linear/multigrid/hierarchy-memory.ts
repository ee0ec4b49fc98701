import type { Pool } from '../../parallel/team'
import { InsufficientMemory } from '../factorization/memory-plan'
import { createMemory, growMemory, MEMORY_LIMIT, type KernelMemory } from '../kernels/kernels'

/** The memory of a hierarchy. Like that of a factor, it passes to the next solver on the same threads. */
export class HierarchyMemory {
  private static readonly spares = new WeakMap<object, KernelMemory>()

  private constructor(
    readonly memory: KernelMemory,
    private readonly home: object,
  ) {}

  static acquire({ home }: Pool, bytes: number, availableBytes: () => number): HierarchyMemory {
    if (bytes > MEMORY_LIMIT) throw new InsufficientMemory(bytes, MEMORY_LIMIT, 'memory in one piece for multigrid')
    const memory = HierarchyMemory.spares.get(home) ?? createMemory()
    const available = memory.buffer.byteLength + availableBytes()
    if (bytes > available) throw new InsufficientMemory(bytes, available, 'memory for multigrid')
    try {
      growMemory(memory, bytes)
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      throw new InsufficientMemory(bytes, memory.buffer.byteLength, 'memory for multigrid')
    }
    HierarchyMemory.spares.delete(home)
    return new HierarchyMemory(memory, home)
  }

  release(): void {
    HierarchyMemory.spares.set(this.home, this.memory)
  }
}
