import { solve } from '../../analysis/solve-in-memory'
import type { Project } from '../../model/schema/project'
import { absolute, relative, type Check, type VerificationCase } from '../case'
import { distortedCube } from '../distorted-cube'
import {
  oneBody,
  probesAt,
  probesOf,
  rollers,
  solved,
  type Draft,
  type Entry,
  type Recipe,
  type SectionDraft,
} from '../models'
import { quadraticNewton } from '../newton-order'
import { distortedSquare } from '../plane-patch'
import { FACES } from './patch-tests'

const SOURCE = 'Datta, with the constants of his input files; worked out apart from Pliant'
export const GEL = {
  type: 'hydrogel',
  mu: 1e5,
  kappa: 5e6,
  chi: 0.485,
  polymerFraction: 0.999,
  diffusivity: 1.7e-6,
  molarVolume: 1.8e-5,
  thermalEnergy: 8.3145 * 298,
}
const START: Entry<'conditions'> = { name: 'dry', type: 'initial-state' }
const bath = (face: string, more = {}): Entry<'conditions'> => ({
  name: `bath ${face}`,
  type: 'bath',
  on: `body.${face}`,
  ...more,
})

/** The unit cube or square at equilibrium, free along x and held on the faces that are listed. */
function swollen(mesh: Recipe, held: string[], section: SectionDraft, constants = {}): Promise<Record<string, number>> {
  const at: [number, number, number] = [1, 0, 0]
  const isPlane = section.plane !== undefined
  return probesOf(
    oneBody(
      mesh,
      { ...GEL, ...constants },
      {
        selections: FACES.slice(0, isPlane ? 4 : 6),
        conditions: [START, bath('xMax'), ...rollers('xMin', 'yMin', ...(isPlane ? [] : ['zMin']), ...held)],
        steps: [{ name: 'swell', type: 'equilibrium' }],
        solver: { stability: 'never' },
        probes: [
          { name: 'u', type: 'displacement', component: 'x', at },
          { name: 'stretch', type: 'expression', value: '1 + u' },
          { name: 'fraction', type: 'field', field: 'polymer_fraction', at },
          { name: 'stress', type: 'stress', component: 'zz', at },
        ],
      },
      section,
    ),
  )
}

type Mesh = [label: string, mesh: Recipe, section: SectionDraft]
const solids = (): Mesh[] => [
  ['hex8, F-bar', distortedCube('hex8'), {}],
  ['hex8, plain, at the Gauss points', distortedCube('hex8'), { formulation: 'displacement', storage: 'consistent' }],
  ['tet4', distortedCube('tet4'), {}],
]
const planes = (plane: 'strain' | 'axisymmetric'): Mesh[] =>
  (['quad4', 'tri3'] as const).map((cell) => [`${cell}, ${plane}`, distortedSquare(cell), { plane }])

async function equilibrium(
  meshes: Mesh[],
  held: string[],
  [stretch, fraction, stress, soluble, wet]: number[],
): Promise<Check[]> {
  const checks = []
  for (const [label, mesh, section] of meshes) {
    const found = await swollen(
      mesh,
      held.filter((face) => !section.plane || face !== 'zMax'),
      section,
    )
    checks.push(
      relative(`${label}: stretch`, found.stretch, stretch, 1e-4),
      relative(`${label}: polymer fraction`, found.fraction, fraction, 1e-4),
      absolute(`${label}: stress along z, kPa`, found.stress / 1000, stress, 1e-4 * Math.max(-stress, 1)),
    )
  }
  const [[, mesh]] = meshes
  return [
    ...checks,
    relative('stretch with χ = 0.1', (await swollen(mesh, held, {}, { chi: 0.1 })).stretch, soluble, 1e-4),
    relative('stretch with φ₀ = 0.5', (await swollen(mesh, held, {}, { polymerFraction: 0.5 })).stretch, wet, 1e-4),
  ]
}

const THICKNESS = 1e-3

/** A column of a bonded layer along z, with the probes `rise` and `uptake`. */
function layer(count: number, conditions: Entry<'conditions'>[], draft: Draft): Project {
  return oneBody({ type: 'block', size: [THICKNESS, THICKNESS, THICKNESS], divisions: [1, 1, count] }, GEL, {
    conditions: [START, ...rollers('xMin', 'xMax', 'yMin', 'yMax', 'zMin'), ...conditions],
    probes: [
      { name: 'rise', type: 'displacement', component: 'z', on: 'body.zMax' },
      { name: 'uptake', type: 'uptake' },
    ],
    solver: { stability: 'never' },
    ...draft,
  })
}

