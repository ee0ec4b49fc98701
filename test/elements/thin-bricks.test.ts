import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { prepare, readModel, solve } from '../../solver'
import { writeModel } from '../../solver/formats/write-model'
import { oneBody, probesOf, rollers } from '../../solver/verification/models'
import { pressedStack, twoBlocks } from '../../solver/verification/two-blocks'
import { block, listedCopy, meshed, shape } from '../mesh/meshing'
import { scratchFolder } from '../support/cli'
import { expectClose, STEEL } from '../support/models'

describe.each([
  ['hex16', 'thin-quadratic'],
  ['hex18', 'thin-full-quadratic'],
])('%s', (cell, order) => {
  /** A quarter of a simply supported plate of 50 × 50 × 1 under a unit pressure. Navier: w = 0.00406235 q a⁴/D. */
  async function plateStiffness(poissonsRatio, layers) {
    const conditions = [
      ...rollers('xMin', 'yMin'),
      { name: 'x', type: 'fixed', on: 'body.xMax', x: false },
      { name: 'y', type: 'fixed', on: 'body.yMax', y: false },
      { name: 'load', type: 'pressure', on: 'body.zMax', value: 1 },
    ]
    const probes = [{ name: 'w', type: 'displacement', at: [0, 0, 0.5] }]
    const material = { type: 'linear-elastic', youngsModulus: 12, poissonsRatio }
    const { w } = await probesOf(
      oneBody(block([25, 25, 1], [8, 8, layers], { cell }), material, { strain: 'small', conditions, probes }),
    )
    return (0.00406235 * 50 ** 4) / w
  }

  test("a plate bends as Navier says; Poisson's ratio takes several layers", async () => {
    expectClose(await plateStiffness(0, 1), 1, 0.005)
    // One layer cannot thin on one side and thicken on the other, so it has the modulus of plane strain.
    expectClose(await plateStiffness(0.3, 1), 0.7 / (1.3 * 0.4), 0.005)
    expectClose(await plateStiffness(0.3, 4), 1 / 0.91, 0.02)
    expectClose(await plateStiffness(0.4999, 4), 1 / 0.75, 0.05)
  })

  test.each(['contact', 'tie'])('a %s passes a uniform pressure through its top and its sides', async (joint) => {
    const sideways = twoBlocks(
      { size: [1, 1, 1], divisions: [1, 2, 3], cell },
      { size: [1, 1, 1], divisions: [1, 3, 2], cell, origin: [1, 0, 0] },
      STEEL,
      {
        conditions: [
          ...['lower.xMin', 'lower.yMin', 'lower.zMin', 'upper.yMin', 'upper.zMin'].map((on) => ({
            name: on,
            type: 'symmetry',
            on,
          })),
          { name: 'joint', type: joint, on: 'upper.xMin', against: 'lower.xMax' },
          { name: 'press', type: 'pressure', on: 'upper.xMax', value: 1 },
        ],
      },
    )
    for (const [project, axis] of [
      [pressedStack([cell, 'hex8'], joint, STEEL, 1), 2],
      [sideways, 0],
    ]) {
      const { summary, frame } = await solve({ ...project, strain: 'small' })
      expect(summary.status).toBe('converged')
      frame.points.stress.forEach((value, k) => expect(value).toBeCloseTo(k % 6 === axis ? -1 : 0, 3))
    }
  })

  test('an order operation makes them of a listed mesh, unless their thicknesses cross', () => {
    const listed = listedCopy(shape(block([2, 1, 1], [2, 1, 1])).mesh)
    const { mesh, errors } = shape(listed, [{ type: 'order', order }])
    expect([errors, mesh.nodeIds.length]).toEqual([[], cell === 'hex16' ? 26 : 30])
    const { nodes } = listed.cells[0]
    nodes.splice(0, 8, ...[0, 4, 5, 1, 3, 7, 6, 2].map((a) => nodes[a]))
    expect(shape(listed).errors).toEqual([])
    expect(shape(listed, [{ type: 'order', order }]).errors).toEqual([expect.stringMatching(/same third direction/)])
    const parts = [cell, 'hex20'].map((own, k) => ({
      name: own,
      mesh: block([1, 1, 1], [1, 1, 1], { cell: own, origin: [k, 0, 0] }),
      touching: 'merge',
    }))
    expect(meshed(parts).errors).toEqual([expect.stringMatching(/or be tied/)])
  })

  test('meshes are exported as full bricks of the same shape, and decks are refused', async () => {
    const project = oneBody(
      { type: 'curved-beam', radius: 3, angle: 90, width: 1, height: 2, hoopDivisions: 3, cell },
      STEEL,
    )
    const folder = scratchFolder()
    for (const name of ['a.msh', 'a.vtu']) {
      expect(await writeModel(join(folder, name), project)).toContainEqual(
        expect.stringMatching(/written with 20 and 27/),
      )
      expectClose(prepare((await readModel(join(folder, name))).project).volume, prepare(project).volume, 1e-12)
    }
    await writeModel(join(folder, 'a.stl'), project)
    expect(readFileSync(join(folder, 'a.stl')).readUInt32LE(80)).toBe(6 * (cell === 'hex16' ? 6 : 8) + 8 * 4)
    await expect(writeModel(join(folder, 'a.inp'), project)).rejects.toThrow(/has no brick of 1\d nodes/)
  })
})
