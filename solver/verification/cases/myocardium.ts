import type { Solution } from '../../analysis/solve-in-memory'
import type { Project } from '../../model/schema/project'
import { absolute, holds, relative, type Check, type VerificationCase } from '../case'
import { distortedCube } from '../distorted-cube'
import { fixedIncrements, oneBody, probesOf, rollers, solved, type Draft, type Entry } from '../models'
import { quadraticNewton } from '../newton-order'
import type { Discretization } from '../standard-models'
import unstructuredCube from '../unstructured-cube.json'
import { FACES } from './patch-tests'

const SOURCE = 'Tran, Martonová and Leyendecker'
const VARIANTS = {
  tet: { cell: 'tet4', formulation: 'displacement' },
  FS: { cell: 'tet4', formulation: 'smoothed-face' },
  NS: { cell: 'tet4', formulation: 'smoothed-node' },
  FSNS: { cell: 'tet4', formulation: 'smoothed-face-node' },
  hex: { cell: 'hex8', formulation: 'displacement' },
} satisfies Record<string, Discretization>
type Variant = keyof typeof VARIANTS

/** In kPa, mm, mV and s. */
const DIELECTRIC = { type: 'neo-hooke', mu: 2000, kappa: 2000, permittivity: 1 }
export const MUSCLE = {
  type: 'holzapfel-ogden',
  ...{
    kappa: 1000,
    a: 1.665,
    b: 1.237,
    af: 7.822,
    bf: 0.008,
    as: 0,
    bs: 0,
    afs: 1.342,
    bfs: 9.178,
    tensionOnly: false,
  },
  ...{ activity: 'excitable', conductivity: 10, tensionPerPotential: 0.005 },
}

const STRETCHES: Entry<'probes'>[] = [...'xz'].flatMap((component): Entry<'probes'>[] => [
  { name: `u${component}`, type: 'displacement', component, at: [1, 1, 1] },
  { name: `along ${component}`, type: 'expression', value: `1 + u${component}` },
])

/** The distorted unit cube on rollers. */
function freeCube(
  { cell, ...section }: Discretization,
  material: typeof DIELECTRIC | typeof MUSCLE,
  conditions: Entry<'conditions'>[],
  draft: Draft = {},
): Project {
  const all = [...rollers('xMin', 'yMin', 'zMin'), ...conditions]
  return oneBody(
    distortedCube(cell),
    material,
    { selections: FACES, conditions: all, probes: STRETCHES, ...draft },
    section,
  )
}

function paperCube(
  { cell, ...section }: Discretization,
  material: typeof DIELECTRIC | typeof MUSCLE,
  draft: Draft,
): Project {
  const mesh = { type: 'block', size: [10, 10, 10], divisions: [5, 5, 5], cell } as Entry<'parts'>['mesh']
  return oneBody(
    mesh,
    material,
    { solver: { stability: 'never' }, ...draft },
    { ...section, frame: draft.frames?.[0].name },
  )
}

/** The paper's patch and supports are only in a lost figure. Here it is the middle 6 × 6 mm, and the back is fixed. */
const pressedCube = (element: Discretization): Project =>
  paperCube(element, DIELECTRIC, {
    ...fixedIncrements(4),
    selections: [{ name: 'patch', type: 'box', from: [2, 2, 9.9], to: [8, 8, 10.1] }],
    conditions: [
      { name: 'back', type: 'fixed', on: 'body.zMin' },
      { name: 'ground', type: 'ground', on: 'body.zMin' },
      { name: 'patch', type: 'voltage', on: 'patch', value: 100 },
    ],
    probes: [{ name: 'motion', type: 'displacement', on: 'patch' }],
  })

const sideAt = (
  name: string,
  point: [number, number, number],
  normal: [number, number, number],
): Entry<'selections'> => ({ name, type: 'plane', point, normal })

/**
 * The paper's region is only in a lost figure; here it is a quarter of the cube. Its tetrahedra are unstructured, and so are
 * these, which Gmsh made with 5 × 5 squares on each face: those of a regular grid hardly lock in this layered motion. The brick
 * is Abaqus's fully integrated one, which averages the dilatation.
 */
function beatingCube(element: Discretization): Project {
  const steps = (name: string, duration: number, count: number): Entry<'steps'> => ({
    name,
    type: 'transient',
    duration,
    increments: { type: 'fixed', count },
  })
  const isBrick = element.cell === 'hex8'
  const project = paperCube(isBrick ? { ...element, formulation: 'mean-dilatation' } : element, MUSCLE, {
    selections: [
      ...[sideAt('front', [0, 0, 0], [0, 0, 1]), sideAt('back', [0, 0, 10], [0, 0, 1])],
      ...[sideAt('bottom', [0, 0, 0], [0, 1, 0]), sideAt('top', [0, 10, 0], [0, 1, 0])],
      { name: 'region', type: 'box', entity: 'nodes', from: [-1, -1, -1], to: [5, 5, 11] },
    ],
    frames: [{ name: 'wall', type: 'wall', inner: 'front', outer: 'back', axis: [-1, 0, 0] }],
    conditions: [
      { name: 'top', type: 'fixed', on: 'top' },
      { name: 'start', type: 'membrane-potential', on: 'region', value: -60, steps: ['start'] },
    ],
    steps: [steps('start', 0.001, 1), steps('beat', 0.075, 30)],
    probes: [{ name: 'motion', type: 'displacement', on: 'bottom' }],
  })
  return isBrick ? project : { ...project, parts: [{ name: 'body', mesh: unstructuredCube as Entry<'parts'>['mesh'] }] }
}

