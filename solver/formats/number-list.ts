/** The longest plain array that V8 makes at once without turning it into a hash table. */
const LONGEST_AT_ONCE = 2 ** 25

/** Like `Array.from`, but without the copies that a growing array leaves behind. */
export function listOf(length: number, valueAt: (index: number) => number): number[] {
  const list = new Array<number>(Math.min(length, LONGEST_AT_ONCE))
  for (let k = 0; k < length; k++) list[k] = valueAt(k)
  return list
}

/** Millions of ids or places, gathered where the garbage collector does not look through them. */
export class IntegerList {
  length = 0
  /** Longer than the list. */
  values = new Int32Array(64)

  push(value: number): void {
    if (this.length === this.values.length) {
      const longer = new Int32Array(2 * this.length)
      longer.set(this.values)
      this.values = longer
    }
    this.values[this.length++] = value
  }

  toArray(): number[] {
    const { values } = this
    return listOf(this.length, (k) => values[k])
  }
}
