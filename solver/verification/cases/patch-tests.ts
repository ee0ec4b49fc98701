import type { Solution } from '../../analysis/solve-in-memory'
import { determinant, VOIGT_PAIRS } from '../../math/tensor'
import { dot, largestMagnitude, vectorAt } from '../../math/vector'
import { CELL_LABELS, type CellName } from '../../model/schema/meshes'
import { absolute, type Check, type VerificationCase } from '../case'
import { distortedCube, warpedBlock } from '../distorted-cube'
import { fixedIncrements, oneBody, rollers, solved, type Entry, type Recipe } from '../models'

type Formulation = Entry<'sections'>['formulation']

const TOLERANCE = 1e-8

export const FACES: Entry<'selections'>[] = [0, 1, 2].flatMap((axis) =>
  ['Min', 'Max'].map((end, at): Entry<'selections'> => ({
    name: `body.${'xyz'[axis]}${end}`,
    type: 'plane',
    point: [at, at, at],
    normal: [+(axis === 0), +(axis === 1), +(axis === 2)],
  })),
)

/** The largest errors at any node against a uniform displacement gradient and stress. */
export function uniformity(label: string, { mesh, frame }: Solution, H: number[], stress: number[]): Check[] {
  const { displacement, stress: found } = frame.points
  const misses = displacement!.map((u, k) => u - dot(vectorAt(H, k % 3), vectorAt(mesh.coordinates, Math.floor(k / 3))))
  const stressMisses = found!.map((value, k) => value - stress[k % 6])
  return [
    absolute(`${label}: relative error in displacement`, largestMagnitude(misses) / largestMagnitude(H), 0, TOLERANCE),
    absolute(
      `${label}: relative error in stress`,
      largestMagnitude(stressMisses) / largestMagnitude(stress),
      0,
      TOLERANCE,
    ),
  ]
}

/** The assumed strains of a solid shell are exact only where the lines through its thickness are parallel. */
function patchOf(cell: CellName, formulation: Formulation): Recipe {
  if (formulation !== 'solid-shell') return distortedCube(cell)
  const bump = (x: number, y: number): number => 0.4 * x * (1 - x) * Math.sin(7 * y + 3 * x)
  return warpedBlock({ size: [1, 1, 1], divisions: [3, 3, 2] }, ([x, y, z]) => [x + bump(x, y), y + bump(y, x), z])
}

/** A bar under tension, which also tests that the face loads are consistent. */
export async function smallStrainPatch(cell: CellName, formulation?: Formulation): Promise<Check[]> {
  const [youngsModulus, poissonsRatio, tension] = [1000, 0.3, 2]
  const conditions = [
    ...rollers('xMin', 'yMin', 'zMin'),
    { name: 'pull', type: 'pressure', on: 'body.zMax', value: -tension } as const,
  ]
  const material = { type: 'linear-elastic', youngsModulus, poissonsRatio }
  const solution = await solved(
    oneBody(
      patchOf(cell, formulation),
      material,
      { ...fixedIncrements(1), strain: 'small', selections: FACES, conditions },
      { formulation },
    ),
  )
  const axial = tension / youngsModulus
  const H = [-poissonsRatio * axial, 0, 0, 0, -poissonsRatio * axial, 0, 0, 0, axial]
  return uniformity('small strain', solution, H, [0, 0, tension, 0, 0, 0])
}

/** Stretch, shear and rotation, prescribed on the surface. Neo-Hooke: σ = μ J^(−5/3) dev b + κ (J − 1) 1. */
async function finiteStrainPatch(cell: CellName, formulation: Formulation, kappa = 8): Promise<Check[]> {
  const mu = 1
  const H = [0.2, 0.3, -0.1, -0.15, -0.1, 0.2, 0.25, 0.05, 0.1]
  const [x, y, z] = [0, 3, 6].map((row) => `${H[row]} * x + ${H[row + 1]} * y + ${H[row + 2]} * z`)
  const conditions = FACES.map(({ name }): Entry<'conditions'> => ({ name, type: 'displacement', on: name, x, y, z }))
  const draft = { ...fixedIncrements(2), selections: FACES, conditions, solver: { tolerance: 1e-11 } }
  const solution = await solved(
    oneBody(patchOf(cell, formulation), { type: 'neo-hooke', mu, kappa }, draft, { formulation }),
  )
  const F = H.map((entry, k) => entry + +(k % 4 === 0))
  const J = determinant(F)
  const b = VOIGT_PAIRS.map(([i, j]) => dot(vectorAt(F, i), vectorAt(F, j)))
  const mean = (b[0] + b[1] + b[2]) / 3
  const stress = b.map(
    (entry, k) => mu * J ** (-5 / 3) * (k < 3 ? entry - mean : entry) + (k < 3 ? kappa * (J - 1) : 0),
  )
  return uniformity(`finite strain, ${formulation}, κ/μ = ${kappa}`, solution, H, stress)
}

const SOURCE = 'A uniform state on a distorted mesh, in closed form'

const CELL_CASES: VerificationCase[] = (Object.keys(CELL_LABELS) as CellName[]).map((cell) => ({
  id: `patch-${cell}`,
  source: SOURCE,
  run: async () => [
    ...(await smallStrainPatch(cell)),
    ...(await finiteStrainPatch(cell, 'displacement')),
    ...(await finiteStrainPatch(cell, 'three-field')),
  ],
}))

const BRICK_CASES = (
  ['incompatible-modes', 'reduced', 'wilson-taylor', 'enhanced-12', 'sfr8', 'sfr8i', 'solid-shell'] as const
).map((formulation): VerificationCase => ({
  id: `patch-${formulation}`,
  source: SOURCE,
  run: async () => [
    ...(await smallStrainPatch('hex8', formulation)),
    ...(await finiteStrainPatch('hex8', formulation)),
    ...(await finiteStrainPatch('hex8', formulation, 50)),
  ],
}))

const ON_CELLS: [Formulation, ...CellName[]][] = [
  ['simo-taylor-pister', 'hex8', 'tet10'],
  ['continuous-pressure', 'hex20', 'tet10'],
  ['bubble', 'tet10'],
  ['face-bubbles', 'tet10'],
  ['cubic', 'tet10'],
  ['mini', 'tet4'],
  ['hierarchical', 'hex8'],
  ...(['cell', 'face', 'edge', 'node', 'face-bubble', 'edge-bubble'] as const).map((over): [Formulation, CellName] => [
    `smoothed-${over}`,
    'tet4',
  ]),
]

const FORMULATION_CASES = ON_CELLS.map(([formulation, ...cells]): VerificationCase => ({
  id: `patch-${formulation}`,
  source: SOURCE,
  async run() {
    const checks = []
    for (const cell of cells)
      checks.push(...(await smallStrainPatch(cell, formulation)), ...(await finiteStrainPatch(cell, formulation)))
    return checks
  },
}))

const LINEAR_CASES = (['equivalent-element', 'rotation-vector', 'quaternion'] as const).map(
  (formulation): VerificationCase => ({
    id: `patch-${formulation}`,
    source: SOURCE,
    run: () => smallStrainPatch('hex8', formulation),
  }),
)

export const PATCH_CASES = [...CELL_CASES, ...BRICK_CASES, ...LINEAR_CASES, ...FORMULATION_CASES]
