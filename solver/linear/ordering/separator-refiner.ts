import { GainQueue } from './gain-queue'
import type { Graph } from './graph'

/** Vertices lie on side 0, on side 1, or in the separator. */
export const SEPARATOR = 2

/** Neither side may grow beyond this share of the graph. */
const LARGEST_SIDE = 0.65
const MOST_PASSES = 12

/**
 * Fiduccia–Mattheyses refinement of a vertex separator (Ashcraft and Liu 1994). Each pass moves separator vertices to
 * one side only, pulling in their neighbours from the other, and returns to the best state that it saw.
 */
export class SeparatorRefiner {
  private readonly queue: GainQueue
  /** A moved vertex as it is, a pulled vertex as its complement. Each appears at most once in either form. */
  private readonly log: Int32Array
  private readonly sideWeights = new Int32Array(3)

  constructor(capacity: number) {
    this.queue = new GainQueue(capacity)
    this.log = new Int32Array(2 * capacity)
  }

  /** Improves `sides` in place and returns its cost. */
  refine(graph: Graph, sides: Uint8Array): number {
    const { sideWeights } = this
    sideWeights.fill(0)
    for (let v = 0; v < graph.size; v++) sideWeights[sides[v]] += graph.weights[v]
    let to = sideWeights[0] < sideWeights[1] ? 0 : 1
    for (let pass = 0, idle = 0; pass < MOST_PASSES && idle < 2; pass++, to = 1 - to) {
      idle = this.pass(graph, sides, to) ? 0 : idle + 1
    }
    return this.cost()
  }

  /** The separator's weight against the product of the sides', so that balance is bought only where it is cheap. */
  private cost(): number {
    const { sideWeights } = this
    const half = sideWeights[SEPARATOR] / 2
    const balance = (sideWeights[0] + half) * (sideWeights[1] + half)
    return sideWeights[0] === 0 || sideWeights[1] === 0 ? Infinity : sideWeights[SEPARATOR] / balance
  }

  private pass(graph: Graph, sides: Uint8Array, to: number): boolean {
    const { queue, log, sideWeights } = this
    const { size, start, neighbours, weights } = graph
    const from = 1 - to
    const limit = LARGEST_SIDE * (sideWeights[0] + sideWeights[1] + sideWeights[SEPARATOR])
    let separatorSize = 0
    queue.clear()
    for (let v = 0; v < size; v++) {
      if (sides[v] !== SEPARATOR) continue
      this.enqueue(graph, sides, v, from, 0)
      separatorSize++
    }

    const patience = Math.min(separatorSize, 400)
    let best = this.cost()
    let logged = 0
    let kept = 0
    for (let futile = 0; futile < patience; futile++) {
      const v = queue.top()
      if (v < 0 || sideWeights[to] + weights[v] > limit) break
      queue.remove(v)
      this.place(sides, v, weights[v], to)
      log[logged++] = v
      for (let k = start[v], end = start[v + 1]; k < end; k++) {
        const pulled = neighbours[k]
        if (sides[pulled] !== from) continue
        this.place(sides, pulled, weights[pulled], SEPARATOR)
        log[logged++] = ~pulled
        this.enqueue(graph, sides, pulled, from, weights[pulled])
      }
      const cost = this.cost()
      if (cost >= best) continue
      best = cost
      kept = logged
      futile = -1
    }

    while (logged > kept) {
      const entry = log[--logged]
      if (entry >= 0) this.place(sides, entry, weights[entry], SEPARATOR)
      else this.place(sides, ~entry, weights[~entry], from)
    }
    return kept > 0
  }

  private place(sides: Uint8Array, vertex: number, weight: number, side: number): void {
    this.sideWeights[sides[vertex]] -= weight
    this.sideWeights[side] += weight
    sides[vertex] = side
  }

  /** Queues a separator vertex. `relief` is the weight that its queued neighbours no longer have to pull in. */
  private enqueue(graph: Graph, sides: Uint8Array, vertex: number, from: number, relief: number): void {
    const { start, neighbours, weights } = graph
    let gain = weights[vertex]
    for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
      const other = neighbours[k]
      if (sides[other] === from) gain -= weights[other]
      else if (relief > 0 && sides[other] === SEPARATOR) this.queue.adjust(other, relief)
    }
    this.queue.insert(vertex, gain)
  }
}
