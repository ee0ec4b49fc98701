import { frontFlops, frontSize, type AssemblyTree } from '../ordering/assembly-tree'

/** Who works on which front. It is fixed in advance, so results repeat bit for bit. Lists are in postorder. */
export interface Schedule {
  /**
   * `stages[s][t]` lists the fronts of thread `t` in stage `s` of a triangular solve. Stage 0 holds whole subtrees,
   * which the same thread also factors alone.
   */
  readonly stages: number[][][]
  /** The fronts above the subtrees, which the threads factor together. */
  readonly top: number[]
  readonly stageOf: Int32Array
}

/** Assembling and moving an entry takes about as long as this many operations. */
const ENTRY_COST = 30
/** Threads that share a front wait for each other's panels. */
const SHARED_EFFICIENCY = 0.8
const SPLITS_PER_THREAD = 8

/** Gives each item, largest first, to the thread with the least so far (Graham 1969). */
function distribute(items: number[], cost: Float64Array, threads: number): { shares: number[][]; longest: number } {
  const shares = Array.from({ length: threads }, (): number[] => [])
  const loads = new Array<number>(threads).fill(0)
  for (const item of items.toSorted((a, b) => cost[b] - cost[a])) {
    const thread = loads.indexOf(Math.min(...loads))
    shares[thread].push(item)
    loads[thread] += cost[item]
  }
  return { shares, longest: Math.max(...loads) }
}

/** Splits the heaviest subtree again and again, and keeps the quickest arrangement (Geist and Ng 1989). */
function chooseSubtrees({ parent, children }: AssemblyTree, work: Float64Array, threads: number): number[][] {
  const subtreeWork = work.slice()
  let roots: number[] = []
  parent.forEach((above, front) => {
    if (above < 0) roots.push(front)
    else subtreeWork[above] += subtreeWork[front]
  })
  let best = distribute(roots, subtreeWork, threads)
  let sharedTime = 0
  for (let split = 0; split < SPLITS_PER_THREAD * (threads - 1) && roots.length > 0; split++) {
    const heaviest = roots.reduce((a, b) => (subtreeWork[b] > subtreeWork[a] ? b : a))
    const below = children.items.subarray(children.start[heaviest], children.start[heaviest + 1])
    roots = roots.filter((front) => front !== heaviest).concat(Array.from(below))
    sharedTime += work[heaviest] / (SHARED_EFFICIENCY * threads)
    const { shares, longest } = distribute(roots, subtreeWork, threads)
    if (longest + sharedTime < best.longest) best = { shares, longest: longest + sharedTime }
  }
  return best.shares
}

export function createSchedule(tree: AssemblyTree, threads: number): Schedule {
  const { parent, pivotCount } = tree
  const entries = Float64Array.from(pivotCount, (pivots, front) => pivots * frontSize(tree, front))
  const work = Float64Array.from(pivotCount, (pivots, front) => {
    const size = frontSize(tree, front)
    return frontFlops(size, pivots) + (ENTRY_COST * size * size) / 2
  })
  const owner = new Int32Array(parent.length).fill(-1)
  chooseSubtrees(tree, work, threads).forEach((roots, thread) => roots.forEach((root) => (owner[root] = thread)))
  for (let front = parent.length - 1; front >= 0; front--) {
    if (owner[front] < 0 && parent[front] >= 0) owner[front] = owner[parent[front]]
  }

  const subtrees = Array.from({ length: threads }, (): number[] => [])
  const top: number[] = []
  owner.forEach((thread, front) => (thread < 0 ? top : subtrees[thread]).push(front))
  const stageOf = new Int32Array(parent.length)
  const levels: number[][] = []
  for (const front of top) {
    const level = stageOf[front]++
    ;(levels[level] ??= []).push(front)
    if (parent[front] >= 0) stageOf[parent[front]] = Math.max(stageOf[parent[front]], stageOf[front])
  }
  return { stages: [subtrees, ...levels.map((level) => distribute(level, entries, threads).shares)], top, stageOf }
}
