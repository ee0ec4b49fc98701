import { beforeEach, describe, expect, test } from 'vitest'
import { firstSoundBlas } from '../../solver/linear/kernels/native-blas'
import { needs } from '../peers/programs'
import { bricks } from './bricks'
import { matrixOf, randomVector, rewrite } from './matrices'
import { expectRecovery, inexact, inline, solveOnce, threaded } from './solving'

const HALF = 231
const noise = randomVector(4 * HALF * HALF)

/** [0 B; C 0] in one front. No column of the first window has a pivot within that window. */
function hollow(symmetric: boolean) {
  return rewrite(matrixOf([2 * HALF], [[0]]), (row, column) => {
    if (row < HALF === column < HALF) return 0
    const [i, j] = symmetric ? [Math.min(row, column), Math.max(row, column)] : [row, column]
    return noise[2 * HALF * i + j] + (Math.abs(i - j) === HALF ? 20 : 0)
  })
}

const saddle = bricks({ cells: [9, 9, 9], pressure: 'own group' }).matrix

describe.each([
  { kernels: 'portable', blasFlops: Infinity },
  { kernels: 'native', blasFlops: 0 },
])('$kernels kernels', ({ blasFlops }) => {
  beforeEach((context) => void (blasFlops === 0 && needs(context, 'libopenblas0')))

  describe.each([inline, inexact, threaded(3)])('$name', (plain) => {
    const route = { ...plain, tuning: { ...plain.tuning, blasFlops } }

    test('a front without a diagonal is solved, and half its eigenvalues are negative', async () => {
      await expectRecovery(hollow(true), route, 1e-10)
      await expectRecovery(hollow(false), route, 1e-10, { symmetric: false })
      expect(await expectRecovery(hollow(true), route, 1e-10, { refactor: true })).toMatchObject({
        negativePivots: HALF,
      })
    })

    test('a saddle point has a negative eigenvalue for each pressure, and repeats its bits', async () => {
      expect(await expectRecovery(saddle, route, 1e-9, { refactor: true })).toMatchObject({ negativePivots: 9 ** 3 })
      const load = randomVector(saddle.pattern.size)
      expect(await solveOnce(saddle, load, route)).toEqual(await solveOnce(saddle, load, route))
    })
  })
})

test('a library that is missing, or is no BLAS, is passed over', () => {
  expect(firstSoundBlas(['libnothing-of-the-kind.so', 'libm.so.6'])).toBeUndefined()
})
