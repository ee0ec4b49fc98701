import { beforeEach, expect, test } from 'vitest'
import { formatDeck } from '../../solver'
import { beam, courseOf, distanceOf, EXACT } from '../formats/deck-export-support'
import { frequenciesIn, printedByCalculix, runCalculix } from './calculix'
import { needs } from './programs'

beforeEach((context) => needs(context, 'calculix-ccx'))

/** At the end, and at every other time that both programs reach. */
async function expectAgreement(project, tolerance: number, isExact = true) {
  const { text, omitted } = formatDeck(project, 'calculix')
  expect(omitted.filter(({ severity }) => isExact || severity === 'error')).toEqual([])
  const tables = runCalculix(text.replaceAll('*END STEP', '*NODE PRINT, NSET=NALL\nU\n$&'), isExact)
  const { frames } = await courseOf(project)
  expect(tables.at(-1)!.time).toBeCloseTo(frames.at(-1)!.time, 5)
  for (const { time, rows } of isExact ? tables : tables.slice(-1)) {
    const frame = frames.find((candidate) => Math.abs(candidate.time - time) < 1e-6)
    if (frame) expect(distanceOf(frame.rows, rows), `at ${time}`).toBeLessThan(tolerance)
  }
}

test.for(Object.entries(EXACT))('an exported deck runs in CalculiX and agrees: %s', ([, project]) =>
  expectAgreement(project, 2e-3),
)

test.for([
  { type: 'rigid-plane', point: [0, 0, 1], normal: [0, 0, -1], movement: [0, 0, -0.1] },
  { type: 'rigid-cylinder', origin: [3, 0, 21], axis: [0, 1, 0], radius: 20, growth: 0.1 },
  { type: 'rigid-cylinder', origin: [0, 0.5, -19], axis: [1, 0, 0], radius: 20.01, growth: -0.11, side: 'inside' },
])('a $type is a driven mesh', (tool) => {
  const parts = [{ name: 'b', mesh: { type: 'block', size: [3, 1, 1], divisions: [8, 2, 2] } }]
  const conditions = [
    { name: 'base', type: 'fixed', on: 'b.zMin' },
    { name: 'tool', on: 'b.zMax', ...tool },
  ]
  return expectAgreement(beam({ parts, conditions }), 0.03, false)
})

test('the frequencies of a stretched beam agree', async () => {
  const materials = [{ name: 'm', type: 'st-venant-kirchhoff', youngsModulus: 3, poissonsRatio: 0.3, density: 0.01 }]
  const project = beam({ materials, steps: [{ name: 'modes', type: 'modes', count: 3 }] }, [
    { name: 'u', type: 'displacement', on: 'b.xMax', x: 0.1 },
  ])
  const theirs = frequenciesIn(printedByCalculix(formatDeck(project, 'calculix').text))
  const { frequencies } = (await courseOf(project)).summary
  expect(theirs.map((frequency, k) => frequencies![k] / frequency)).toEqual(Array(3).fill(expect.closeTo(1, 2)))
})
