import fc from 'fast-check'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { InputError, parseModel, prepare, readModel } from '../../solver'
import { Row } from '../../solver/formats/deck/card'
import { readPlain } from '../../solver/formats/deck/plain-numbers'
import { readDeck } from '../../solver/formats/deck/read-deck'
import { pliant, scratchFolder } from '../support/cli'
import { seeded } from '../support/random'
import { errorsOf, near, PULLED, solveDeck } from './deck-support'

const STRETCHED = near([-0.0025, -0.0025, 0.01])

test('a deck becomes a project whose conditions name their lines', async () => {
  const { project, notes, motion, summary } = await solveDeck(PULLED)
  expect(motion).toEqual(STRETCHED)
  expect(notes).toEqual([])
  expect(summary.probes.RF3_BASE).toBeCloseTo(-10, 8)
  expect(project.units).toBe('consistent')
  expect(project.conditions.at(-1)).toMatchObject({ name: '*CLOAD, line 33', on: 'TOP', value: [0, 0, 2.5] })
})

test.for(
  Object.entries({
    'lower case and tabs': (deck) => deck.toLowerCase().replaceAll(', ', '\t,\t'),
    'blank lines, comments and indents': (deck) => deck.replaceAll('\n', ' \n\n** é, *NODE\n  '),
    'commas at line ends': (deck) => deck.replaceAll('\n', ',\n'),
    'continued lines': (deck) =>
      deck.replace('4, 5, 6', '4,\n5, 6').replace(', GENERATE', ',\nGENERATE').replace('C3D8,', 'C3D8,\n'),
    'Fortran numbers': (deck) => deck.replace('1000.', '1.D+03').replace('2.5', '.25+1'),
    'quoted names': (deck) => deck.replaceAll('TOP', '"top, upper"'),
    'several node blocks and sets of sets': (deck) =>
      deck
        .replace('5, 0, 0, 1', '*NODE\n5, , , 1')
        .replace('TOP\n5, 6, 7, 8', 'A\n5, 6\n*NSET, NSET=TOP\nA, 7, 5\n*NSET, NSET=TOP\n8'),
    parameters: (deck) =>
      `*PARAMETER\nf = 10 # total\neach = f / 2.**2\nset = 'TOP'\n${deck.replace('TOP, 3, 2.5', '<set>, 3, <each>')}`,
  }),
)('reads %s', async ([, change]) => {
  expect((await solveDeck(change(PULLED))).motion).toEqual(STRETCHED)
})

test('reads UTF-16 with CRLF', async () => {
  const { project } = await parseModel(Buffer.from(`\ufeff${PULLED.replaceAll('\n', '\r\n')}`, 'utf16le'), 'a.INP')
  expect(project).toEqual(readDeck(PULLED).project)
})

describe('included files', () => {
  test('may hold cards or data, and are named in messages', async () => {
    const folder = scratchFolder()
    const lines = PULLED.split('\n')
    mkdirSync(join(folder, 'my mesh'))
    writeFileSync(join(folder, 'my mesh/nodes.txt'), lines.slice(1, 9).join('\n'))
    writeFileSync(join(folder, 'my mesh/Mesh.inp'), `*NODE, INPUT=nodes.txt\n${lines.slice(9, 11).join('\n')}\n*MPC`)
    writeFileSync(join(folder, 'job.inp'), `*INCLUDE, INPUT="my mesh\\Mesh.inp"\n${lines.slice(11).join('\n')}`)
    const { project } = await readModel(join(folder, 'job.inp'))
    expect(project.parts).toEqual(readDeck(PULLED).project.parts)
    expect(project.omissions).toEqual([{ place: 'line 4 of my mesh\\Mesh.inp', message: '*MPC is not supported' }])
  })

  test('are refused if missing or circular', () => {
    const folder = scratchFolder()
    writeFileSync(join(folder, 'a.inp'), '*INCLUDE, INPUT=./a.inp')
    expect(() => readDeck('*INCLUDE, INPUT=a.inp', { folder })).toThrow('line 1 of a.inp: ./a.inp includes itself')
    expect(errorsOf('*INCLUDE, INPUT=b.inp', { folder })).toEqual([
      'line 1: cannot include b.inp: there is no such file or folder',
    ])
    expect(errorsOf('*INCLUDE, INPUT=a.inp')[0]).toContain('not opened from its folder')
  })
})

