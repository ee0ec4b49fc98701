// Yosibash and Priel (2011), §3, in kPa. Each traction is P·N of the exact motion.
import { degrees, radians } from '../../math/vector'
import type { Project } from '../../model/schema/project'
import { absolute, holds, relative, type Check, type VerificationCase } from '../case'
import { oneBody, probesOf, rollers, solved, type Draft, type Entry, type MaterialConstants } from '../models'

const SOURCE = 'Yosibash and Priel (2011)'
const [C1, K] = [27, 200 / 3]
const MATRIX = { type: 'neo-hooke', mu: 2 * C1, kappa: K }

type Value = number | string
/** The first Piola–Kirchhoff stress; its other components are zero. */
type Piola = Partial<Record<'xx' | 'yy' | 'zz' | 'yz' | 'zy', Value>>

/** Fibres at ±β from x, in a plane that is turned by φ about it. */
function tissue(beta: number, phi: number): MaterialConstants {
  const [b, f] = [radians(beta), radians(phi)]
  const fibres = [1, -1].map((sign) => ({
    angle: degrees(Math.atan2(-Math.sin(b) * Math.sin(f), sign * Math.cos(b))),
    elevation: degrees(Math.asin(Math.sin(b) * Math.cos(f))),
    k1: 0.64,
    k2: 3.5,
  }))
  return { ...MATRIX, type: 'holzapfel-gasser-ogden', fibres, invariants: 'isochoric', tensionTest: 'stretch' }
}

/** One element, held at its base. */
function cube(
  material: MaterialConstants,
  P: Piola,
  order: number,
  base: number,
  draft: Draft,
  more: Entry<'conditions'>[] = [],
): Project {
  const { xx = 0, yy = 0, zz = 0, yz = 0, zy = 0 } = P
  const tractions: Record<string, Value[]> = {
    xMin: [xx, 0, 0],
    xMax: [xx, 0, 0],
    yMin: [0, yy, zy],
    yMax: [0, yy, zy],
    zMax: [0, yz, zz],
  }
  const loads = Object.entries(tractions).map(([face, vector]): Entry<'conditions'> => {
    const [x, y, z] = vector.map((entry) => (face.endsWith('Min') ? `-(${entry})` : entry))
    return { name: face, type: 'traction', on: `body.${face}`, value: [x, y, z] }
  })
  return oneBody(
    { type: 'block', origin: [0, 0, base], size: [2, 2, 2], divisions: [1, 1, 1] },
    material,
    { conditions: [{ name: 'base', type: 'fixed', on: 'body.zMin' }, ...loads, ...more], ...draft },
    { formulation: 'hierarchical', order },
  )
}

/** The motion (0, shear Z, extension Z) is in the space of every order. */
async function uniform(
  label: string,
  material: MaterialConstants,
  P: Piola,
  shear: number,
  extension: number,
): Promise<Check[]> {
  const exact = [0, `${shear} * z`, `${extension} * z`].map((value) => ({ value }))
  const checks = []
  for (const order of [1, 3]) {
    const { error } = await probesOf(cube(material, P, order, 0, { probes: [{ name: 'error', type: 'error', exact }] }))
    checks.push(absolute(`${label}, p = ${order}: L2 error in displacement`, error, 0, 1e-6))
  }
  return checks
}

function stretched(a: Value): Piola {
  const side = `2 / 3 * ${C1} * ((${a})^(-2 / 3) - (${a})^(4 / 3)) + ${K} * ((${a})^2 - (${a}))`
  return { xx: side, yy: side, zz: `4 / 3 * ${C1} * ((${a})^(1 / 3) - (${a})^(-5 / 3)) + ${K} * (${a} - 1)` }
}

const [SINE, COSINE] = [0.5, Math.sqrt(0.75)]

function sheared(share: Value): Required<Piola> {
  const [s, c] = [`sin(${share} * pi / 6)`, `cos(${share} * pi / 6)`]
  return {
    xx: `${K} * ${c} * (${c} - 1)`,
    yy: `${K} * ${c} * (${c} - 1)`,
    yz: `${2 * C1} * ${s} * ${c}^(-2 / 3)`,
    zy: `${2 * C1} * ${s} * ${c}^(-5 / 3) - ${K} * ${s} * (${c} - 1)`,
    zz: `${2 * C1} * (${c}^(1 / 3) - ${c}^(-5 / 3)) + ${K} * (${c} - 1)`,
  }
}

