import { expect, test } from 'vitest'
import { prepare } from '../../solver'
import { oneBody } from '../../solver/verification/models'
import { near } from '../formats/deck-support'
import { block, expectClose, messagesOf, STEEL } from '../support/models'

const MUSCLE = { type: 'guccione', c: 1, bf: 8, bt: 2, bfs: 4, kappa: 100 }
const SHAPE = {
  type: 'ventricle',
  innerRadius: 7,
  outerRadius: 10,
  innerLength: 17,
  outerLength: 20,
  base: 5,
  longDivisions: 6,
  wallDivisions: 2,
  arcDivisions: 3,
}

const walled = (mesh, frame = {}) =>
  oneBody(
    mesh,
    MUSCLE,
    { frames: [{ name: 'wall', type: 'wall', inner: 'body.inner', outer: 'body.outer', ...frame }] },
    { frame: 'wall' },
  )

test.each(['hex20', 'tet10'])('in a ventricle of %s, the fibres turn from 60° inside to −60° outside', (cell) => {
  const { axesAt } = prepare(walled({ ...SHAPE, cell })).draft.groups[0].frame
  for (const [radius, angle] of [
    [7.3, 48],
    [8.5, 0],
    [9.25, -30],
  ]) {
    const [fibre, sheet] = axesAt([radius, 0, 0])
    expect(fibre).toEqual(near([0, Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)], 1))
    expect(Math.abs((Math.atan2(fibre[2], fibre[1]) * 180) / Math.PI - angle)).toBeLessThan(1)
    expect(sheet[0]).toBeGreaterThan(0.999)
  }
  expect(axesAt([0, 0, -18]).flat().every(Number.isFinite)).toBe(true)
})

test('the ventricle has the volume between two cut ellipsoids', () => {
  const below = (a, c) => Math.PI * a * a * ((2 * c) / 3 + 5 - 125 / (3 * c * c))
  expectClose(prepare(walled({ ...SHAPE, cell: 'hex27' })).volume, below(10, 20) - below(7, 17), 1e-4)
})

test('a wall needs two surfaces, and a ventricle a cavity', () => {
  expect(messagesOf(walled(SHAPE, { outer: 'body.inner' })).join()).toMatch(/outer: shares faces/)
  expect(messagesOf(walled({ ...SHAPE, base: 17 })).join()).toMatch(/base: must lie within ±17/)
})

test.each([
  ['hex8', false],
  ['tet10', true],
  ['wedge6', true],
])('axes along a mesh of %s get a warning: %s', (cell, warns) => {
  const draft = {
    frames: [{ name: 'along', type: 'mesh' }],
    conditions: [{ name: 'base', type: 'fixed', on: 'body.zMin' }],
  }
  const warnings = messagesOf(block(STEEL, draft, { cell }, { frame: 'along' }), 'warning')
  expect(/turn from cell to cell/.test(warnings.join())).toBe(warns)
})
