import { describe, expect, test } from 'vitest'
import { InputError, prepare, solve } from '../../solver'
import { distortedCube } from '../../solver/verification/distorted-cube'
import { oneBody, rollers } from '../../solver/verification/models'
import { block, messagesOf, RUBBER, STEEL } from '../support/models'

const CLAMP = { name: 'base', type: 'fixed', on: 'body.zMin' }
const held = (material, draft = {}, mesh = {}, section = {}) =>
  block(material, { ...draft, conditions: [CLAMP, ...(draft.conditions ?? [])] }, mesh, section)
const corner = (name, point) => ({ name, type: 'nearest', point })

describe('one mistake gives one message, with its place and its cause', () => {
  const inverted = distortedCube('tet4')
  inverted.cells[0].nodes.splice(4, 2, inverted.cells[0].nodes[5], inverted.cells[0].nodes[4])

  test.each([
    [held({ ...STEEL, poissonsRatio: 0.6 }), /^material "material", poissonsRatio: must be at most 0.5/],
    [held({ ...RUBBER, mu: 'shear' }), /^material "material", mu: unknown name "shear"/],
    [
      held(RUBBER, {
        parameters: [{ name: 'pressure', value: '1 / 0' }],
        probes: [{ name: 'twice', type: 'expression', value: '2 * pressure' }],
      }),
      /^parameter "pressure", value: .*not a finite number/,
    ],
    [held({ type: 'mooney-rivlin', c10: 1, c01: -2, kappa: 9 }), /shear modulus of -2/],
    [held(RUBBER, {}, {}, { material: 'gum' }), /^section "section", material: there is no material "gum"/],
    [held(RUBBER, { sections: [] }), /the elements have no material/],
    [held(RUBBER, { steps: [] }), /no step/],
    [held(RUBBER, {}, { divisions: [2, 0, 2] }), /^part "body", mesh, divisions 2: must be at least 1/],
    [
      held(RUBBER, { conditions: [{ name: 'p', type: 'pressure', on: 'top', value: 1 }] }),
      /^condition "p", on: there is no selection "top".*body.zMax/,
    ],
    [
      held(RUBBER, { conditions: [{ name: 'p', type: 'pressure', on: 'body.zMax', value: 1, steps: ['x'] }] }),
      /there is no step "x"/,
    ],
    [
      held(RUBBER, { conditions: [{ name: 'u', type: 'displacement', on: 'body.xMax', x: 1 }] }),
      /"base" and "u" ask for different values at nodes \d+, \d+, \d+$/,
    ],
    [
      held(RUBBER, { conditions: [{ name: 'u', type: 'displacement', on: 'body.zMax', x: '1 / x' }] }),
      /^condition "u": its value is not a finite/,
    ],
    [
      held(RUBBER, { probes: [{ name: 'u', type: 'displacement', at: [5, 0, 0] }] }),
      /^probe "u", at: the point \(5, 0, 0\) is outside/,
    ],
    [held(RUBBER, { probes: [{ name: 'a', type: 'expression', value: 'a + 1' }] }), /circle: a → a/],
    [
      held(RUBBER, { probes: [{ name: 'f', type: 'field', field: 'fibre_stretch', on: 'all' }] }),
      /gives no fibre_stretch/,
    ],
    [
      held(RUBBER, {
        parameters: [
          { name: 'a', value: 'b' },
          { name: 'b', value: 'a' },
        ],
      }),
      /circle: a → b → a/,
    ],
    [oneBody(inverted, STEEL, { conditions: [{ name: 'c', type: 'fixed', on: 'all' }] }), /element 2 is inverted/],
  ])('%#', (project, message) => {
    expect(messagesOf(project)).toEqual([expect.stringMatching(message)])
    expect(prepare(project).plan).toBeUndefined()
  })

  test('a symmetry on a curved face', () => {
    const layers = [{ name: 'wall', thickness: 1, divisions: 1 }]
    const tube = { type: 'tube', innerRadius: 1, length: 1, layers, hoopDivisions: 24, axialDivisions: 1 }
    expect(messagesOf(oneBody(tube, RUBBER, { conditions: rollers('inner') }))).toEqual([
      expect.stringMatching(/is curved/),
    ])
  })
})

describe('a missing support is told with its direction', () => {
  const pins = { selections: [corner('a', [0, 0, 0]), corner('b', [1, 1, 0])] }
  const pin = (on) => ({ name: on, type: 'fixed', on })
  test.each([
    [{}, 'move along x, y, z and to turn about x, y, z'],
    [{ conditions: rollers('zMin') }, 'move along x, y and to turn about z'],
    [{ conditions: rollers('zMin', 'xMax') }, 'move along y'],
    [{ ...pins, conditions: [pin('a')] }, 'turn about x, y, z'],
    [{ ...pins, conditions: [pin('a'), pin('b')] }, 'turn about (0.707, 0.707, 0)'],
  ])('%j', (draft, motion) => {
    expect(messagesOf(block(RUBBER, draft))).toEqual([
      `step "load": the model is free to ${motion} as a rigid body; add a support that holds it`,
    ])
  })
})

test.each([
  [held(RUBBER, {}, { cell: 'tet4' }, { formulation: 'displacement' }), /tet4 elements will lock/],
  [held(RUBBER, {}, {}, { formulation: 'displacement' }), /hex8 elements will lock.*three-field/],
  [held(RUBBER, { strain: 'small' }), /Hooke's law/],
])('warns of what would mislead (%#)', (project, message) => {
  expect(messagesOf(project, 'warning')).toEqual([expect.stringMatching(message)])
})

test.each([
  [{}, {}, /not a Pliant project/],
  [held(RUBBER, { condition: [] }), {}, /unknown field "condition"/],
  [held(RUBBER, { parts: {} }), {}, /parts: must be an array/],
  [held(RUBBER, { parameters: [{ name: 'p', value: undefined }] }), {}, /parameter "p", value/],
  [held(RUBBER), { threads: 0 }, /threads: must be a whole number from 1/],
])("a script's slip throws an InputError (%#)", async (project, options, message) => {
  const error = await solve(project, options).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(InputError)
  expect(error.message).toMatch(message)
})
