import type { Solution } from '../../analysis/solve-in-memory'
import { largestMagnitude, vectorAt } from '../../math/vector'
import type { CellName } from '../../model/schema/meshes'
import { absolute, holds, relative, type Check, type VerificationCase } from '../case'
import { warpedBlock } from '../distorted-cube'
import { fixedIncrements, oneBody, probesAt, rollers, solved, type Entry } from '../models'
import { pressedStack, twoBlocks, type Block } from '../two-blocks'

const STEEL = { type: 'linear-elastic', youngsModulus: 200_000, poissonsRatio: 0.3 }
const PLANE_MODULUS = 200_000 / (1 - 0.3 ** 2)

/** Compares the pressure along the edge y = 0 of the surface z = 0 with Hertz's for a line load. */
function hertzChecks(label: string, { mesh, frame, summary }: Solution, compliance: number): Check[] {
  const profile = [...mesh.nodeIds.keys()]
    .map((point) => [...vectorAt(mesh.coordinates, point), frame.points.contact_pressure![point]])
    .filter(([, y, z, pressure]) => y === 0 && z === 0 && pressure >= 0)
    .sort((a, b) => a[0] - b[0])
  // The square of an elliptic pressure is linear in x², so the middle and a node well inside the zone give its edge.
  const [[x0, , , p0], [x1, , , p1]] = profile
    .filter(([, , , pressure]) => pressure > 0.45 * profile[0][3])
    .filter((_, k, all) => k === 0 || k === all.length - 1)
  const edge = Math.sqrt((x1 ** 2 * p0 ** 2 - x0 ** 2 * p1 ** 2) / (p0 ** 2 - p1 ** 2))
  const load = (2 * summary.probes.force) / 0.1
  const halfWidth = Math.sqrt((4 * load * 10 * compliance) / Math.PI)
  return [
    relative(
      `${label}: peak pressure`,
      Math.max(...profile.map((row) => row[3])),
      (2 * load) / (Math.PI * halfWidth),
      0.03,
    ),
    relative(`${label}: half width, from the pressure`, edge, halfWidth, 0.03),
    relative(`${label}: half width, from the area in contact`, summary.probes.area / 0.1, halfWidth, 0.03),
  ]
}

const TOTALS: Entry<'probes'>[] = [
  { name: 'force', type: 'contact', of: 'touch' },
  { name: 'area', type: 'contact', of: 'touch', measure: 'area' },
]
const HALF_SPACE: Block = { size: [3, 0.1, 3], divisions: [150, 1, 14], grading: [60, 1, 1 / 150], origin: [0, 0, -3] }

async function rigidRoller(): Promise<Check[]> {
  const conditions: Entry<'conditions'>[] = [
    ...rollers('xMin', 'yMin', 'yMax', 'zMin'),
    {
      name: 'touch',
      type: 'rigid-cylinder',
      on: 'body.zMax',
      origin: [0, 0, 10],
      axis: [0, 1, 0],
      radius: 10,
      movement: [0, 0, -0.006],
    },
  ]
  const solution = await solved(
    oneBody({ type: 'block', ...HALF_SPACE }, STEEL, {
      ...fixedIncrements(2),
      strain: 'small',
      conditions,
      probes: TOTALS,
    }),
  )
  return hertzChecks('rigid roller', solution, 1 / PLANE_MODULUS)
}

/** A block whose lower face is bent to the roller's radius, pressed on by a force, with a mesh unlike the other's. */
async function elasticRoller(): Promise<Check[]> {
  const roller: Block = { size: [3, 0.1, 3], divisions: [50, 1, 8], grading: [60, 1, 150], cell: 'hex20' }
  const plane = (name: string, point: [number, number, number], axis: number): Entry<'selections'> => ({
    name,
    type: 'plane',
    point,
    normal: [+(axis === 0), +(axis === 1), +(axis === 2)],
  })
  const project = twoBlocks(HALF_SPACE, roller, STEEL, {
    ...fixedIncrements(2),
    strain: 'small',
    selections: [
      plane('cut', [0, 0, 0], 0),
      plane('front', [0, 0, 0], 1),
      plane('back', [0, 0.1, 0], 1),
      plane('top', [0, 0, 3], 2),
      { name: 'tread', type: 'surface', point: [1, 0.05, 0.05], within: 'upper' },
    ],
    conditions: [
      ...['lower.zMin', 'cut', 'front', 'back'].map((on): Entry<'conditions'> => ({ name: on, type: 'symmetry', on })),
      { name: 'touch', type: 'contact', on: 'lower.zMax', against: 'tread' },
      { name: 'press', type: 'force', on: 'top', value: [0, 0, -10] },
    ],
    probes: TOTALS,
  })
  project.parts![1].mesh = warpedBlock(roller, ([x, y, z]) => [x, y, z + ((1 - z / 3) * x * x) / 20])
  return hertzChecks('elastic roller', await solved(project), 2 / PLANE_MODULUS)
}

