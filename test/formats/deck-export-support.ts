import { emptyProject, solve, type Project } from '../../solver'

/** A 3 × 1 × 1 beam held at x = 0. */
export function beam(more: object, conditions: object[] = [], section: object = {}, cell = 'hex8') {
  return {
    ...emptyProject(),
    parts: [{ name: 'b', mesh: { type: 'block', size: [3, 1, 1], divisions: [3, 1, 2], cell } }],
    materials: [{ name: 'm', type: 'neo-hooke', mu: 1, kappa: 5, density: 0.01 }],
    sections: [{ name: 's', material: 'm', formulation: 'displacement', ...section }],
    conditions: [{ name: 'root', type: 'fixed', on: 'b.xMin' }, ...conditions],
    steps: [{ name: 'one', type: 'static' }],
    ...more,
  } as Project
}

/** The displacements by node id at each frame. */
export async function courseOf(project: Project) {
  const frames = []
  const { summary, mesh } = await solve(project, { threads: 1, onOutput: ({ frame }) => void frames.push(frame) })
  if (summary.status !== 'converged') throw new Error(summary.failure?.cause)
  const points = [...new Set(mesh.cellNodes)]
  const rowsOf = ({ points: { displacement } }) =>
    new Map(points.map((point) => [mesh.nodeIds[point], [...displacement.subarray(3 * point, 3 * point + 3)]]))
  return { summary, frames: frames.map((frame) => ({ time: frame.time, rows: rowsOf(frame) })) }
}

/** The largest difference on the nodes of the first, relative to its largest displacement. */
export function distanceOf(ours: Map<number, number[]>, theirs: Map<number, number[]>) {
  const errors = [...ours].flatMap(([id, row]) => row.map((value, i) => Math.abs(value - theirs.get(id)![i])))
  return Math.max(...errors) / Math.max(...[...ours.values()].flat().map(Math.abs))
}

const fixed = (name: string, more = {}) => ({ name, type: 'static', increments: { type: 'fixed', count: 4 }, ...more })
const pull = { name: 'pull', type: 'traction', on: 'b.xMax', value: [0.2, 0, 0.01] }
const made = (material: object) => ({ materials: [{ name: 'm', ...material }] })
const ORTHOTROPIC = { e1: 9, e2: 5, e3: 3, nu12: 0.2, nu13: 0.3, nu23: 0.1, g12: 2, g13: 1, g23: 1.5 }

/** Models that both dialects express exactly. */
export const EXACT = {
  'loads and supports that come and go': beam(
    {
      steps: [fixed('one'), fixed('two', { duration: 2 }), fixed('three')],
      amplitudes: [
        {
          name: 'a',
          type: 'table',
          points: [
            [0, 0],
            [0.5, 1],
            [4, 0.4],
          ],
        },
      ],
    },
    [
      { name: 'p', type: 'pressure', on: 'b.zMax', value: 0.004, amplitude: 'a' },
      { name: 'g', type: 'body-force', on: 'all', value: [0, '0.002 * x', 0], steps: ['one', 'two'] },
      { name: 'f', type: 'force', on: 'b.xMax', value: ['0.02 * t^2', 0, 0] },
      { name: 'u', type: 'displacement', on: 'b.xMax', y: 0.2, steps: ['two', 'three'] },
    ],
  ),
  'skew supports and a guided end': beam(
    { frames: [{ name: 'f', type: 'cartesian', axis1: [0, 1, 2], axis2: [1, 0, 0] }] },
    [
      { name: 'u', type: 'displacement', on: 'b.xMax', x: 0.3, frame: 'f' },
      { name: 'e', type: 'equal-displacement', on: 'b.xMax', x: true },
    ],
  ),
  'an orthotropic material in cylindrical axes': beam(
    {
      strain: 'small',
      frames: [{ name: 'f', type: 'cylindrical', origin: [0, -4, 0], axis: [1, 0, 2] }],
      ...made({ type: 'orthotropic-elastic', ...ORTHOTROPIC }),
    },
    [pull],
    { frame: 'f' },
    'hex20',
  ),
  Yeoh: beam(made({ type: 'yeoh', c10: 0.5, c20: 0.3, c30: 0.2, kappa: 3 }), [pull], {}, 'tet10'),
  Ogden: beam(
    made({
      type: 'ogden',
      terms: [
        { mu: 0.4, alpha: 3 },
        { mu: -0.2, alpha: -2 },
      ],
      kappa: 3,
    }),
    [pull],
  ),
  plasticity: beam(
    {
      strain: 'small',
      ...made({ type: 'plastic', youngsModulus: 100, poissonsRatio: 0.3, yieldStress: 0.15, hardeningModulus: 10 }),
    },
    [pull],
    {},
    'hex20',
  ),
}
