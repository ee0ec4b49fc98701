import { expect, test } from 'vitest'
import { completion } from '../../src-renderer/results/completion'

const AXIS = { origin: [0, 0, 0], axis: [0, 0, 1] }

function sector(degrees) {
  const angle = (degrees * Math.PI) / 180
  return [
    { name: 'start', normal: [0, -1, 0], offset: 0 },
    { name: 'end', normal: [-Math.sin(angle), Math.cos(angle), 0], offset: 0 },
    { name: 'middle', normal: [0, 0, -1], offset: 0 },
    { name: 'far', normal: [0, 0, 1], offset: 3 },
  ].map((plane) => ({ ...plane, isOwn: true }))
}

test.each([
  [30, ['start', 'middle'], 6],
  [60, ['start', 'middle'], 3],
  [90, ['start', 'end', 'middle'], 1],
  [50, ['start', 'end', 'middle'], 1],
])('a sector of %d° is mirrored in %j and goes round %d times', (degrees, mirrors, count) => {
  expect(completion(sector(degrees), AXIS)).toEqual({ mirrors, count })
})