async function orderings(modelOf: (element: Discretization) => Project): Promise<Check[]> {
  const runs = {} as Record<Variant, Solution['history']>
  for (const name of Object.keys(VARIANTS) as Variant[]) runs[name] = (await solved(modelOf(VARIANTS[name]))).history
  const last = (name: Variant): number => runs[name].at(-1)!.probes.motion
  const ratios = Object.keys(runs)
    .map((name) => `${name} ${(last(name as Variant) / last('hex')).toFixed(3)}`)
    .join(', ')
  const miss = (name: Variant): number => Math.abs(last(name) / last('hex') - 1)
  return [
    holds(
      `tet < FS < FSNS < NS: ${ratios}`,
      last('tet') < last('FS') && last('FS') < last('FSNS') && last('FSNS') < last('NS'),
    ),
    holds('the brick lies between FS and NS', last('FS') < last('hex') && last('hex') < last('NS')),
    holds(
      'FSNS is the nearest to the brick',
      (['tet', 'FS', 'NS'] as const).every((name) => miss('FSNS') < miss(name)),
    ),
  ]
}

async function inEachVariant(checksOf: (element: Discretization) => Promise<Check[]>): Promise<Check[]> {
  const checks = []
  for (const [name, element] of Object.entries(VARIANTS))
    checks.push(...(await checksOf(element)).map((check) => ({ ...check, quantity: `${name}: ${check.quantity}` })))
  return checks
}

async function singleCell(): Promise<Check[]> {
  const { history } = await solved(
    oneBody({ type: 'block', size: [1, 1, 1], divisions: [1, 1, 1] }, MUSCLE, {
      conditions: [
        { name: 'held', type: 'fixed', on: 'all' },
        { name: 'start', type: 'membrane-potential', on: 'all', value: -60, steps: ['start'] },
      ],
      steps: [
        { name: 'start', type: 'transient', duration: 1e-6, increments: { type: 'fixed', count: 1 } },
        { name: 'beat', type: 'transient', duration: 0.12, increments: { type: 'automatic', maximum: 0.004 } },
      ],
      probes: [{ name: 'tension', type: 'field', field: 'active_tension', on: 'all' }],
    }),
  )
  const peak = history.reduce((best, row) => (row.probes.tension > best.probes.tension ? row : best))
  return [
    absolute('one cell: peak tension, kPa', peak.probes.tension, 0.498, 5e-4),
    absolute('one cell: its time, ms', 1000 * peak.time, 79, 3),
  ]
}

export const MYOCARDIUM_CASES: VerificationCase[] = [
  { id: '010-a', source: `${SOURCE}, §5.1: the dielectric cube`, run: () => orderings(pressedCube) },
  { id: '010-b', source: `${SOURCE}, §5.2: the myocardial cube`, run: () => orderings(beatingCube) },
  {
    id: '010-c',
    source: `${SOURCE}: the dielectric in a uniform field, worked out apart from Pliant`,
    run: () =>
      inEachVariant(async (element) => {
        // The cube is a tenth of the paper's.
        const conditions: Entry<'conditions'>[] = [
          { name: 'ground', type: 'ground', on: 'body.zMin' },
          { name: 'electrode', type: 'voltage', on: 'body.zMax', value: 10 },
        ]
        const { history } = await solved(freeCube(element, DIELECTRIC, conditions, fixedIncrements(2)))
        return [
          [1.002809, 0.996491],
          [1.011644, 0.985496],
        ].flatMap(([lateral, thickness], k) => [
          absolute(`lateral stretch at ${50 * (k + 1)} mV`, history[k].probes['along x'], lateral, 1e-6),
          absolute(`thickness stretch at ${50 * (k + 1)} mV`, history[k].probes['along z'], thickness, 1e-6),
        ])
      }),
  },
  {
    id: '010-d',
    source: `${SOURCE}: free muscle held at 20 mV, and one cell, worked out apart from Pliant`,
    run: async () => [
      ...(await inEachVariant(async (element) => {
        const checks = []
        for (const [tensionOnly, along, across] of [
          [false, 0.98614, 1.00692],
          [true, 0.918, 1.04363],
        ] as const) {
          const held: Entry<'conditions'> = { name: 'clamp', type: 'membrane-potential', on: 'all', value: 20 }
          const draft: Draft = { steps: [{ name: 'rest', type: 'equilibrium' }], solver: { stability: 'never' } }
          const found = await probesOf(freeCube(element, { ...MUSCLE, tensionOnly }, [held], draft))
          const label = tensionOnly ? 'tension-only fibres' : 'as printed'
          checks.push(
            relative(`${label}, fibre stretch`, found['along x'], along, 1e-4),
            relative(`${label}, cross stretch`, found['along z'], across, 1e-4),
          )
        }
        return checks
      })),
      ...(await singleCell()),
    ],
  },
  {
    id: 'muscle-newton',
    source: "Newton's method with a consistent tangent converges quadratically",
    async run() {
      const stimulus: Entry<'conditions'> = { name: 'pulse', type: 'stimulus', on: 'corner', duration: 0.004 }
      const draft: Draft = {
        selections: [
          ...FACES,
          { name: 'corner', type: 'box', entity: 'elements', from: [0, 0, 0], to: [0.7, 0.7, 0.7] },
        ],
        steps: [{ name: 'beat', type: 'transient', duration: 0.006, increments: { type: 'fixed', count: 2 } }],
      }
      const strong = { ...MUSCLE, tensionPerPotential: 0.1 }
      return [
        ...(await quadraticNewton('FSNS', freeCube(VARIANTS.FSNS, strong, [stimulus], draft))),
        ...(await quadraticNewton(
          'three-field',
          freeCube({ cell: 'hex8', formulation: 'three-field' }, strong, [stimulus], draft),
        )),
      ]
    },
  },
]
