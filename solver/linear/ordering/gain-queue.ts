/** A binary max-heap of vertices whose gains can change. */
export class GainQueue {
  private length = 0
  private readonly vertices: Int32Array
  private readonly gains: Int32Array
  /** Heap slots count from 1; 0 means absent. */
  private readonly slots: Int32Array

  constructor(capacity: number) {
    this.vertices = new Int32Array(capacity + 1)
    this.gains = new Int32Array(capacity + 1)
    this.slots = new Int32Array(capacity)
  }

  clear(): void {
    for (; this.length > 0; this.length--) this.slots[this.vertices[this.length]] = 0
  }

  /** The vertex with the highest gain, or −1. */
  top(): number {
    return this.length > 0 ? this.vertices[1] : -1
  }

  insert(vertex: number, gain: number): void {
    this.settle(++this.length, vertex, gain)
  }

  /** Does nothing for a vertex that is not queued. */
  adjust(vertex: number, change: number): void {
    const slot = this.slots[vertex]
    if (slot > 0) this.settle(slot, vertex, this.gains[slot] + change)
  }

  remove(vertex: number): void {
    const slot = this.slots[vertex]
    this.slots[vertex] = 0
    const last = this.length--
    if (slot < last) this.settle(slot, this.vertices[last], this.gains[last])
  }

  private settle(slot: number, vertex: number, gain: number): void {
    const { vertices, gains, slots, length } = this
    // Among equal gains the latest goes first, which keeps a run of moves in one neighbourhood.
    while (slot > 1 && gains[slot >> 1] <= gain) slot = this.shift(slot >> 1, slot)
    for (let child = 2 * slot; child <= length; child = 2 * slot) {
      if (child < length && gains[child + 1] > gains[child]) child++
      if (gains[child] <= gain) break
      slot = this.shift(child, slot)
    }
    vertices[slot] = vertex
    gains[slot] = gain
    slots[vertex] = slot
  }

  private shift(from: number, to: number): number {
    this.vertices[to] = this.vertices[from]
    this.gains[to] = this.gains[from]
    this.slots[this.vertices[to]] = to
    return from
  }
}