const PAIRS: [CellName, CellName][] = [
  ['hex8', 'hex8'],
  ['tet4', 'hex8'],
  ['hex20', 'tet10'],
  ['hex27', 'hex20'],
  ['wedge15', 'wedge6'],
]

/** At finite strain, with sideways spreading. The true stress is the pressure everywhere. */
async function stackPatch(joint: 'contact' | 'tie'): Promise<Check[]> {
  const checks: Check[] = []
  for (const cells of PAIRS) {
    const { points } = (await solved(pressedStack(cells, joint, { type: 'neo-hooke', mu: 1, kappa: 5 }, 0.3))).frame
    const misses = points.stress!.map((value, k) => value + (k % 6 === 2 ? 0.3 : 0))
    checks.push(absolute(`${cells.join(' under ')}: relative error in stress`, largestMagnitude(misses) / 0.3, 0, 1e-6))
  }
  return checks
}

/** A block is pressed on a base, dragged along it over several cells, and pushed back a little and then far. */
async function slidingBlock(isRigid: boolean): Promise<Check[]> {
  const steps = ['press', 'drag', 'ease', 'return']
  const touch = { name: 'touch', on: 'upper.zMin', friction: 0.3 }
  const solution = await solved(
    twoBlocks(
      { size: [6, 2, 1], divisions: [9, 3, 1], origin: [-1, -0.5, -1] },
      { size: [1, 1, 0.2], divisions: [4, 4, 2] },
      STEEL,
      {
        steps: steps.map((name) => ({ name, type: 'static' })),
        amplitudes: [
          {
            name: 'travel',
            type: 'table',
            points: [
              [1, 0],
              [2, 3],
              [3, 3 - 1e-5],
              [4, 1],
            ],
          },
        ],
        conditions: [
          { name: 'base', type: 'fixed', on: 'lower.zMin' },
          isRigid
            ? { ...touch, type: 'rigid-plane', point: [0, 0, 0], normal: [0, 0, 1] }
            : { ...touch, type: 'contact', against: 'lower.zMax' },
          { name: 'weight', type: 'force', on: 'upper.zMax', value: [0, 0, -100] },
          { name: 'hand', type: 'displacement', on: 'upper.zMax', x: 1, y: 0, amplitude: 'travel' },
        ],
        probes: [{ name: 'pull', type: 'reaction', on: 'upper.zMax', component: 'x' }],
      },
    ),
  )
  const label = isRigid ? 'on a rigid plane' : 'on a block'
  const eased = probesAt(solution, 3).pull
  return [
    relative(`${label}: force while dragged`, probesAt(solution, 2).pull, 30, 0.005),
    holds(`${label}: it sticks when the hand eases off`, eased > 0 && eased < 29.9),
    relative(`${label}: force on the way back`, probesAt(solution, 4).pull, -30, 0.005),
  ]
}

export const CONTACT_CASES: VerificationCase[] = [
  {
    id: 'hertz',
    source: 'Hertz (1882): a roller on a half-space, in plane strain',
    run: async () => [...(await rigidRoller()), ...(await elasticRoller())],
  },
  {
    id: 'contact-patch',
    source: 'A uniform pressure across unlike meshes (Taylor and Papadopoulos 1991)',
    run: () => stackPatch('contact'),
  },
  { id: 'tie-patch', source: 'A uniform stress across unlike meshes', run: () => stackPatch('tie') },
  {
    id: 'sliding-block',
    source: "Coulomb's law",
    run: async () => [...(await slidingBlock(true)), ...(await slidingBlock(false))],
  },
]
