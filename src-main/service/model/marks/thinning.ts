import { distance, type Vector } from '../../../../solver/math/vector'

/** Keeps, in order, each item that is at least `spacing` from all that were kept before it. */
export function thinned<Item>(items: Iterable<Item>, placeOf: (item: Item) => Vector, spacing: number): Item[] {
  const kept: Item[] = []
  // Each kept place is entered in the bins round it, so that each of the many other items looks in one only.
  const bins = new Map<string, Vector[]>()
  for (const item of items) {
    const place = placeOf(item)
    const [i, j, k] = place.map((x) => Math.floor(x / spacing))
    if (bins.get(`${i} ${j} ${k}`)?.some((other) => distance(place, other) < spacing)) continue
    kept.push(item)
    for (let n = 0; n < 27; n++) {
      const key = `${i + (n % 3) - 1} ${j + (Math.floor(n / 3) % 3) - 1} ${k + Math.floor(n / 9) - 1}`
      bins.set(key, [...(bins.get(key) ?? []), place])
    }
  }
  return kept
}