async function consolidation(): Promise<Check[]> {
  const time = THICKNESS ** 2 / 7.474e-10
  const times = [0.05, 0.2, 1].map((share) => 1 + share * time)
  const conditions = [
    bath('zMax', { steps: ['swell'] }),
    bath('zMax', { name: 'lower', potential: -0.01, steps: ['dry', 'settle'], amplitude: 'marks' }),
  ]
  const solution = await solved(
    layer(20, conditions, {
      // Its corners make increments end at these times.
      amplitudes: [{ name: 'marks', type: 'table', points: times.map((at) => [at, 1]) }],
      steps: [
        { name: 'swell', type: 'equilibrium' },
        { name: 'dry', type: 'transient', duration: time },
        { name: 'settle', type: 'equilibrium' },
      ],
    }),
  )
  const [first, last] = [probesAt(solution, 1).rise, solution.summary.probes.rise]
  return [0.2523, 0.5041, 0.9313].map((share, k) =>
    relative(
      `share of the change at T = ${[0.05, 0.2, 1][k]}`,
      (probesAt(solution, times[k]).rise - first) / (last - first),
      share,
      0.01,
    ),
  )
}

/** An eighth of a cube whose top is treated, so that it swells unevenly. */
function unevenCube(conditions: Entry<'conditions'>[], draft: Draft, constants = {}): Project {
  return oneBody(
    { type: 'block', size: [THICKNESS, THICKNESS, THICKNESS], divisions: [2, 2, 3] },
    { ...GEL, ...constants },
    {
      conditions: [START, ...rollers('xMin', 'yMin', 'zMin'), ...conditions],
      probes: [{ name: 'uptake', type: 'uptake' }],
      ...draft,
    },
  )
}

async function conservation(): Promise<Check[]> {
  const [influx, duration] = [0.5, 100]
  const fed = await solved(
    unevenCube([{ name: 'feed', type: 'solvent-flux', on: 'body.zMax', value: influx, steps: ['feed'] }], {
      steps: [
        { name: 'feed', type: 'transient', duration },
        { name: 'spread', type: 'transient', duration },
        { name: 'rest', type: 'equilibrium' },
      ],
    }),
  )
  const supplied = influx * duration * THICKNESS ** 2
  let drawn = 0
  const soaked = await solve(unevenCube([bath('zMax')], { steps: [{ name: 'soak', type: 'transient', duration }] }), {
    // What the bath supplies in an increment is its reaction. The potentials follow the displacements.
    onOutput: ({ frame: { time, reactions, points } }) =>
      void (drawn -= time && reactions.subarray(points.displacement!.length).reduce((a, b) => a + b)),
  })
  return [
    relative('uptake against the influx', probesAt(fed, duration).uptake, supplied, 1e-8),
    relative('once sealed, and come to rest', fed.summary.probes.uptake, supplied, 1e-8),
    relative('uptake against what a sudden bath has supplied', soaked.summary.probes.uptake, drawn, 1e-8),
  ]
}

export const GEL_CASES: VerificationCase[] = [
  {
    id: '009-a',
    source: `${SOURCE}: free swelling`,
    run: () => equilibrium([...solids(), ...planes('axisymmetric')], [], [2.34164, 0.07727, 0, 3.59643, 1.8023]),
  },
  {
    id: '009-b',
    source: `${SOURCE}: plane strain`,
    run: () => equilibrium([...solids(), ...planes('strain')], ['zMax'], [3.00773, 0.10852, -88.95, 4.90108, 2.14014]),
  },
  {
    id: '009-c',
    source: `${SOURCE}: a bonded layer`,
    run: () =>
      equilibrium([...solids(), ...planes('strain')], ['yMax', 'zMax'], [4.82858, 0.19005, -462.15, 7.94481, 2.96199]),
  },
  { id: '009-d', source: `${SOURCE}: the layer after a small step of potential`, run: consolidation },
  { id: 'gel-conservation', source: 'The balance of the solvent', run: conservation },
  {
    id: 'gel-newton',
    source: "Newton's method",
    async run() {
      const steps: Entry<'steps'>[] = [
        { name: 'soak', type: 'static', duration: 20, increments: { type: 'fixed', count: 2 } },
      ]
      const project = unevenCube([bath('zMax', { potential: -20 })], { steps }, { polymerFraction: 0.3 })
      const plain = {
        ...project,
        sections: [{ ...project.sections![0], formulation: 'displacement', storage: 'consistent' } as const],
      }
      return [...(await quadraticNewton('F-bar', project, 8)), ...(await quadraticNewton('plain', plain, 8))]
    },
  },
]
