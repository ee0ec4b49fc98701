import type { Project } from '../../model/schema/project'
import { holds, relative, type Check, type VerificationCase } from '../case'
import { warpedBlock } from '../distorted-cube'
import { fixedIncrements, oneBody, probesOf, type Entry } from '../models'
import { cooksMembrane, type Discretization } from '../standard-models'

const SOURCE = 'Lee, Natarajan, Hale, Taylor, Yee and Bordas (2021)'
const BRAIN = { type: 'neo-hooke', mu: 1000, kappa: 50_000 }

const METHODS = {
  FEM: 'displacement',
  CS: 'smoothed-cell',
  FS: 'smoothed-face',
  ES: 'smoothed-edge',
  NS: 'smoothed-node',
  bFS: 'smoothed-face-bubble',
  bES: 'smoothed-edge-bubble',
  MINI: 'mini',
} as const
type Method = keyof typeof METHODS
const tetrahedra = (method: Method): Discretization => ({ cell: 'tet4', formulation: METHODS[method] })

/** Eq. 28 on every face, with a twist that grows with the time. */
function twistedBar({ cell, ...section }: Discretization, across: number, along: number): Project {
  const [cosine, sine] = ['cos(pi / 3 * y * t)', 'sin(pi / 3 * y * t)']
  const motion = { x: `x * ${cosine} - z * ${sine} - x`, y: 0, z: `z * ${cosine} + x * ${sine} - z` }
  const faces = ['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax']
  return oneBody(
    { type: 'block', origin: [-0.5, 0, -0.5], size: [1, 2, 1], divisions: [across, along, across], cell },
    BRAIN,
    {
      ...fixedIncrements(4),
      conditions: faces.map((name): Entry<'conditions'> => ({
        name,
        type: 'displacement',
        on: `body.${name}`,
        ...motion,
      })),
      probes: [{ name: 'energy', type: 'energy' }],
    },
    section,
  )
}

async function cookEnergy(element: Discretization, divisions: [number, number, number]): Promise<number> {
  const cook = { material: BRAIN, thickness: 10, divisions, shear: 10 }
  return (await probesOf(cooksMembrane(cook, element, { ...fixedIncrements(1), solver: { stability: 'never' } })))
    .energy
}

/** Table 3, in J. */
const COOK = { FEM: 0.035883, CS: 0.035883, FS: 0.037302, ES: 0.039895, NS: 0.040481, bFS: 0.039329, bES: 0.041875 }

/** A cube whose nodes are moved by up to 0.3 of a cell (eq. 30), pushed on its top. */
function pushedCube({ cell, ...section }: Discretization, divisions: number, distortion: number): Project {
  const shift = (x: number, seed: number): number =>
    x > 1e-9 && x < 0.1 - 1e-9 ? x + ((distortion * 0.1) / divisions) * Math.sin(1e6 * seed) : x
  const mesh = warpedBlock(
    { size: [0.1, 0.1, 0.1], divisions: [divisions, divisions, divisions], cell },
    ([x, y, z]) => [shift(x, x + 2 * y + 3.1 * z), shift(y, 5.3 * x + y + 7 * z), shift(z, 11 * x + 13.7 * y + z)],
  )
  return oneBody(
    mesh,
    { type: 'neo-hooke', mu: 1, kappa: 100 },
    {
      selections: [0, 0.1].map((y) => ({ name: `y = ${y}`, type: 'plane', point: [0, y, 0], normal: [0, 1, 0] })),
      conditions: [
        { name: 'base', type: 'fixed', on: 'y = 0' },
        { name: 'push', type: 'pressure', on: 'y = 0.1', value: 0.5, follower: false },
      ],
      probes: [
        { name: 'energy', type: 'energy' },
        { name: 'top', type: 'displacement', component: 'y', on: 'y = 0.1', reduce: 'min' },
      ],
      solver: { stability: 'never' },
    },
    section,
  )
}

export const SMOOTHED_CASES: VerificationCase[] = [
  {
    id: '013-a',
    source: `${SOURCE}, Table 1; the energy of simple torsion in closed form`,
    async run() {
      const order: Method[] = ['NS', 'ES', 'bFS', 'FS', 'FEM']
      const energies: number[] = []
      for (const method of order) energies.push((await probesOf(twistedBar(tetrahedra(method), 2, 16))).energy)
      const listed = order.map((method, k) => `${method} ${energies[k].toFixed(0)}`).join(' < ')
      const mixed = await probesOf(twistedBar({ cell: 'tet10', formulation: 'continuous-pressure' }, 2, 8))
      return [
        holds(
          `energies in J: ${listed}`,
          energies.every((energy, k) => k === 0 || energy > energies[k - 1]),
        ),
        relative(
          'CS against FEM',
          (await probesOf(twistedBar(tetrahedra('CS'), 2, 16))).energy,
          energies.at(-1)!,
          1e-10,
        ),
        relative('energy of quadratic mixed elements, J', mixed.energy, 182.77, 0.02),
      ]
    },
  },
  {
    id: '013-b',
    source: `${SOURCE}, Table 3: Cook's membrane`,
    async run() {
      const checks: Check[] = [
        relative('reference energy by MINI, J', await cookEnergy(tetrahedra('MINI'), [24, 14, 5]), 0.039652, 0.02),
      ]
      for (const [method, energy] of Object.entries(COOK) as [Method, number][])
        checks.push(relative(`${method}: energy, J`, await cookEnergy(tetrahedra(method), [24, 14, 5]), energy, 0.05))
      return checks
    },
  },
  {
    id: '013-d',
    source: `${SOURCE}, Table 5: a distorted cube`,
    long: true,
    async run() {
      const { energy, top } = await probesOf(pushedCube({ cell: 'tet10', formulation: 'continuous-pressure' }, 6, 0))
      const checks = [
        relative('reference energy, J', energy, 3.09e-5, 0.03),
        relative('largest sinking (the paper names no point), m', top, -0.0143, 0.05),
      ]
      const order: Method[] = ['CS', 'FS', 'ES', 'bES']
      const energies: number[] = []
      for (const method of order) energies.push((await probesOf(pushedCube(tetrahedra(method), 6, 0.3))).energy)
      const isOrdered = energies.every((own, k) => k === 0 || own > energies[k - 1])
      return [...checks, holds(`distorted, the energies rise in the order ${order.join(', ')}`, isOrdered)]
    },
  },
]
