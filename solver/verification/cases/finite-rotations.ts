import { solveFor } from '../../analysis/newton'
import { planOf } from '../../analysis/prepare'
import { System } from '../../analysis/system'
import { inner } from '../../math/dense'
import { cellTypeNamed } from '../../mesh/cell-types'
import type { Project } from '../../model/schema/project'
import { InlinePool } from '../../parallel/inline-pool'
import { absolute, holds, relative, type Check, type VerificationCase } from '../case'
import { fixedIncrements, oneBody, probesAt, probesOf, solved, type Entry, type Recipe } from '../models'
import { bend, clamp } from '../shell-models'

const SOURCE = 'Ibrahimbegovic (1995)'
const FORMS = ['rotation-vector', 'quaternion'] as const
type Form = (typeof FORMS)[number]

/** The Euclidean residual and the energy norm of each iteration of the plain Newton method, in the last of equal steps. */
async function lastIterations(project: Project, steps: number, iterations: number): Promise<number[][]> {
  const plan = planOf(project)
  const system = await System.start(plan, new InlinePool())
  await system.constrain(plan.constraints[0])
  const sides = new Float64Array(plan.constraints[0].rows.length)
  const rows: number[][] = []
  for (let step = 1; step <= steps; step++) {
    const factors = plan.conditions.map(() => step / steps)
    const stage = { step: plan.steps[0], fraction: step / steps, loadFactor: step / steps, reached: [] }
    const target = { stage, sides, instant: { time: step / steps, timeStep: 1 / steps, factors, clocks: factors } }
    for (let iteration = 0; iteration < iterations; iteration++) {
      await system.linearize(target)
      const load = system.linear.rightHandSide
      const solution = (await solveFor(system, target, load, 1e-12)) as Float64Array
      rows.push([Math.sqrt(inner(load, load)), Math.abs(inner(load, solution))])
      await system.expand(solution, true)
      system.change.forEach((change, k) => (system.values[k] += change))
    }
    await system.evaluate(target)
    system.commit()
  }
  return rows.slice(-iterations)
}

/** The unit cube as six bricks round an irregular one. */
function sevenBricks(): Recipe {
  const { nodes, faces } = cellTypeNamed('hex8')
  const outer = nodes.flatMap((node) => node.map((x) => (1 + x) / 2))
  const coordinates = [...outer, ...outer.map((x, k) => 0.27 + 0.46 * x + 0.1 * Math.sin(7 * k * k + 1))]
  const shell = faces.flatMap((face) => [...face.nodes.map((a) => a + 9), ...face.nodes.map((a) => a + 1)])
  const ids = (count: number): number[] => Array.from({ length: count }, (_, k) => k + 1)
  return {
    type: 'explicit',
    nodeIds: ids(16),
    coordinates,
    cells: [{ type: 'hex8', ids: ids(7), nodes: [...shell, ...ids(16).slice(8)] }],
  }
}

async function patch(formulation: Form): Promise<Check[]> {
  const held = (ids: number[], x: boolean, y: boolean, z: boolean): [Entry<'selections'>, Entry<'conditions'>] => [
    { name: `nodes ${ids}`, type: 'ids', ids },
    { name: `hold ${ids}`, type: 'fixed', on: `nodes ${ids}`, x, y, z },
  ]
  const supports = [held([1], true, true, true), held([4], true, false, true), held([5, 8], true, false, false)]
  const project = oneBody(
    sevenBricks(),
    { type: 'linear-elastic', youngsModulus: 1000, poissonsRatio: 0.1 },
    {
      ...fixedIncrements(1),
      selections: [...supports.map(([selection]) => selection), { name: 'end', type: 'ids', ids: [2, 3, 6, 7] }],
      conditions: [
        ...supports.map(([, condition]) => condition),
        { name: 'pull', type: 'force', on: 'end', value: [250, 0, 0], distribution: 'each-node' },
      ],
      probes: [...'xyz'].map((component) => ({
        name: `u${component}`,
        type: 'displacement',
        component,
        at: [1, 1, 1],
      })),
    },
    { formulation },
  )
  const [{ ux, uy, uz }, [[first], [second]]] = [await probesOf(project), await lastIterations(project, 1, 2)]
  return [
    absolute(`${formulation}: extension`, ux, 1, 1e-9),
    ...[uy, uz].map((u, k) => absolute(`${formulation}: contraction along ${'yz'[k]}`, -u, 0.1, 1e-9)),
    absolute(`${formulation}: relative residual after one iteration`, second / first, 0, 1e-9),
  ]
}