/** Dead loads that rose in proportion would topple the cube, so they reach their end along the path of problem B. */
function byWayOfShear(end: Required<Piola>): Piola {
  const keys = Object.keys(end) as (keyof Piola)[]
  return Object.fromEntries(
    keys.map((key) => [key, `${sheared('t')[key]} + t^4 * (${end[key]} - (${sheared(1)[key]}))`]),
  )
}

export const P_VERSION_CASES: VerificationCase[] = [
  {
    id: '018-a',
    source: `${SOURCE}, problem A: confined stretch`,
    run: async () => [
      ...(await uniform('a = 1.5', MATRIX, stretched('1 + t / 2'), 0, 0.5)),
      ...(await uniform('a = 2', MATRIX, stretched('1 + t'), 0, 1)),
    ],
  },
  {
    id: '018-b',
    source: `${SOURCE}, problem B: shear by 30°`,
    run: () => uniform('θ = 30°', MATRIX, sheared('t'), SINE, COSINE - 1),
  },
  {
    id: '018-c',
    source: `${SOURCE}, problem C: a tube under follower tension`,
    async run() {
      const wall = { innerRadius: 10, length: 10, angle: 90, layers: [{ name: 'wall', thickness: 10, divisions: 1 }] }
      const draft: Draft = {
        conditions: [
          ...rollers('start', 'end', 'zMin', 'zMax'),
          ...['inner', 'outer'].map((name): Entry<'conditions'> => ({
            name,
            type: 'pressure',
            on: `body.${name}`,
            value: -33.646415,
          })),
        ],
        probes: [
          { name: 'energy', type: 'energy' },
          { name: 'error', type: 'error', exact: [{ value: '0.2 * x' }, { value: '0.2 * y' }, { value: 0 }] },
        ],
      }
      const mesh = { type: 'tube', ...wall, hoopDivisions: 1, axialDivisions: 1 } as const
      const { energy, error } = await probesOf(oneBody(mesh, MATRIX, draft, { formulation: 'hierarchical', order: 8 }))
      return [
        relative('energy of one element of order 8', energy, 17920.69, 1e-5),
        absolute('L2 error in displacement', error, 0, 1e-5),
      ]
    },
  },
  {
    id: '018-d',
    source: `${SOURCE}, problem D: a body force`,
    async run() {
      const ENERGY = 95.532801
      const force = `-(2 / 9 * ${C1} * z^(-5 / 6) + 10 / 9 * ${C1} * z^(-11 / 6) + ${K / 2} / sqrt(z))`
      const draft: Draft = {
        probes: [
          { name: 'top', type: 'displacement', component: 'z', at: [0.7, 1.1, 3] },
          { name: 'error', type: 'error', exact: [{ value: 0 }, { value: 0 }, { value: '2 / 3 * z^1.5 + 1 / 3 - z' }] },
        ],
        solver: { orderStudy: true },
      }
      const weight = { name: 'weight', type: 'body-force', on: 'all', value: [0, 0, force] } as Entry<'conditions'>
      const { orders } = (await solved(cube(MATRIX, stretched('sqrt(z)'), 8, 1, draft, [weight]))).summary
      const { energy, probes } = orders!.at(-1)!
      const gains = orders!.slice(1).map((row, k) => orders![k].probes.error / row.probes.error)
      const { error: estimate, energy: coarse } = orders![1]
      return [
        relative('top displacement', probes.top, 0.797435, 1e-5),
        relative('energy', energy, ENERGY, 1e-5),
        holds('each order divides the L2 error by 3 or more', Math.min(...gains) > 3),
        relative(
          'estimated against true error in energy at p = 2',
          estimate!,
          Math.sqrt(Math.abs(1 - coarse / ENERGY)),
          0.05,
        ),
      ]
    },
  },
  {
    id: '018-e',
    source: `${SOURCE}, problem F: confined stretch with fibres`,
    run: () =>
      uniform(
        'a = 1.5',
        tissue(60, 30),
        { xx: 32.574512, yy: 32.524393, zz: 56.60073, yz: -0.260429, zy: -0.390643 },
        0,
        0.5,
      ),
  },
  {
    id: '018-f',
    source: `${SOURCE}, problem G: shear with fibres`,
    run: () =>
      uniform(
        'θ = 30°',
        tissue(60, -30),
        byWayOfShear({ xx: -8.250454, yy: -7.981746, zz: -26.150191, yz: 31.347697, zy: 40.222998 }),
        SINE,
        COSINE - 1,
      ),
  },
]
