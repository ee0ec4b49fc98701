const ARRIVED = 0
const GENERATION = 1
export const BARRIER_WORDS = 2

/** A short spin spares the cost of sleeping when the threads arrive close together, as they usually do. */
const SPINS = 2000

export function waitAtBarrier(words: Int32Array, threads: number): void {
  const generation = Atomics.load(words, GENERATION)
  if (Atomics.add(words, ARRIVED, 1) === threads - 1) {
    Atomics.store(words, ARRIVED, 0)
    Atomics.add(words, GENERATION, 1)
    Atomics.notify(words, GENERATION)
    return
  }
  for (let spin = 0; Atomics.load(words, GENERATION) === generation; spin++) {
    if (spin > SPINS) Atomics.wait(words, GENERATION, generation)
  }
}