/** Table 3: the residual and the energy. */
const ITERATIONS: Record<Form, number[][]> = {
  'rotation-vector': [
    [50, 350.9],
    [6.296e5, 1.607e4],
    [66.03, 4.306],
    [7617, 2.419],
  ],
  quaternion: [
    [50, 350.9],
    [6.299e5, 1.605e4],
    [65.85, 4.274],
    [7562, 2.381],
  ],
}

async function bent(formulation: Form): Promise<Check[]> {
  const project = bend({ cell: 'hex8', formulation }, fixedIncrements(6))
  const [{ ux, uy, uz }, rows] = [await probesOf(project), await lastIterations(project, 6, 8)]
  return [
    relative(`${formulation}: across the root's tangent`, ux, 13.642, 0.01),
    relative(`${formulation}: along it`, uy, -23.299, 0.01),
    relative(`${formulation}: out of plane`, uz, 53.206, 0.01),
    ...ITERATIONS[formulation].flatMap((row, k) =>
      row.map((norm, i) =>
        relative(`${formulation}: ${i ? 'energy' : 'residual'} of iteration ${k}`, rows[k][i], norm, 0.05),
      ),
    ),
    holds(`${formulation}: six iterations gain 20 digits of energy`, rows[6][1] < 1e-20 * rows[0][1]),
  ]
}

/** A rib along z, and a flange along x on its end. After a whole turn of the rib, the ends of the flange curl about y. */
function corkscrew(): Project {
  const faces = { root: [0, 0, 0, 0, 0, 1], left: [-5, 0, 0, 1, 0, 0], right: [6, 0, 0, 1, 0, 0] }
  const moment = (on: string, value: [number, number, number], ...steps: string[]): Entry<'conditions'> => ({
    name: on,
    type: 'moment',
    on,
    value,
    steps,
  })
  const turn = (name: string, component: string, on: string): Entry<'probes'> => ({
    name,
    type: 'field',
    field: 'rotation',
    component,
    on,
  })
  const rib: Recipe = { type: 'block', size: [1, 1, 10], divisions: [1, 1, 10] }
  return oneBody(
    rib,
    { type: 'linear-elastic', youngsModulus: 2e4, poissonsRatio: 0 },
    {
      parts: [
        { name: 'rib', mesh: rib },
        {
          name: 'flange',
          mesh: { type: 'block', origin: [-5, 0, 10], size: [11, 1, 1], divisions: [11, 1, 1] },
          touching: 'merge',
        },
      ],
      selections: [
        ...Object.entries(faces).map(([name, [x, y, z, a, b, c]]): Entry<'selections'> => ({
          name,
          type: 'plane',
          point: [x, y, z],
          normal: [a, b, c],
        })),
        { name: 'head', type: 'box', entity: 'nodes', from: [-0.1, -0.1, 9.9], to: [1.1, 1.1, 11.1] },
      ],
      conditions: [
        ...clamp('root', { cell: 'hex8', formulation: 'quaternion' }),
        moment('head', [0, 0, 1080], 'twist', 'bend'),
        moment('left', [0, 960, 0], 'bend'),
        moment('right', [0, -960, 0], 'bend'),
      ],
      steps: ['twist', 'bend'].map((name) => ({ name, type: 'static', increments: { type: 'fixed', count: 2 } })),
      solver: { stability: 'never' },
      probes: [turn('twist', 'z', 'head'), turn('curl', 'y', 'left'), turn('other', 'y', 'right')],
    },
    { formulation: 'quaternion' },
  )
}

const inBothForms = (checksOf: (form: Form) => Promise<Check[]>) => async (): Promise<Check[]> => [
  ...(await checksOf(FORMS[0])),
  ...(await checksOf(FORMS[1])),
]

export const FINITE_ROTATION_CASES: VerificationCase[] = [
  { id: '005-a', source: `${SOURCE}, §6.1: the patch test`, run: inBothForms(patch) },
  { id: '005-b', source: `${SOURCE}, Tables 3 and 4: the 45° bend`, run: inBothForms(bent) },
  {
    id: '005-c',
    source: `${SOURCE}, §6.3: the corkscrew, in four steps`,
    async run() {
      const solution = await solved(corkscrew())
      const { curl, other } = solution.summary.probes
      return [
        relative('twist of the rib', probesAt(solution, 1).twist, 2 * Math.PI, 0.1),
        relative('turn of one end of the flange', curl, Math.PI, 0.1),
        relative('turn of the other', other, -Math.PI, 0.1),
      ]
    },
  },
]
