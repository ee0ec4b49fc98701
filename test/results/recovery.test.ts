import { expect, test } from 'vitest'
import { oneBody, probesOf, rollers, solved } from '../../solver/verification/models'
import { block, expectClose, messagesOf, STEEL } from '../support/models'

test('stress is not averaged across a material boundary, and reactions are counted once', async () => {
  const modulus = (name, youngsModulus) => ({ name, type: 'linear-elastic', youngsModulus, poissonsRatio: 0 })
  const half = (name, x) => ({ name, type: 'box', entity: 'elements', from: [x, 0, 0], to: [x + 0.5, 1, 1] })
  const { mesh, frame, summary } = await solved(
    block(
      {},
      {
        strain: 'small',
        materials: [modulus('soft', 10), modulus('stiff', 1000)],
        selections: [half('soft', 0), half('stiff', 0.5)],
        sections: ['soft', 'stiff'].map((name) => ({ name, on: name, material: name })),
        conditions: [...rollers('xMin', 'yMin', 'zMin'), { name: 'u', type: 'displacement', on: 'body.zMax', z: 0.1 }],
        probes: [
          { name: 'soft', type: 'stress', component: 'zz', on: 'soft', reduce: 'max' },
          { name: 'force', type: 'reaction', component: 'z', on: 'body.zMax' },
        ],
      },
    ),
  )
  const stresses = new Set([...mesh.nodeIds].map((_, point) => Number(frame.points.stress[6 * point + 2].toFixed(8))))
  expect([...stresses].sort((a, b) => a - b)).toEqual([1, 100])
  expect(mesh.nodeIds.length).toBe(27 + 9)
  expectClose(summary.probes.soft, 1, 1e-10)
  expectClose(summary.probes.force, 50.5, 1e-10)
})

test('every measure of a simple shear with a stretch matches its closed form', async () => {
  const [mu, kappa, g, l] = [2, 5, 0.4, 1.1]
  const at = [0.3, 0.6, 0.2]
  const field = (name, component) => ({ name: `${name} ${component}`, type: 'field', field: name, component, at })
  const probes = [
    ...['xy', 'zz', 'von-mises', 'pressure', 'max-principal', 'hoop'].map((component) => field('stress', component)),
    field('strain', 'max-principal'),
    field('green_strain', 'yy'),
    field('J', 'value'),
    { name: 'volume', type: 'volume' },
    { name: 'energy', type: 'energy' },
    { name: 'ratio', type: 'expression', value: 'energy / volume * t' },
  ]
  const conditions = [{ name: 'u', type: 'displacement', on: 'all', x: `${g} * y`, y: 0, z: `${l - 1} * z` }]
  const found = await probesOf(block({ type: 'neo-hooke', mu, kappa }, { conditions, probes }))
  const I1 = 2 + g * g + l * l
  const normal = (b) => mu * l ** (-5 / 3) * (b - I1 / 3) + kappa * (l - 1)
  const [xx, yy, zz, xy] = [normal(1 + g * g), normal(1), normal(l * l), mu * l ** (-5 / 3) * g]
  const stretch = g / 2 + Math.sqrt(1 + (g * g) / 4)
  const angle = Math.atan2(at[1], at[0] + g * at[1])
  const energy = (mu / 2) * (I1 * l ** (-2 / 3) - 3) + (kappa / 2) * (l - 1) ** 2
  const expected = {
    'stress xy': xy,
    'stress zz': zz,
    'stress von-mises': Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy * xy),
    'stress pressure': -kappa * (l - 1),
    'stress max-principal': normal(stretch ** 2),
    'stress hoop': xx * Math.sin(angle) ** 2 + yy * Math.cos(angle) ** 2 - xy * Math.sin(2 * angle),
    'strain max-principal': Math.log(stretch),
    'green_strain yy': (g * g) / 2,
    'J value': l,
    volume: l,
    energy,
    ratio: energy / l,
  }
  for (const [name, value] of Object.entries(expected)) expect(found[name], name).toBeCloseTo(value, 10)
})

test('an enclosed volume warns of a cavity that does not lie along its axis', async () => {
  const layers = [{ name: 'wall', thickness: 0.2, divisions: 1 }]
  const tube = { type: 'tube', innerRadius: 1, length: 2, layers, hoopDivisions: 12, axialDivisions: 1, cell: 'hex20' }
  const alongX = (frames) =>
    oneBody(tube, STEEL, {
      parts: [{ name: 'body', mesh: tube, operations: [{ type: 'rotate', axis: [0, 1, 0], angle: 90 }] }],
      frames,
      conditions: [
        { name: 'end', type: 'fixed', on: 'body.zMin' },
        { name: 'p', type: 'pressure', on: 'body.inner', value: 0.001 },
      ],
      probes: [{ name: 'lumen', type: 'enclosed-volume', on: 'body.inner' }],
    })
  expect(messagesOf(alongX([]), 'warning')).toEqual([expect.stringMatching(/"lumen".*the volume is wrong/)])
  const framed = alongX([{ name: 'vessel', type: 'cylindrical', axis: [1, 0, 0] }])
  expect(messagesOf(framed, 'warning')).toEqual([])
  expectClose((await probesOf(framed)).lumen, 2 * Math.PI, 1e-3)
})
