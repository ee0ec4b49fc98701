import { defineTeam } from '../../solver/parallel/team'

/** `slots` is shared, with one entry for each seat. */
export const trialTeam = defineTeam('trial', (slots: Int32Array, seat) => ({
  seat: () => [seat.index, seat.count],
  echo: (value: number) => value,
  /** Counts the rounds in which another thread was seen out of step. */
  march(rounds: number) {
    let outOfStep = 0
    for (let round = 1; round <= rounds; round++) {
      slots[seat.index] = round
      seat.barrier()
      if (slots.some((slot) => slot !== round)) outOfStep++
      seat.barrier()
    }
    return outOfStep
  },
  /** The last thread never reaches the barrier at which the others wait. */
  desert(how: 'throw' | 'exit' | 'spin') {
    Atomics.store(slots, seat.index, 1)
    if (seat.index < seat.count - 1) return seat.barrier()
    if (how === 'throw') throw new Error('Out of order')
    if (how === 'exit') process.exit(3)
    for (;;) Atomics.load(slots, 0)
  },
}))
