import { beforeEach, expect, test } from 'vitest'
import { largestIn, runCalculix, runPliant, type Table } from './calculix'
import { needs } from './programs'

/** One layer of bricks in plane strain, with sets for its two long sides and a surface on each. */
function slab(name: string, first: number, [nx, nz]: number[], place: (s: number, t: number) => number[]) {
  const id = (i: number, j: number, k: number) => first + i + (nx + 1) * (j + 2 * k)
  const grid = (...[a, b, c]: number[]) =>
    Array.from({ length: a * b * c }, (_, m) => [m % a, Math.floor(m / a) % b, Math.floor(m / a / b)])
  const square = (i: number, k: number) => [id(i, 0, k), id(i + 1, 0, k), id(i + 1, 1, k), id(i, 1, k)]
  const side = (title: string, level: number, layer: number, face: string) =>
    `*NSET, NSET=${name}${title}, GENERATE\n${id(0, 0, level)}, ${id(nx, 1, level)}\n*SURFACE, NAME=S${name}${title}\n` +
    grid(nx, 1, 1)
      .map(([i]) => `${id(i, 0, layer)}, ${face}`)
      .join('\n')
  return [
    '*NODE, NSET=NALL',
    ...grid(nx + 1, 2, nz + 1).map(([i, j, k]) => {
      const [x, z] = place(i / nx, k / nz)
      return [id(i, j, k), x.toFixed(9), 0.2 * j, z.toFixed(9)].join(', ')
    }),
    `*ELEMENT, TYPE=C3D8, ELSET=${name}`,
    ...grid(nx, 1, nz).map(([i, , k]) => [id(i, 0, k), ...square(i, k), ...square(i, k + 1)].join(', ')),
    side('LOW', 0, 0, 'S1'),
    side('HIGH', nz, nz - 1, 'S2'),
    `*SOLID SECTION, ELSET=${name}, MATERIAL=M\n`,
  ].join('\n')
}

/** A rounded punch that just touches a block. */
const model = (friction: string) =>
  slab('BLOCK', 1, [40, 3], (s, t) => [4 * s - 2, t - 1]) +
  slab('PUNCH', 1001, [28, 2], (s, t) => [2 * s - 1, 0.2 * (2 * s - 1) ** 2 * (1 - t) + 0.6 * t]) +
  `*MATERIAL, NAME=M\n*ELASTIC\n100, 0.3
*SURFACE INTERACTION, NAME=I\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n5000\n${friction}
*CONTACT PAIR, INTERACTION=I, TYPE=SURFACE TO SURFACE\nSPUNCHLOW, SBLOCKHIGH
*BOUNDARY\nNALL, 2, 2\nBLOCKLOW, 1, 3\n`

const step = (x: number, z: number, more = '') => `*STEP, NLGEOM\n*STATIC\n0.125, 1, 1e-4, 0.125\n${more}
*BOUNDARY\nPUNCHHIGH, 1, 1, ${x}\nPUNCHHIGH, 3, 3, ${z}
*NODE PRINT, NSET=NALL, FREQUENCY=9999\nU\n*NODE PRINT, NSET=PUNCHHIGH, FREQUENCY=9999\nRF\n*END STEP\n`

const total = ({ rows }: Table, axis: number) => [...rows.values()].reduce((sum, row) => sum + row[axis], 0)

/** Every displacement, and the force on the punch, at the end of each step. Returns CalculiX's forces. */
async function expectAgreement(deck: string, steps: number) {
  const [tables, difference] = [runCalculix(deck, false), await runPliant(deck)]
  expect(tables).toHaveLength(2 * steps)
  const forces = tables.filter(({ quantity }) => quantity === 'forces')
  const force = Math.max(...forces.map((table) => Math.abs(total(table, 2))))
  for (const table of tables) {
    const isForce = table.quantity === 'forces'
    const error = difference(table, isForce ? force : largestIn(tables[0].rows), isForce)
    expect.soft(error, `${table.quantity} at ${table.time}`).toBeLessThan(0.03)
  }
  return { forces, difference }
}

beforeEach((context) => needs(context, 'calculix-ccx'))

test('a frictionless indentation agrees with CalculiX, and ends when the pair is removed', async () => {
  const removal = '*MODEL CHANGE, TYPE=CONTACT PAIR, REMOVE\nSPUNCHLOW, SBLOCKHIGH'
  const { forces } = await expectAgreement(model('**') + step(0, -0.1) + step(0, -0.1, removal), 2)
  expect(total(forces[0], 2)).toBeLessThan(-0.5)
})

test('sliding with friction agrees with CalculiX', async () => {
  const { forces, difference } = await expectAgreement(
    model('*FRICTION\n0.3, 5000') + step(0, -0.1) + step(0.3, -0.1),
    2,
  )
  const [drag, press] = [total(forces[1], 0), -total(forces[1], 2)]
  expect(drag / press).toBeGreaterThan(0.25)
  expect(difference(forces[1], drag, true)).toBeLessThan(0.03)
})
