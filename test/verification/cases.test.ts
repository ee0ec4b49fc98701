import { expect, test } from 'vitest'
import { runCase, selectCases } from '../../solver/verification'
import { relative } from '../../solver/verification/case'

/** Each takes ten seconds or more, and is left to `pliant verify`. */
const SLOW =
  '010-b 011-c 011-d 011-e 012-b 013-b 015-a 018-d 018-g 019-f membrane-sphere plane-contact-hertz lame-sphere land-inflation'.split(
    ' ',
  )

test.each(selectCases([]).filter(({ id }) => !SLOW.includes(id)))('$id', async (chosen) => {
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
