import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { asProject, emptyProject, prepare, projectJsonSchema } from '../../solver'
import { COLLECTIONS } from '../../solver/model/schema/project'
import { asVariant, initialValue } from '../../src-renderer/forms/schema'
import { applyPatch } from '../../src-renderer/project/patch'
import { followRenames } from '../../src-renderer/project/renaming'
import { artery } from '../service/client'

const schema = projectJsonSchema()

test('any series of edits is undone by its inverses, and leaves the original untouched', () => {
  const edit = fc.record({
    op: fc.constantFrom('set', 'insert', 'remove'),
    list: fc.constantFrom('a', 'b'),
    at: fc.nat(),
  })
  fc.assert(
    fc.property(fc.array(edit), (edits) => {
      const original = { a: [{ n: 1 }, { n: 2 }] }
      let [document, undo] = [original, []]
      for (const { op, list, at } of edits) {
        const length = document[list]?.length ?? 0
        if (op !== 'insert' && length === 0) continue
        const path = op === 'insert' ? [list, at % (length + 1)] : [list, at % length, ...(op === 'set' ? ['m'] : [])]
        const [changed, inverse] = applyPatch(document, [{ op, path, value: { at } }])
        ;[document, undo] = [changed, [...inverse, ...undo]]
      }
      expect(applyPatch(document, undo)[0]).toStrictEqual({ a: [{ n: 1 }, { n: 2 }] })
      expect(original).toStrictEqual({ a: [{ n: 1 }, { n: 2 }] })
    }),
  )
})

describe('renaming', () => {
  function renamed(project, collection, index, change) {
    const before = project[collection][index]
    const after = { ...before, ...change }
    const [changed] = applyPatch(project, [{ op: 'set', path: [collection, index], value: after }])
    return applyPatch(changed, followRenames(schema, changed, collection, before, after))[0]
  }

  test('every item of the artery can take a new name and leave the model sound', () => {
    let project = artery()
    for (const collection of COLLECTIONS) {
      for (const index of project[collection]?.keys() ?? []) {
        project = renamed(project, collection, index, { name: `${collection}_${index}` })
      }
    }
    expect(project.conditions[4]).toMatchObject({ on: 'parts_0.inner', value: 'parameters_7' })
    expect(prepare(project).problems).toEqual([])
  })

  test('only whole names change in an expression', () => {
    const parameters = [
      { name: 'e3', value: 1 },
      { name: 'b', value: 'e3 * 1e3 + e30 - (e3)', description: 'e3' },
    ]
    expect(renamed({ parameters }, 'parameters', 0, { name: 'a' }).parameters[1]).toEqual({
      ...parameters[1],
      value: 'a * 1e3 + e30 - (a)',
    })
  })

  test("a layer's selection follows its name", () => {
    const project = artery()
    project.sections[0].on = 'artery.wall'
    const { mesh } = project.parts[0]
    const change = { mesh: { ...mesh, layers: [{ ...mesh.layers[0], name: 'media' }] } }
    expect(renamed(project, 'parts', 0, change).sections[0].on).toBe('artery.media')
  })
})

test.each(COLLECTIONS)(
  'each kind of %s starts in a shape that can be saved, and can become any other',
  (collection) => {
    const { items } = schema.properties[collection]
    const variants = items.oneOf ?? items.properties.mesh?.oneOf ?? [items]
    const asItem = (value) => ({ ...(collection === 'parts' ? { mesh: value } : value), name: 'item' })
    for (const from of variants) {
      const values = variants.map((to) => asItem(asVariant(initialValue(from), from, to)))
      expect(() => asProject({ ...emptyProject(), [collection]: values })).not.toThrow()
    }
  },
)
