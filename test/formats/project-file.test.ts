import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formatProject, InputError, parseModel, prepare, readModel, sameModel, saveProject } from '../../solver'
import { parseJson } from '../../solver/formats/project/json-syntax'
import { example, scratchFolder } from '../support/cli'
import { seeded } from '../support/random'

const text = readFileSync(example('artery-inflation'), 'utf8')
const project = JSON.parse(text)
const parse = (content) => parseModel(Buffer.from(content), 'a.pliant')

describe('project files', () => {
  test('a save reads back whole, and leaves no other file', async () => {
    const folder = scratchFolder()
    await saveProject(join(folder, 'a.pliant'), project)
    expect((await readModel(join(folder, 'a.pliant'))).project).toEqual(project)
    expect(readdirSync(folder)).toEqual(['a.pliant'])
  })

  test('a save that cannot be made says why', () =>
    expect(saveProject(join(scratchFolder(), 'none', 'a.pliant'), project)).rejects.toThrow(
      /cannot save .*no such file or folder/,
    ))

  test.each([
    ['a byte-order mark and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('%s reads the same', async (_, bytes) => expect((await parse(bytes)).project).toEqual(project))

  test.each([
    ['{\n  "format": "pliant",\n}', /line 3, column 1: expected a name in double quotes/],
    ['{ "a": 1 "b": 2 }', /column 10: expected a comma or }/],
    ['{ "a": [1, 2', /the file ends/],
    ['{ "a": 1, "a": 2 }', /"a" is given twice/],
    ['{ "format": "other" }', /not a Pliant project/],
    ['{ "format": "pliant", "version": 99 }', /newer Pliant/],
    ['{ "format": "pliant", "version": 1, "stepps": [] }', /unknown field "stepps"/],
    [
      text.replace('"holzapfel-gasser-ogden"', '"putty"'),
      /material "tissue", type: "putty" is unknown; the types are neo-hooke/,
    ],
    [' \n', /empty/],
  ])('refuses %# with its place', (content, message) => expect(parse(content)).rejects.toThrow(message))

  test('any JSON survives being formatted and parsed', () => {
    fc.assert(
      fc.property(fc.json(), (json) => {
        const value = JSON.parse(json)
        expect(JSON.stringify(parseJson(formatProject(value)))).toBe(JSON.stringify(value))
      }),
      seeded(300),
    )
  })

  test('a damaged project gives a model or a message, never a crash', async () => {
    const small = text.replace('29', '4')
    const damage = fc.tuple(
      fc.nat(small.length),
      fc.nat(6),
      fc.constantFrom('', '-', '0', '"', 'e400', 'null', '[]', 'x'),
    )
    await fc.assert(
      fc.asyncProperty(damage, async ([at, length, insert]) => {
        const outcome = await parse(small.slice(0, at) + insert + small.slice(at + length)).catch((error) => error)
        if (outcome instanceof Error) return void expect(outcome).toBeInstanceOf(InputError)
        const { plan, problems } = prepare(outcome.project)
        expect(plan === undefined).toBe(problems.some(({ severity }) => severity === 'error'))
      }),
      seeded(400),
    )
  })

  test('results go stale with a value, not with a remark or the order of keys', () => {
    const { parts, ...rest } = project
    expect(sameModel(project, { ...rest, title: 'Other', parts })).toBe(true)
    expect(sameModel(project, { ...project, strain: 'small' })).toBe(false)
  })
})
