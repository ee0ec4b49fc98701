import { expect, test } from 'vitest'
import { suggestedCharts } from '../../src-renderer/charts/suggestions'
import { pulledCube, startService } from './client'

/** A unit cube whose every node moves by t (0.01 x z, 0, 0): εxx = 0.01 z and εxz = 0.005 x. */
async function bentCube() {
  const project = {
    ...pulledCube(),
    conditions: [{ name: 'bend', type: 'displacement', on: 'all', x: '0.01 * x * z', y: 0, z: 0 }],
  }
  const document = await startService().open('newProject', { project })
  await document.solve()
  await document.call('resultsOverview')
  return document
}

const symmetry = { mirrors: [{ normal: [-1, 0, 0], offset: 0 }] }
const shear = { frame: 2, field: 'strain', component: 'xz', scale: 0, symmetry }

test('sections, isosurfaces, points and lines of a mirrored part show the field of the whole', async () => {
  const { results } = await bentCube()
  const largestError = ({ values, positions }) =>
    Math.max(...values.map((value, k) => Math.abs(value - 0.005 * positions[3 * k])))
  const along = (axis, { positions }) => positions.filter((_, k) => k % 3 === axis)

  const { body, extremes } = await results('contour', { ...shear, section: { normal: [0, 2, 0], offset: 0.3 } })
  expect(largestError(body)).toBeLessThan(1e-8)
  expect(Math.max(...along(1, body))).toBeCloseTo(0.3, 4)
  expect(extremes.map(({ value, position }) => [value, position[0]])).toEqual(
    [-1, 1].map((x) => [expect.closeTo(0.005 * x, 8), x]),
  )

  const { isosurfaces } = await results('contour', { ...shear, isosurfaces: { count: 1, level: -0.001 } })
  expect(new Set(Array.from(along(0, isosurfaces), (x) => x.toFixed(5)))).toEqual(new Set(['-0.20000']))

  const line = await results('samples', {
    ...shear,
    points: [
      [-1, 0.2, 0.3],
      [1, 0.2, 0.3],
    ],
  })
  for (const { along, marker } of line) expect(marker.value).toBeCloseTo(0.005 * (along - 1), 8)
  const history = await results('pointHistory', { ...shear, point: [-0.4, 0.5, 0.5] })
  expect([...history]).toEqual([0, -0.001, -0.002].map((value) => expect.closeTo(value, 8)))

  // Drawn 50 times larger, the top face is 1.5 times as wide.
  const picked = await results('pick', { ...shear, scale: 50, from: [-1.125, 0.25, 5], direction: [0, 0, -1] })
  expect(picked).toEqual([-0.75, 0.25, 1].map((x) => expect.closeTo(x, 6)))

  const { range } = await results('contour', { ...shear, frame: 1, range: 'all' })
  expect(range).toEqual([-0.005, 0.005].map((value) => expect.closeTo(value, 8)))

  const { glyphs } = await results('contour', { ...shear, glyphs: { field: 'displacement', count: 100 } })
  expect(Math.min(...along(0, glyphs))).toBeLessThan(-1.05)
  expect(Math.min(...along(0, glyphs))).toBeCloseTo(-Math.max(...along(0, glyphs)), 6)
  await expect(results('contour', { ...shear, glyphs: { field: 'J', count: 1 } })).rejects.toThrow('no directions')
  await expect(results('contour', { ...shear, section: { normal: [0, 0, 0] } })).rejects.toThrow('must not be zero')

  const csv = new TextDecoder().decode(await results('fieldCsv', { ...shear, location: 'cells' }))
  const [header, ...rows] = csv
    .trim()
    .split('\n')
    .map((row) => row.split(','))
  expect(rows).toHaveLength(8)
  for (const row of rows) expect(+row[header.indexOf('strain xx')]).toBeCloseTo(0.01 * row[header.indexOf('z (mm)')], 8)
})

test('the first chart suits the probes and the steps', () => {
  const chart = (quantities, isTimeless) =>
    suggestedCharts(
      Object.entries(quantities).map(([name, quantity]) => ({ name, quantity })),
      isTimeless,
    ).map(({ x, y }) => `${y} / ${x}`.replaceAll('probe ', ''))
  expect(chart({ q: 'charge', tip: 'length', v: 'voltage' }, false)).toEqual(['v / tip', 'v / q'])
  expect(chart({ tip: 'length', pull: 'force' }, false)).toEqual(['pull / tip'])
  expect(chart({ tip: 'length', hoop: 'stress', pull: 'force' }, false)).toEqual(['tip / time'])
  expect(chart({ tip: 'length', pull: 'force' }, true)).toEqual(['pull / tip'])
  expect(chart({ tip: 'length' }, true)).toEqual(['tip / increment'])
})