test.for([
  ['C3D8', 'C3D8S', 'line 10: element type C3D8S is not supported'],
  ['C3D8', 'S8R', 'line 10: element type S8R is not supported'],
  ['*ELASTIC', '*CREEP\n1, 0\n*ELASTIC', 'line 24: *CREEP is not supported'],
  ['*ELASTIC', '*ELASTIC, TYPE=LAMINA', 'line 24: *ELASTIC, TYPE=LAMINA is not supported'],
  ['*ELASTIC', '*HYPERELASTIC, POLYNOMIAL, N=7', 'line 24: *HYPERELASTIC, N=7 is not supported'],
  ['0.25', '0.25, 20\n900, 0.25, 100', 'line 26: *ELASTIC that depends on temperature is not supported'],
  ['7, 1, 1, 1', '7, 1, 1.1.1, 1', 'line 8: "1.1.1" is not a number'],
  ['0.25', '0.2.5', 'line 25: "0.2.5" is not a number'],
  [
    '*STEP',
    '*SURFACE INTERACTION, NAME=I\n*SURFACE BEHAVIOR, AUGMENTED LAGRANGE\n, 0.1\n*STEP',
    'line 32: *SURFACE BEHAVIOR, AUGMENTED LAGRANGE with data',
  ],
  ['*STEP', '*STEP, PERTURBATION', 'line 30: *STEP, PERTURBATION is not supported'],
  ['*STATIC', '*STATIC, RIKS', 'line 31: RIKS that does not end at a load factor of 1 is not supported'],
  ['*CLOAD', '*CLOAD, FOLLOWER', 'line 32: *CLOAD, FOLLOWER is not supported'],
  ['*CLOAD', '*CLOAD, AMPLITUDE=A', 'line 32: there is no amplitude "A"'],
  ['TOP, 3, 2.5', 'TOP, 4, 2.5', 'line 33: a load on degree of freedom 4 is not supported'],
  ['TOP, 3, 2.5', 'TOP, 3, 2,5', 'line 33: this line has 4 fields'],
  ['TOP, 3, 2.5', 'TIP, 3, 2.5', 'line 33: there is no node set "TIP"'],
  ['*CLOAD\nTOP, 3, 2.5', '*DLOAD\nALL, GRAV, 1, 0, 0, 1', 'line 33: GRAV needs a *DENSITY in material M'],
  ['*CLOAD\nTOP, 3, 2.5', '*DLOAD\nALL, P7, 1', 'line 33: C3D8 has no side 7'],
  ['5, 6, 7, 8', '5, 6, 7, 9', 'line 11: there is no node 9'],
  ['5, 6, 7, 8', '5, 6, 7', 'line 11: element 1 lists 7 nodes, and C3D8 has 8'],
  ['*END STEP', '', 'line 30: *STEP has no *END STEP'],
  ['*END STEP', '*END STEP\n*STEP, NLGEOM\n*STATIC\n*END STEP', 'line 37: steps with and without NLGEOM'],
  ['*NODE', '*PARAMETER\na = 1\nb = a / 2\n*NODE', 'line 3: parameter b: Python 2 rounds'],
])('refuses %j changed to %j', ([from, to, message]) => {
  expect(errorsOf(PULLED.replace(from, to))[0]).toContain(message)
})

test.for([
  [PULLED.replace('1, 4\n', '1, 2000000000\n'), 'line 13: the sets and their ranges have more than'],
  [PULLED + '*STEP\n*STATIC\n*END STEP\n'.repeat(2000), 'line 6034: there are more than 2000 steps'],
  [`*NSET, NSET=A\n${'1,'.repeat(6e6)}`, 'line 2: this line has more than'],
  [
    `*PART, NAME=P\n*NODE\n${'1, 0, 0, 0\n'.repeat(1e5)}*END PART\n${Array.from({ length: 400 }, (_, k) => `*INSTANCE, NAME=I${k}, PART=P\n*END INSTANCE\n`).join('')}`,
    'the instances amount to more than',
  ],
])('a deck beyond a limit is not read on (%#)', ([deck, message]) => expect(() => readDeck(deck)).toThrow(message))

describe('surface and line cells', () => {
  const MARKED = PULLED.replace(
    '*NSET',
    '*ELEMENT, TYPE=CPS4, ELSET=SKIN\n2, 5, 6, 7, 8\n*ELEMENT, TYPE=T3D2, ELSET=RIM\n3, 5, 6\n*NSET',
  )

  test('become selections, and give their nodes to a set', async () => {
    const { project, motion } = await solveDeck(MARKED.replace('NSET=TOP\n5, 6, 7, 8', 'NSET=TOP, ELSET=SKIN'))
    expect(motion).toEqual(STRETCHED)
    expect(project.selections).toContainEqual({ name: 'SKIN', type: 'ids', entity: 'faces', ids: [1], sides: [2] })
    expect(project.selections).toContainEqual({ name: 'RIM', type: 'ids', entity: 'nodes', ids: [5, 6] })
  })

  test.for([
    ['*MATERIAL', '*SOLID SECTION, ELSET=SKIN, MATERIAL=M\n*MATERIAL'],
    ['*CLOAD', '*DLOAD\nSKIN, P1, 1\n*CLOAD'],
    ['ALL, S2', 'SKIN, SPOS'],
  ])('are refused as elements (%#)', ([from, to]) => {
    expect(errorsOf(MARKED.replace(from, to))).toContain('line 12: element type CPS4 is not supported')
  })
})

