/** The last few things that were asked for, by key. */
export class Recent<Value> {
  private readonly entries = new Map<string, Value>()

  constructor(private readonly capacity: number) {}

  get(key: string, make: () => Value): Value {
    const { entries } = this
    const value = entries.has(key) ? entries.get(key)! : make()
    entries.delete(key)
    entries.set(key, value)
    if (entries.size > this.capacity) entries.delete(entries.keys().next().value!)
    // Work that has failed is tried again.
    if (value instanceof Promise) value.catch(() => entries.get(key) === value && entries.delete(key))
    return value
  }
}
