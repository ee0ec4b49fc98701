import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import {
  formatProject,
  listTemplates,
  prepare,
  projectFromTemplate,
  projectJsonSchema,
  withParameters,
} from '../../solver'
import { parseProject } from '../../solver/formats/project/project-file'
import { probesOf } from '../../solver/verification/models'
import { expectNear, shape } from '../mesh/meshing'

const folder = new URL('../../resources/examples/', import.meta.url)
const example = (file) => parseProject(readFileSync(new URL(file, folder), 'utf8'))
const SLOW = 60_000

test.each(readdirSync(folder).filter((file) => file.endsWith('.pliant')))('%s has no problem', (file) => {
  expect(prepare(example(file)).problems).toEqual([])
})

test.each(listTemplates())('$name asks titled questions, and its defaults have no problem', ({ name, questions }) => {
  for (const question of Object.values(questions.properties))
    expect(question).toMatchObject({ title: expect.any(String), default: expect.anything() })
  expect(prepare(parseProject(formatProject(projectFromTemplate(name)))).problems).toEqual([])
})

test.each([
  ['tensile-specimen', { gaugeLength: 80, gaugeWidth: '2 * 5', thickness: 0.5 }],
  ['tensile-specimen', { gaugeLength: 3, gaugeWidth: 6 }],
  ['layered-artery', { stenosis: 0.05 }],
  ['layered-artery', { stenosis: 0.8, lumenRadius: 1.5 }],
])('%s takes other answers', (name, answers) =>
  expect(prepare(projectFromTemplate(name, answers)).problems).toEqual([]),
)

test('a bad answer is refused at its question', () => {
  expect(() => projectFromTemplate('rubber-block', { compression: 2 })).toThrow(/compression: must be less than 1/)
  expect(() => projectFromTemplate('balloon')).toThrow(/no such template/)
})

const shapes = projectJsonSchema().properties.parts.items.properties.mesh.oneOf
test.each(shapes.filter(({ properties }) => properties.type.const !== 'explicit'))(
  'a new $title has no problem',
  ({ properties, required }) => {
    const { errors, warnings } = shape(
      Object.fromEntries(required.map((key) => [key, properties[key].const ?? properties[key].example])),
    )
    expect([...errors, ...warnings]).toEqual([])
  },
)

test(
  'the gauge of the tensile specimen is in uniaxial tension',
  async () => {
    const { stretch, nominalStress, trueStress } = await probesOf(projectFromTemplate('tensile-specimen'))
    expect(stretch).toBeGreaterThan(1.5)
    expectNear(nominalStress, 0.5 * (stretch - stretch ** -2), 0.005)
    expectNear(trueStress, nominalStress * stretch, 0.005)
  },
  SLOW,
)

test(
  'a lubricated block is in uniaxial compression',
  async () => {
    const { force } = await probesOf(projectFromTemplate('rubber-block', { plates: 'lubricated', depth: 10 }))
    expectNear(force, 400 * (0.8 ** -2 - 0.8), 0.002)
  },
  SLOW,
)

test(
  'the inflated sphere follows the closed form for incompressible neo-Hooke',
  async () => {
    const { stretch } = await probesOf(example('inflated-sphere.pliant'))
    const primitive = (s) => 2 / s + 1 / (2 * s ** 4)
    const outer = Math.cbrt(1 + (stretch ** 3 - 1) / 1.2 ** 3)
    expectNear(0.5 * (primitive(outer) - primitive(stretch)), 0.1, 0.002)
  },
  SLOW,
)

test.each([
  ['hydrogel-swelling.pliant', {}, 2.34164],
  ['hydrogel-swelling.pliant', { chi: 0.1 }, 3.59643],
  ['gel-bonded-layer.pliant', {}, 2.96199],
])('%s with %j swells as the equations of its equilibrium say', async (file, values, stretch) =>
  expectNear((await probesOf(withParameters(example(file), values))).stretch, stretch, 1e-5),
)
