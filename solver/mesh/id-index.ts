/** An id goes into the table while the table is at most this many times longer than the number of ids. */
const SPARSEST = 16

/** From ids to places. Ids are mostly near to consecutive, and a table of those is many times faster than a `Map`. */
export class IdIndex {
  size = 0
  /** One more than the place, so that 0 is none. */
  private table = new Int32Array(0)
  private readonly others = new Map<number, number>()

  /** Of an id that repeats, the last place. */
  static of(ids: ArrayLike<number>): IdIndex {
    const index = new IdIndex()
    index.table = new Int32Array(ids.length + 1)
    for (let place = 0; place < ids.length; place++) index.set(ids[place], place)
    return index
  }

  get(id: number): number | undefined {
    const entry = this.covers(id) ? this.table[id] : 0
    return entry ? entry - 1 : this.others.size ? this.others.get(id) : undefined
  }

  has(id: number): boolean {
    return this.get(id) !== undefined
  }

  set(id: number, place: number): void {
    if (!this.has(id)) this.size++
    if (id >= this.table.length && id < SPARSEST * (this.size + 16)) {
      const longer = new Int32Array(2 * Math.ceil(id) + 1)
      longer.set(this.table)
      this.table = longer
    }
    if (!this.covers(id)) return void this.others.set(id, place)
    this.table[id] = place + 1
    if (this.others.size) this.others.delete(id)
  }

  /** In no particular order. */
  forEach(visit: (place: number, id: number) => void): void {
    const { table } = this
    for (let id = 0; id < table.length; id++) if (table[id]) visit(table[id] - 1, id)
    this.others.forEach(visit)
  }

  private covers(id: number): boolean {
    return id >>> 0 === id && id < this.table.length
  }
}
