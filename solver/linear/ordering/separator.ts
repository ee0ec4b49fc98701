import type { Random } from '../random'
import { coarsen } from './coarsening'
import { flood, totalWeight, type Graph } from './graph'
import { SEPARATOR, type SeparatorRefiner } from './separator-refiner'

const COARSEST_SIZE = 60
const SEEDS = 3
/** Coarsening has stalled, as it does on a star, when it keeps more than this share of the vertices. */
const STALLED = 0.9

interface Split {
  readonly sides: Uint8Array
  readonly cost: number
}

function bestOf(attempts: number, attempt: () => Split): Split {
  let best = attempt()
  for (let k = 1; k < attempts; k++) {
    const split = attempt()
    if (split.cost < best.cost) best = split
  }
  return best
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

/**
 * A multilevel vertex separator of a connected graph (Karypis and Kumar 1998): the side of each vertex. The coarse
 * levels, which are cheap and decide where the separator runs, are tried `attempts` times.
 */
export function findSeparator(whole: Graph, attempts: number, refiner: SeparatorRefiner, random: Random): Uint8Array {
  const heaviest = (1.5 * totalWeight(whole)) / COARSEST_SIZE
  const refined = (graph: Graph, sides: Uint8Array): Split => ({ sides, cost: refiner.refine(graph, sides) })
  const fromSeeds = (graph: Graph): Split => bestOf(SEEDS, () => refined(graph, growSides(graph, random)))

  function split(graph: Graph, tries: number): Split {
    if (tries > 1 && graph.size <= whole.size / 3) return bestOf(tries, () => split(graph, 1))
    if (graph.size <= COARSEST_SIZE) return fromSeeds(graph)
    const { coarse, coarseOf } = coarsen(graph, heaviest, random)
    if (coarse.size > STALLED * graph.size) return fromSeeds(graph)
    const coarseSides = split(coarse, tries).sides
    const sides = new Uint8Array(graph.size)
    for (let v = 0; v < graph.size; v++) sides[v] = coarseSides[coarseOf[v]]
    return refined(graph, sides)
  }

  return split(whole, attempts).sides
}
