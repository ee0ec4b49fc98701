import type { Vector } from '../math/vector'
import { countingFrom } from './mesh'

const LEAF = 4

/** A hierarchy of axis-aligned boxes, built in n log n, that finds those which meet a given box. */
export class BoxTree {
  private readonly order: Int32Array
  /** For each branch in preorder: its box, and its range of `order` with the branch that follows its subtree. */
  private readonly bounds: number[] = []
  private readonly branches: number[] = []

  /** Six numbers per box: the low corner, then the high one. */
  constructor(private readonly boxes: Float64Array) {
    this.order = countingFrom(0, boxes.length / 6)
    if (boxes.length) this.build(0, this.order.length)
  }

  search(box: Float64Array): number[] {
    const { bounds, branches, order, boxes } = this
    const found: number[] = []
    for (let branch = 0; 3 * branch < branches.length;) {
      const [from, to, next] = [branches[3 * branch], branches[3 * branch + 1], branches[3 * branch + 2]]
      const isMet = meet(box, bounds, 6 * branch)
      if (isMet && to - from <= LEAF)
        for (let k = from; k < to; k++) if (meet(box, boxes, 6 * order[k])) found.push(order[k])
      branch = isMet ? branch + 1 : next
    }
    return found
  }

  /** The item of least `distanceOf` from a point, which must be no less than that of its box. A good guess saves time. */
  nearest(point: Vector, distanceOf: (item: number) => number, guess = 0): number {
    const { bounds, branches, order, boxes } = this
    let [best, least] = [guess, distanceOf(guess)]
    for (let branch = 0; 3 * branch < branches.length;) {
      const [from, to, next] = [branches[3 * branch], branches[3 * branch + 1], branches[3 * branch + 2]]
      const isNear = gapTo(point, bounds, 6 * branch) < least
      for (let k = from; isNear && to - from <= LEAF && k < to; k++) {
        const own = gapTo(point, boxes, 6 * order[k]) < least ? distanceOf(order[k]) : Infinity
        if (own < least) [best, least] = [order[k], own]
      }
      branch = isNear ? branch + 1 : next
    }
    return best
  }

  private build(from: number, to: number): void {
    const { boxes, order, bounds, branches } = this
    const own = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity]
    for (let k = from; k < to; k++) {
      for (let i = 0; i < 3; i++) {
        own[i] = Math.min(own[i], boxes[6 * order[k] + i])
        own[i + 3] = Math.max(own[i + 3], boxes[6 * order[k] + i + 3])
      }
    }
    bounds.push(...own)
    const last = branches.push(from, to, 0) - 1
    if (to - from > LEAF) {
      const axis = [1, 2].reduce((best, i) => (own[i + 3] - own[i] > own[best + 3] - own[best] ? i : best), 0)
      const middle = (from + to) >> 1
      partition(order, from, to - 1, middle, (item) => boxes[6 * item + axis] + boxes[6 * item + axis + 3])
      this.build(from, middle)
      this.build(middle, to)
    }
    branches[last] = branches.length / 3
  }
}

function meet(box: Float64Array, others: ArrayLike<number>, at: number): boolean {
  for (let i = 0; i < 3; i++) if (box[i] > others[at + i + 3] || box[i + 3] < others[at + i]) return false
  return true
}

function gapTo(point: Vector, boxes: ArrayLike<number>, at: number): number {
  let square = 0
  for (let i = 0; i < 3; i++) square += Math.max(boxes[at + i] - point[i], point[i] - boxes[at + i + 3], 0) ** 2
  return Math.sqrt(square)
}

/** Hoare's selection: puts the smaller keys before place `middle`, and the larger after it. */
function partition(
  items: Int32Array,
  low: number,
  high: number,
  middle: number,
  keyOf: (item: number) => number,
): void {
  while (low < high) {
    const pivot = keyOf(items[(low + high) >> 1])
    let [i, j] = [low, high]
    while (i <= j) {
      while (keyOf(items[i]) < pivot) i++
      while (keyOf(items[j]) > pivot) j--
      if (i > j) break
      const held = items[i]
      items[i++] = items[j]
      items[j--] = held
    }
    if (middle <= j) high = j
    else if (middle >= i) low = i
    else return
  }
}
