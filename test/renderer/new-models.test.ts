import { expect, test } from 'vitest'
import { emptyProject, prepare, projectJsonSchema } from '../../solver'
import { asVariant, initialValue } from '../../src-renderer/forms/schema'
import { firstSection, tubeAxes } from '../../src-renderer/project/companions'
import { applyPatch } from '../../src-renderer/project/patch'
import { followRenames } from '../../src-renderer/project/renaming'

const schema = projectJsonSchema()
const { mesh, operations } = schema.properties.parts.items.properties
const shapes = mesh.oneOf.filter(({ properties }) => properties.type.const !== 'explicit')
const shape = (type) => initialValue(shapes.find(({ properties }) => properties.type.const === type))
const withPart = (part) => ({ ...emptyProject(), parts: [{ name: 'part', ...part }] })

test('a shape that is changed to another starts as that one does, and keeps what was typed', () => {
  for (const from of shapes)
    for (const to of shapes) expect(asVariant(initialValue(from), from, to)).toEqual(initialValue(to))
  const [tube, cylinder] = ['Tube', 'Solid cylinder'].map((name) => shapes.find(({ title }) => title === name))
  expect(asVariant({ ...shape('tube'), length: 7 }, tube, cylinder).length).toBe(7)
})

test.each(operations.items.oneOf)('a new $title operation works on a new block', (operation) => {
  const { problems } = prepare(withPart({ mesh: shape('block'), operations: [initialValue(operation)] }))
  expect(problems.filter(({ path }) => path[0] === 'parts')).toEqual([])
})

test('the first fibre material gets a section, and cylindrical axes only on a tube about z', () => {
  const materials = [{ name: 'wall', type: 'holzapfel-gasser-ogden', fibres: [{}] }]
  function added(part) {
    const before = withPart(part)
    const complete = (project, patchFor) => applyPatch(project, patchFor(before, project))[0]
    return [firstSection, tubeAxes].reduce(complete, { ...before, materials })
  }
  const tube = added({ mesh: shape('tube') })
  expect(tube).toMatchObject({
    sections: [{ material: 'wall', frame: 'cylindrical' }],
    frames: [{ type: 'cylindrical' }],
  })
  for (const part of [{ mesh: shape('block') }, { mesh: shape('tube'), operations: [{ type: 'move', by: [1, 0, 0] }] }])
    expect(added(part).sections).toEqual([{ name: 'body', material: 'wall' }])
  expect(tubeAxes(tube, { ...tube, sections: [{ name: 'body', material: 'wall' }] })).toEqual([])
})

test('the faces between layers follow the name of a layer', () => {
  const [before, after] = ['a', 'c'].map((name) => ({ name: 'part', mesh: { layers: [{ name }, { name: 'ab' }] } }))
  const project = { conditions: ['part.a/ab', 'part.ab', 'other.a'].map((on) => ({ type: 'ground', on })) }
  expect(followRenames(schema, project, 'parts', before, after)).toEqual([
    { op: 'set', path: ['conditions', 0, 'on'], value: 'part.c/ab' },
  ])
})
