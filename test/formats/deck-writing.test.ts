import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DIALECTS, formatDeck } from '../../solver'
import { readDeck } from '../../solver/formats/deck/read-deck'
import { beam, courseOf, distanceOf, EXACT } from './deck-export-support'
import { errorsOf } from './deck-support'

async function expectRoundTrip(project, dialect) {
  const { text, omitted } = formatDeck(project, dialect)
  expect(omitted.filter(({ severity }) => severity === 'error')).toEqual([])
  expect(errorsOf(text, { dialect })).toEqual([])
  const [before, after] = [await courseOf(project), await courseOf(readDeck(text, { dialect }).project)]
  expect(distanceOf(before.frames.at(-1)!.rows, after.frames.at(-1)!.rows)).toBeLessThan(1e-5)
}

const pull = (value) => ({ name: 'pull', type: 'force', on: 'b.xMax', value })

test.for(Object.entries(EXACT))('a deck reads back as its project: %s', ([, project]) =>
  expectRoundTrip(project, 'calculix'),
)

test('fibres in cylindrical axes read back from Abaqus', () => {
  const fibres = [20, -50].map((angle) => ({ angle, elevation: 10, k1: 2, k2: 1 }))
  const options = { invariants: 'isochoric', volumetric: 'simo-taylor' }
  const materials = [{ name: 'm', type: 'holzapfel-gasser-ogden', mu: 1, kappa: 9, fibres, ...options }]
  const frames = [{ name: 'f', type: 'cylindrical', origin: [0, -4, 0] }]
  return expectRoundTrip(
    beam({ materials, frames }, [pull([0.3, 0, 0])], { frame: 'f', formulation: 'three-field' }, 'hex27'),
    'abaqus',
  )
})

test('nitinol reads back from Abaqus, at its temperature and after unloading', () => {
  const warm = { temperature: 37, referenceTemperature: 22, loadingSlope: 2e-4, unloadingSlope: 3e-4 }
  const elastic = {
    austeniteModulus: 3,
    austenitePoissonsRatio: 0.3,
    martensiteModulus: 1.6,
    martensitePoissonsRatio: 0.36,
  }
  const plateaus = {
    loadingStart: 0.03,
    loadingEnd: 0.04,
    unloadingStart: 0.02,
    unloadingEnd: 0.012,
    compressionStart: 0.04,
  }
  const materials = [{ name: 'm', type: 'nitinol', transformationStrain: 0.04, ...elastic, ...plateaus, ...warm }]
  const amplitudes = [
    {
      name: 'a',
      type: 'table',
      points: [
        [0, 0],
        [0.5, 1],
        [1, 0.45],
      ],
    },
  ]
  const steps = [{ name: 'one', type: 'static', increments: { type: 'fixed', count: 20 } }]
  const load = { ...pull([0.045, 0, 0]), amplitude: 'a' }
  return expectRoundTrip(
    beam({ materials, amplitudes, steps }, [load], { formulation: 'incompatible-modes' }),
    'abaqus',
  )
})

test.for(DIALECTS)('a damped dynamic step with an initial velocity reads back from %s', (dialect) => {
  const damping = { massDamping: 0.3, stiffnessDamping: 0.002, numericalDamping: 0.1 }
  const steps = [{ name: 'one', type: 'dynamic', duration: 0.5, increments: { type: 'fixed', count: 10 }, ...damping }]
  const kick = { name: 'kick', type: 'initial-velocity', on: 'b.xMax', value: [0, 0.2, 0] }
  const shift = { name: 'shift', type: 'displacement', on: 'b.xMax', z: 0.05 }
  return expectRoundTrip(beam({ steps }, [pull([0.05, 0, 0]), kick, shift], {}, 'hex20'), dialect)
})

test('any names, elements and loads survive a round trip', () => {
  const name = fc.oneof(
    fc.constantFrom('*STEP', 'a, b=c', 'NALL', '<x>', '1', 'é\n*END STEP', 'x'.repeat(200)),
    fc.stringMatching(/^[!-~]{1,9}$/),
  )
  const force = fc.array(
    fc.integer({ min: 1, max: 99 }).map((k) => k / 7e4),
    { minLength: 3, maxLength: 3 },
  )
  const cell = fc.constantFrom('tet4', 'tet10', 'wedge15', 'hex20')
  const property = fc.asyncProperty(name, force, cell, fc.constantFrom(...DIALECTS), (text, value, type, dialect) => {
    const named = {
      title: text,
      materials: [{ name: text, type: 'mooney-rivlin', c10: 0.4, c01: 0.1, kappa: 4 }],
      selections: [{ name: `${text}!`, type: 'ids', entity: 'nodes', ids: [1] }],
      steps: [{ name: text, type: 'static', increments: { type: 'fixed', count: 1 } }],
    }
    return expectRoundTrip(beam(named, [pull(value)], { name: text, material: text }, type), dialect)
  })
  return fc.assert(property, { seed: 6, numRuns: 8, endOnFailure: true })
})

test('what a deck cannot express is listed', () => {
  const materials = [{ name: 'm', type: 'gent', mu: 1, kappa: 5, jm: 20 }]
  const ball = { name: 'ball', type: 'rigid-sphere', on: 'b.zMax', centre: [2, 0, 3], radius: 1 }
  expect(formatDeck(beam({ materials }, [ball]), 'calculix').omitted.map(({ place }) => place)).toEqual([
    'condition "ball"',
    'material "m"',
  ])
})

test('a project that is not ready gives its mesh', () => {
  const { text, omitted } = formatDeck(beam({ steps: [] }), 'abaqus')
  expect(omitted[0].message).toMatch(/only the mesh/)
  expect(readDeck(text).project.parts![0].mesh).toMatchObject({ nodeIds: { length: 24 } })
})
