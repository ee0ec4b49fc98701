import fc from 'fast-check'
import { expect, test } from 'vitest'
import { IdIndex } from '../../solver/mesh/id-index'
import { seeded } from '../support/random'

test('an index of ids acts as a map, however dense or sparse they are', () => {
  const id = fc.oneof(fc.nat(20), fc.nat(900), fc.integer())
  fc.assert(
    fc.property(fc.array(id, { size: 'large' }), id, (ids, other) => {
      const [index, map] = [IdIndex.of(ids), new Map(ids.map((id, place) => [id, place]))]
      const visited: number[][] = []
      index.forEach((place, id) => visited.push([id, place]))
      expect([index.size, visited.length, new Map(visited)]).toEqual([map.size, map.size, map])
      for (const id of [...ids, other, 0.5, NaN]) expect(index.get(id)).toBe(map.get(id))
    }),
    seeded(200),
  )
})
