import { expect, test } from 'vitest'
import { solve } from '../../solver'
import { formatDeck } from '../../solver/formats/deck-writer/format-deck'
import { readDeck } from '../../solver/formats/deck/read-deck'
import { requireComplete } from '../../solver/formats/read-model'
import { oneBody, rollers } from '../../solver/verification/models'
import { errorsOf } from '../formats/deck-support'
import { expectClose } from '../support/models'
import { bucklingFactorsIn, printedByCalculix } from './calculix'
import { needs } from './programs'

const material = { type: 'linear-elastic', youngsModulus: 1e6, poissonsRatio: 0.3 }
const buckle = { name: 'buckle', type: 'buckling', count: 3 }
const model = (mesh, conditions, steps = [buckle]) =>
  oneBody({ ...mesh, cell: 'hex20' }, material, { strain: 'small', conditions, steps }, { formulation: 'displacement' })
const bar = { type: 'block', size: [40, 1, 1.5], divisions: [10, 1, 1] }
const root = { name: 'root', type: 'fixed', on: 'body.xMin' }
const tip = (name, value, steps) => ({ name, type: 'traction', on: 'body.xMax', value, steps })

const MODELS = {
  'a column that is also bent': model(bar, [root, tip('push', [-20, 0, 3])]),
  'a preloaded column': model(
    bar,
    [root, tip('dead', [-60, 0, 0]), tip('live', [-20, 0, 0], ['buckle'])],
    [{ name: 'preload', type: 'static' }, buckle],
  ),
  'a ring under a pressure that keeps its direction': model(
    { type: 'curved-beam', radius: 20, angle: 90, width: 1, height: 1, hoopDivisions: 12 },
    [
      ...rollers('start', 'end', 'zMin', 'zMax'),
      { name: 'p', type: 'pressure', on: 'body.outer', value: 10, follower: false },
    ],
  ),
}
const factorsOf = async (project) => (await solve(project)).summary.bucklingFactors

test.for(Object.entries(MODELS))('%s buckles as in CalculiX', async ([, project], context) => {
  needs(context, 'calculix-ccx')
  const theirs = bucklingFactorsIn(printedByCalculix(formatDeck(project, 'calculix').text, false))
  const ours = await factorsOf(project)
  ours.forEach((factor, k) => expectClose(factor, theirs[k], 1e-3))
})

test.each(Object.entries(MODELS))('%s comes back from a deck of either dialect', async (_, project) => {
  const ours = await factorsOf(project)
  for (const dialect of ['abaqus', 'calculix']) {
    const loaded = readDeck(formatDeck(project, dialect).text, { dialect })
    requireComplete(loaded)
    const again = await factorsOf(loaded.project)
    ours.forEach((factor, k) => expectClose(again[k], factor, 1e-6))
  }
})

test('CalculiX leaves out the stiffness of a pressure, and its dialect says so', async () => {
  const dead = MODELS['a ring under a pressure that keeps its direction']
  const ring = {
    ...dead,
    conditions: dead.conditions.map((one) => (one.type === 'pressure' ? { ...one, follower: true } : one)),
  }
  const { text, omitted } = formatDeck(ring, 'calculix')
  expect(omitted.map(({ message }) => message)).toEqual([expect.stringMatching(/follows/)])
  const { project, notes } = readDeck(text, { dialect: 'calculix' })
  expect(notes.map(({ message }) => message)).toContainEqual(expect.stringMatching(/keeps its direction/))
  expectClose((await factorsOf(project))[0], (await factorsOf(dead))[0], 1e-6)
  const inAbaqus = readDeck(formatDeck(ring, 'abaqus').text, { dialect: 'abaqus' }).project
  expectClose((await factorsOf(inAbaqus))[0], (await factorsOf(ring))[0], 1e-6)
})

test('a deck whose base state CalculiX would forget is refused', () => {
  const text = formatDeck(MODELS['a preloaded column'], 'calculix').text.replace(', PERTURBATION', '')
  expect(errorsOf(text, { dialect: 'calculix' })).toEqual([expect.stringMatching(/\*BUCKLE step without PERTURBATION/)])
})
