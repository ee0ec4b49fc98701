import { expect, test } from 'vitest'
import { runCase, selectCases } from '../../solver/verification'
import { relative } from '../../solver/verification/case'

test.each(selectCases([]))('$id', async (chosen) => {
  const verdicts = await runCase(chosen)
  expect(verdicts.length).toBeGreaterThan(0)
  expect(verdicts.filter(({ passed }) => !passed)).toEqual([])
})

test('a value that is off, or no number, fails', async () => {
  const verdicts = await runCase({
    id: 'x',
    source: '',
    run: () => [1.02, NaN, 1.005].map((value) => relative('q', value, 1, 0.01)),
  })
  expect(verdicts.map(({ passed }) => passed)).toEqual([false, false, true])
})
