import { MEMORY_LIMIT } from '../kernels/kernels'
import { frontSize, type AssemblyTree } from '../ordering/assembly-tree'
import { aligned, contributionBytes, FrontLayout, type FactorFormat } from './front-layout'
import type { Schedule } from './schedule'

/** The factorization would not fit. Nothing has been solved, but the solver can still be released. */
export class InsufficientMemory extends Error {
  readonly remedy: string

  constructor(
    readonly neededBytes: number,
    readonly availableBytes: number,
    purpose: string = 'memory',
    /** A solver that would fit. */
    alternative?: string,
  ) {
    const gigabytes = (bytes: number): string => `${(bytes / 1e9).toPrecision(3)} GB`
    super(
      `solving the equations needs ${gigabytes(neededBytes)} of ${purpose}, ` +
        `and ${gigabytes(availableBytes)} is available`,
    )
    this.remedy =
      (alternative ? `Choose ${alternative}. Or use` : 'Use') +
      ' a coarser mesh or a symmetric part of the model, or export an input deck for a larger machine.'
  }
}

export interface MemoryPlan {
  readonly format: FactorFormat
  /** The most rows that a front may have. */
  readonly frontCapacity: number
  /** Thread `t` has the workspace from `regions[t]` up to `regions[t + 1]`: its scratch, then its stack. */
  readonly regions: number[]
  /** The size of each chunk of the factor. A chunk begins with one front-sized vector for each thread. */
  readonly chunkBytes: number[]
  /** What is likely to be written to. The margin on top of it is only reserved. */
  readonly expectedBytes: number
}

/** Room for the kernels' buffers (`kernels/assembly/scratch.ts`) and a list of positions, by the rows of a front. */
const scratchBytes = (rows: number): number => 1600 * (rows + 2) + 3600 * Math.min(rows, 384)
/** Room for a few delayed pivots more than expected. */
const MARGIN = 1.125
/** The kernels read a little past the end of a front. */
export const OVERREAD_BYTES = 64

/** The peak and final height of the stack while `fronts` are factored. Only those in `fronts` are on it. */
function stackHeights(tree: AssemblyTree, fronts: number[], format: FactorFormat): { peak: number; final: number } {
  const layout = new FrontLayout(format)
  const waiting = new Map<number, number>()
  let peak = 0
  let final = 0
  for (const front of fronts) {
    const size = frontSize(tree, front)
    const contribution = contributionBytes(format, size - tree.pivotCount[front])
    peak = Math.max(peak, layout.place(final, size, tree.pivotCount[front], size).end)
    final += contribution - (waiting.get(front) ?? 0)
    waiting.set(tree.parent[front], (waiting.get(tree.parent[front]) ?? 0) + contribution)
  }
  return { peak, final }
}

/** `growth` is the factor by which delayed pivots are expected to enlarge everything. */
export function planMemory(
  tree: AssemblyTree,
  { stages: [subtrees], top }: Schedule,
  format: FactorFormat,
  growth: number,
  chunkLimit: number,
): MemoryPlan {
  const slack = MARGIN * growth
  const layout = new FrontLayout(format)
  let factorBytes = 0
  let largestRecord = 0
  let largestFront = 0
  tree.pivotCount.forEach((pivots, front) => {
    layout.place(0, frontSize(tree, front), pivots, pivots)
    factorBytes += layout.end
    largestRecord = Math.max(largestRecord, layout.end)
    largestFront = Math.max(largestFront, layout.size)
  })
  const frontCapacity = aligned(Math.min(slack * largestFront + 64, tree.rank.length))

  const stacks = subtrees.map((fronts) => stackHeights(tree, fronts, format))
  // The shared fronts continue the last thread's stack.
  const last = stacks[stacks.length - 1]
  last.peak = Math.max(last.peak, last.final + stackHeights(tree, top, format).peak)
  const regions = [0]
  let expectedBytes = growth * factorBytes
  for (const { peak } of stacks) {
    regions.push(regions[regions.length - 1] + scratchBytes(frontCapacity) + aligned(slack * peak))
    expectedBytes += scratchBytes(frontCapacity) + growth * peak
  }
  const workspace = regions[regions.length - 1] + OVERREAD_BYTES
  if (workspace > MEMORY_LIMIT) throw new InsufficientMemory(workspace, MEMORY_LIMIT, 'workspace in one piece')

  const vectors = 8 * frontCapacity * subtrees.length
  const room = chunkLimit - vectors
  if (slack * largestRecord > room) throw new InsufficientMemory(slack * largestRecord, room, 'memory for one front')
  const chunkBytes: number[] = []
  // A front is never split, so the end of each full chunk may be left empty.
  let remaining = slack * factorBytes
  for (; remaining > room; remaining -= Math.max(room - largestRecord, room / 2)) chunkBytes.push(chunkLimit)
  chunkBytes.push(vectors + aligned(Math.max(remaining, slack * largestRecord)))
  return { format, frontCapacity, regions, chunkBytes, expectedBytes }
}