test('*EQUATION pairs the nodes of sets by id, and a single node with each', async () => {
  const tied = (sets) => solveDeck(PULLED.replace('*STEP', `${sets}\n*STEP`).replace('TOP, 3, 2.5', '5, 3, 10'))
  const flat = await tied('*NSET, NSET=REST\n6, 7, 8\n*EQUATION\n2\nREST, 3, 1, 5, 3, -1')
  expect(flat.motion).toEqual(STRETCHED)
  const pairs = (order) => tied(`*NSET, NSET=A\n7, 8\n*NSET, NSET=B${order}\n6, 5\n*EQUATION\n2\nA, 3, 1, B, 3, -1`)
  expect((await pairs('')).project.conditions.at(-1).nodes).toEqual([7, 5, 8, 6])
  expect((await pairs(', UNSORTED')).project.conditions.at(-1).nodes).toEqual([7, 6, 8, 5])
})

test('*STATIC, RIKS ends at the full load', async () => {
  const { project, motion } = await solveDeck(PULLED.replace('*STATIC', '*STATIC, RIKS\n0.5, 2, , , 1'))
  expect(project.steps).toMatchObject([{ type: 'arc-length', initial: 0.25 }])
  expect(motion).toEqual(STRETCHED)
})

test('the quick reading of plain lines agrees with that of any line', () => {
  const spelled = fc.oneof(
    fc.stringMatching(/^ ?-?\d{1,18}(\.\d{0,24})?(e[+-]\d\d?)? ?$/),
    fc.stringMatching(/^[-+.eD\d ]{0,5}$/),
  )
  const values = new Float64Array(4)
  fc.assert(
    fc.property(fc.array(spelled, { minLength: 1, maxLength: 3 }), (fields) => {
      const text = `7, ${fields.join()}`.trim()
      const [count, row] = [readPlain(text, 1, values), new Row({ text, line: 1 })]
      if (count >= 0) expect([...values.subarray(0, count)]).toEqual(row.fields.map((_, k) => row.number(k)))
    }),
    seeded(3000),
  )
})

test('solve stops at what is left out, and check still reports the mesh', () => {
  const file = join(scratchFolder(), 'job.inp')
  writeFileSync(file, PULLED)
  expect(pliant('solve', file)).toMatchObject({ status: 0, stdout: expect.stringContaining('RF3_BASE = -10') })
  writeFileSync(file, PULLED.replace('C3D8', 'C3D8S'))
  expect(pliant('solve', file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('job.inp, line 10: element type C3D8S'),
  })
  const { status, stdout } = pliant('check', file, '--json')
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 2,
    nodes: 8,
    elements: 1,
    volume: expect.closeTo(1),
  })
})

test('a damaged deck gives a project or a message', () => {
  const links = `*EQUATION\n2\n7, 1, 1, 6, 1, -1\n*RIGID BODY, NSET=TOP\n*SURFACE INTERACTION, NAME=I\n*FRICTION\n0.1
*CONTACT PAIR, INTERACTION=I\nLID, LID\n*STEP\n*FREQUENCY\n3\n*END STEP\n*STEP`
  const pieces = PULLED.replace('*STEP', links).split(/([\n,=])/)
  const junk = fc.constantFrom(
    '',
    '*',
    '"',
    '-1',
    '0',
    '1e999',
    '<a>',
    'constructor',
    '\n*PART, NAME=P\n',
    '\n*STEP\n',
    ...pieces,
  )
  const damage = fc.array(fc.tuple(fc.nat(pieces.length - 1), junk), { minLength: 1, maxLength: 4 })
  fc.assert(
    fc.property(damage, (edits) => {
      try {
        prepare(readDeck(edits.reduce((all, [at, text]) => all.with(at, text), pieces).join('')).project)
      } catch (error) {
        expect(error).toBeInstanceOf(InputError)
      }
    }),
    { seed: 1, numRuns: 600 },
  )
})

test.for([
  ['*DLOAD\nALL, CENTRIF, 1, 0, 0, 0, 0, 0, 1\nALL, CENTRIF, 1, 1, 0, 0, 0, 0, 1', /second CENTRIF/],
  ['*DLOAD\nALL, CENTRIF, 1, 0, 0, 0, 0, 0, 1\n1, CENTRIF, 1, 0, 0, 0, 0, 0, 1', /second CENTRIF/],
  ['*DLOAD\nALL, GRAV, 1, 0, 0, 1\n*DLOAD, AMPLITUDE=A\nALL, GRAV, 1, 0, 0, 1', /different amplitudes/],
  ['*AMPLITUDE, NAME=B, SCALEY=2\n0, 1', /SCALEY/],
])('what CalculiX would drop is refused in its dialect alone (%#)', ([lines, message]) => {
  const deck = PULLED.replace('*ELASTIC', '*DENSITY\n1\n$&')
    .replace('*STEP', '*AMPLITUDE, NAME=A\n0, 2\n$&')
    .replace('*CLOAD', `${lines}\n$&`)
  expect(errorsOf(deck, { dialect: 'calculix' })).toEqual([expect.stringMatching(message)])
  expect(errorsOf(deck)).toEqual([])
})
