import { Random } from '../random'
import { coarsen } from './coarsening'
import { flood, totalWeight, type Graph } from './graph'
import { SEPARATOR, SeparatorRefiner } from './separator-refiner'

const COARSEST_SIZE = 60
const SEEDS = 3
/** Coarsening has stalled, as it does on a star, when it keeps more than this share of the vertices. */
const STALLED = 0.9

interface Split {
  readonly sides: Uint8Array
  readonly cost: number
}

function cheaper(first: Split, second: Split): Split {
  return second.cost < first.cost ? second : first
}

/** Grows one side breadth first from a random vertex. Its neighbours separate it from the rest. */
function growSides(graph: Graph, random: Random): Uint8Array {
  const queue = new Int32Array(graph.size)
  const reached = flood(graph, random.below(graph.size), 0, new Int32Array(graph.size).fill(-1), queue)
  const sides = new Uint8Array(graph.size).fill(1)
  for (let head = 0, remaining = 0.35 * totalWeight(graph); head < reached && remaining > 0; head++) {
    const v = queue[head]
    sides[v] = 0
    remaining -= graph.weights[v]
    for (let k = graph.start[v]; k < graph.start[v + 1]; k++) {
      if (sides[graph.neighbours[k]] === 1) sides[graph.neighbours[k]] = SEPARATOR
    }
  }
  return sides
}

function project(coarseSides: Uint8Array, coarseOf: Int32Array): Uint8Array {
  const sides = new Uint8Array(coarseOf.length)
  for (let v = 0; v < sides.length; v++) sides[v] = coarseSides[coarseOf[v]]
  return sides
}

/**
 * Multilevel vertex separators (Karypis and Kumar 1998). The steps are methods because closures made anew for each
 * graph send V8 into a loop of deoptimizations.
 */
export class SeparatorFinder {
  private readonly random = new Random()
  private readonly refiner: SeparatorRefiner

  constructor(capacity: number) {
    this.refiner = new SeparatorRefiner(capacity)
  }

  /**
   * The side of each vertex of a connected graph. The coarse levels, which are cheap and decide where the separator
   * runs, are tried `attempts` times.
   */
  find(graph: Graph, attempts: number): Uint8Array {
    const heaviest = Math.floor((1.5 * totalWeight(graph)) / COARSEST_SIZE)
    return this.split(graph, heaviest, attempts, Math.floor(graph.size / 3)).sides
  }

  private split(graph: Graph, heaviest: number, attempts: number, retrySize: number): Split {
    if (attempts > 1 && graph.size <= retrySize) {
      return cheaper(this.split(graph, heaviest, attempts - 1, retrySize), this.split(graph, heaviest, 1, retrySize))
    }
    if (graph.size <= COARSEST_SIZE) return this.splitFromSeeds(graph)
    const { coarse, coarseOf } = coarsen(graph, heaviest, this.random)
    if (coarse.size > STALLED * graph.size) return this.splitFromSeeds(graph)
    return this.refined(graph, project(this.split(coarse, heaviest, attempts, retrySize).sides, coarseOf))
  }

  private splitFromSeeds(graph: Graph): Split {
    let best = this.refined(graph, growSides(graph, this.random))
    for (let seed = 1; seed < SEEDS; seed++) best = cheaper(best, this.refined(graph, growSides(graph, this.random)))
    return best
  }

  private refined(graph: Graph, sides: Uint8Array): Split {
    return { sides, cost: this.refiner.refine(graph, sides) }
  }
}
