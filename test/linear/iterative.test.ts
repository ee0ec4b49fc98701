import { describe, expect, test } from 'vitest'
import { planOf } from '../../solver/analysis/prepare'
import { numberEquations, patternOf } from '../../solver/analysis/assembly/equations'
import { solve } from '../../solver/analysis/solve-in-memory'
import { forecastFactor } from '../../solver/linear/forecast'
import { buildAssemblyTree, factorSize } from '../../solver/linear/ordering/assembly-tree'
import { SolverChoice } from '../../solver/linear/solver-choice'
import { InlinePool } from '../../solver/parallel/inline-pool'
import { fixedIncrements, rollers } from '../../solver/verification/models'
import { block, expectClose, STEEL } from '../support/models'

const clamp = { name: 'base', type: 'fixed', on: 'body.zMin' }
const shear = { name: 'load', type: 'traction', on: 'body.zMax', value: [10, 0, 30] }

const sheared = (cells, { material = STEEL, cell = 'hex8', conditions = [clamp, shear], section = {} } = {}) =>
  block(
    material,
    { strain: 'small', conditions, ...fixedIncrements(1) },
    { divisions: [cells, cells, cells], cell },
    section,
  )

function distance({ frame: first }, { frame: second }) {
  const [a, b] = [first.points.displacement, second.points.displacement]
  return a.reduce((most, u, k) => Math.max(most, Math.abs(u - b[k])), 0) / b.reduce((most, u) => Math.max(most, u), 0)
}

function patternFor(project) {
  const { terms, unknowns, constraints } = planOf(project)
  return patternOf(terms, numberEquations(terms, unknowns, constraints[0].elimination))
}

describe.each(['multigrid', 'jacobi-cg', 'bicgstab', 'gmres'])('%s', (solver) => {
  test.each([
    ['hex8', 8],
    ['tet10', 4],
  ])("gives Hooke's uniaxial state on %s", async (cell, cells) => {
    const conditions = [...rollers('xMin', 'yMin', 'zMin'), { ...shear, value: [0, 0, 200] }]
    const { summary, mesh, frame } = await solve(sheared(cells, { cell, conditions }), { solver, threads: 1 })
    expect(summary.solver.name).toBe(solver)
    const strains = [-0.3e-3, -0.3e-3, 1e-3]
    const errors = frame.points.displacement.map((u, k) => Math.abs(u - strains[k % 3] * mesh.coordinates[k]))
    expect(Math.max(...errors)).toBeLessThan(1e-11)
  })

  test('does not solve a balanced load on a body that hangs on a hinge', async () => {
    const mesh = (origin) => ({ type: 'block', size: [1, 1, 1], divisions: [5, 5, 5], origin })
    const project = {
      ...sheared(5, { conditions: [clamp, shear] }),
      parts: [
        { name: 'body', mesh: mesh([0, 0, 0]), touching: 'merge' },
        { name: 'flap', mesh: mesh([1, 1, 0]) },
      ],
    }
    expect((await solve(project, { solver, threads: 1 })).summary.status).toBe('failed')
  })
})

test.each(['multigrid', 'bicgstab'])('%s follows the direct solver under a follower pressure', async (solver) => {
  const conditions = [clamp, { name: 'push', type: 'pressure', on: 'body.xMin', value: 0.15 }]
  const rubber = { type: 'neo-hooke', mu: 1, kappa: 5 }
  const project = block(rubber, { conditions, ...fixedIncrements(2) }, { divisions: [7, 7, 7] })
  const [iterated, direct] = [await solve(project, { solver }), await solve(project, { solver: 'direct' })]
  expect(iterated.summary.solver.iterations).toBeGreaterThan(0)
  expect(distance(iterated, direct)).toBeLessThan(1e-7)
})

test('multigrid takes about as many iterations on a finer mesh, and the diagonal twice as many', async () => {
  const count = async (solver, cells) => (await solve(sheared(cells), { solver })).summary.solver.iterations
  expect((await count('multigrid', 18)) / (await count('multigrid', 9))).toBeLessThan(1.4)
  expect((await count('jacobi-cg', 18)) / (await count('jacobi-cg', 9))).toBeGreaterThan(1.7)
})

test('multigrid on two threads repeats its bits, and agrees with the direct solver', async () => {
  const run = (solver) => solve(sheared(16), { solver, threads: 2 })
  const [first, second] = [await run('multigrid'), await run('multigrid')]
  expect(second.frame.points.displacement).toEqual(first.frame.points.displacement)
  expect(distance(first, await run('direct'))).toBeLessThan(1e-8)
})

describe('the automatic choice', () => {
  test('takes multigrid for a large bulky model, and the direct solver for a slender one', () => {
    const nameFor = (divisions) => {
      const choice = new SolverChoice('automatic', new InlinePool())
      choice.choose(patternFor(block(STEEL, { conditions: [clamp] }, { divisions })), true)
      return choice.summary.name
    }
    expect([nameFor([30, 30, 30]), nameFor([600, 3, 3])]).toEqual(['multigrid', 'direct'])
  })

  test('changes to the direct solver where multigrid stalls, and says so', async () => {
    const material = { type: 'linear-elastic', youngsModulus: 1e4, poissonsRatio: 0.49999 }
    const project = sheared(24, { material })
    const events = []
    const automatic = await solve(project, { onEvent: (event) => event.type === 'solver' && events.push(event.solver) })
    expect(events).toEqual(['multigrid', 'direct'])
    expect(automatic.summary.solver.fallback).toMatch(/stalled/)
    const vertical = automatic.frame.points.reaction.reduce((sum, force, k) => (k % 3 === 2 ? sum + force : sum), 0)
    expectClose(vertical, -30, 1e-7)
  })

  test('refuses a model that will not fit before it allocates anything, and names what would', () => {
    const pattern = patternFor(sheared(24))
    const attempt = (setting, megabytes) => () =>
      new SolverChoice(setting, new InlinePool(), { availableBytes: () => megabytes * 1e6 }).choose(pattern, true)
    expect(attempt('automatic', 120)).not.toThrow()
    expect(attempt('automatic', 10)).toThrow(/memory/)
    expect(attempt('direct', 120)).toThrow(expect.objectContaining({ remedy: expect.stringMatching(/multigrid/) }))
  })

  test('forecasts the size of a factor within a factor of 1.6', () => {
    for (const divisions of [
      [20, 20, 20],
      [60, 60, 3],
    ]) {
      const pattern = patternFor(block(STEEL, { conditions: [clamp] }, { divisions }))
      const ratio = forecastFactor(pattern).entries / factorSize(buildAssemblyTree(pattern)).entries
      expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(1.6))
    }
  })
})
