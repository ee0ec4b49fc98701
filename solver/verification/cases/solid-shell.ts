import { elementEigenvalues } from '../../analysis/element-matrix'
import type { Project } from '../../model/schema/project'
import { absolute, holds, relative, type VerificationCase } from '../case'
import { warpedBlock } from '../distorted-cube'
import { oneBody, probesAt, solved, type Entry, type Recipe } from '../models'

const SOURCE = 'Zwecker, Klinkel and Müller'
const LAMBDA = 2.49256777
const SHEAR = 0.05086873
/** In mm, N and MPa. */
const VACUUM = 8.854e-12
const OGDEN = {
  type: 'coupled-ogden',
  terms: [
    [0.00592, 1.293],
    [0.0582, 2.325],
    [-0.0161, 2.561],
  ].map(([mu, alpha]) => ({ mu, alpha })),
  lambda: LAMBDA,
}
const TABLE = [
  0.0011, 0.0031, 0.0072, 0.011, 0.018, 0.02, 0.021, 0.027, 0.034, 0.05, 0.062, 0.075, 0.085, 0.087, 0.097, 0.1, 0.1,
  5.7,
]
const SHELL = { formulation: 'solid-shell', thicknessDirection: 'z' } as const

const [LENGTH, LAYER] = [100, 0.5]

/** Two layers of a strip of unit width. Each gets the voltage in turn, and loses it again. */
function actuator(voltage: number): Project {
  const pulse = (name: string, peak: number): Entry<'amplitudes'> => ({
    name,
    type: 'table',
    points: [
      [peak - 1, 0],
      [peak, 1],
      [peak + 1, 0],
    ],
  })
  return oneBody(
    { type: 'block', size: [LENGTH, 1, 2 * LAYER], divisions: [40, 1, 2] },
    { ...OGDEN, permittivity: 4 * VACUUM, vacuumPermittivity: VACUUM },
    {
      selections: [{ name: 'middle', type: 'plane', entity: 'nodes', point: [0, 0, LAYER], normal: [0, 0, 1] }],
      amplitudes: [pulse('zMin', 1), pulse('zMax', 3)],
      conditions: [
        { name: 'root', type: 'fixed', on: 'body.xMin' },
        { name: 'ground', type: 'ground', on: 'middle' },
        ...['zMin', 'zMax'].map((name): Entry<'conditions'> => ({
          name,
          type: 'voltage',
          on: `body.${name}`,
          value: voltage,
          amplitude: name,
        })),
      ],
      steps: ['up', 'back', 'down', 'home'].map((name) => ({ name, type: 'static' })),
      probes: [...'xz'].map((component) => ({
        name: `u${component}`,
        type: 'displacement',
        component,
        on: 'body.xMax',
      })),
    },
    SHELL,
  )
}

export const SOLID_SHELL_CASES: VerificationCase[] = [
  {
    id: '012-a',
    source: `${SOURCE}, Table I: the eigenvalues of a cube`,
    async run() {
      const block = { size: [2, 2, 2] as [number, number, number], divisions: [1, 1, 1] as [number, number, number] }
      const of = (mesh: Recipe, held?: number[]): Promise<number[]> =>
        elementEigenvalues(oneBody(mesh, OGDEN, {}, SHELL), { held })
      // All of (0, 0, 0), x at (0, 0, 2), and y at (2, 0, 0) and (2, 0, 2).
      const supported = await of({ type: 'block', ...block }, [0, 1, 2, 12, 4, 16])
      const free = await of({ type: 'block', ...block })
      const distorted = await of(warpedBlock(block, ([x, y, z]) => [x + 0.15 * x * y, y - 0.1 * x * y, z]))
      return [
        ...TABLE.map((value, k) => relative(`eigenvalue ${k + 1}`, supported[k], value, 0.04)),
        absolute('free: the sixth', free[5], 0, 1e-12),
        relative('free: the largest, 3Λ + 2μ', free[23], 3 * LAMBDA + 2 * SHEAR, 1e-6),
        relative('free: the next, 2μ', free[22], 2 * SHEAR, 1e-6),
        holds('distorted: only one is large', distorted[22] < distorted[23] / 20),
      ]
    },
  },
  {
    id: '012-b',
    source: `${SOURCE}: the bending actuator as a narrow strip at a feasible voltage, against laminated beam theory`,
    async run() {
      const voltage = 1500
      const solution = await solved(actuator(voltage))
      const [up, down, home] = [1, 3, 4].map((time) => probesAt(solution, time))
      // A free layer would stretch by this: its Maxwell stress is ε E² across it, less the vacuum's pressure.
      const nu = LAMBDA / (2 * (LAMBDA + SHEAR))
      const strain = ((4 * nu + (1 - 2 * nu) / 2) * VACUUM * (voltage / LAYER) ** 2) / (2 * SHEAR * (1 + nu))
      const curvature = (1.5 * strain) / (2 * LAYER)
      return [
        relative('rise of the tip', up.uz, (1 - Math.cos(curvature * LENGTH)) / curvature, 0.02),
        relative('the other layer bends it the other way', -down.uz, up.uz, 1e-6),
        absolute('it recovers', Math.hypot(home.ux, home.uz), 0, 1e-6 * up.uz),
      ]
    },
  },
]
