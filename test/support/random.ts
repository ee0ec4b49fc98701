import fc from 'fast-check'

/** Numbers in (−1, 1) that are the same on every run. */
export function noise(seed = 1) {
  let state = seed
  return () => ((state = (state * 48271) % 2147483647) / 2147483647) * 2 - 1
}

export const between = (min, max) => fc.integer({ min: 0, max: 10000 }).map((k) => min + ((max - min) * k) / 10000)

export const seeded = (numRuns = 40) => ({ seed: 20260101, numRuns })
