import { dot, vectorAt } from '../../math/vector'
import { determinant, VOIGT_PAIRS } from '../../math/tensor'
import { PLANE_CELL_LABELS } from '../../model/schema/mesh-fields'
import { relative, type Check, type VerificationCase } from '../case'
import { fixedIncrements, oneBody, rollers, solved, type Entry, type SectionDraft } from '../models'
import { distortedSquare, THEORIES, type PlaneCell, type Theory } from '../plane-patch'
import { FACES, uniformity } from './patch-tests'

const EDGES = FACES.slice(0, 4)
const THICKNESS = 0.3

const sectionOf = (plane: Theory): SectionDraft => ({
  plane,
  ...(plane !== 'axisymmetric' && { thickness: THICKNESS }),
})

/** A strip or a rod under tension. Nothing holds the rod's axis. */
async function smallStrainPatch(cell: PlaneCell, plane: Theory): Promise<Check[]> {
  const [youngsModulus, nu, tension] = [1000, 0.3, 2]
  const isRod = plane === 'axisymmetric'
  const conditions: Entry<'conditions'>[] = [
    ...(isRod ? rollers('yMin') : rollers('xMin', 'yMin')),
    { name: 'pull', type: 'pressure', on: 'body.yMax', value: -tension },
  ]
  const probes: Entry<'probes'>[] = [{ name: 'force', type: 'reaction', on: 'body.yMin', component: 'y' }]
  const material = { type: 'linear-elastic', youngsModulus, poissonsRatio: nu }
  const draft = { ...fixedIncrements(1), strain: 'small' as const, selections: EDGES, conditions, probes }
  const solution = await solved(oneBody(distortedSquare(cell), material, draft, sectionOf(plane)))
  const across = plane === 'strain' ? nu * tension : 0
  const [xx, yy] = [-nu * (tension + across), tension - nu * across].map((stress) => stress / youngsModulus)
  const label = `${plane}, small strain`
  return [
    ...uniformity(label, solution, [xx, 0, 0, 0, yy, 0, 0, 0, 0], [0, tension, across, 0, 0, 0]),
    relative(`${label}: reaction`, solution.summary.probes.force, -tension * (isRod ? Math.PI : THICKNESS), 1e-8),
  ]
}

/** Neo-Hooke: σ = μ J^(−5/3) dev b + κ (J − 1) 1, and σ = μ (b − b₃₃ 1) in an incompressible sheet. */
async function finiteStrainPatch(
  cell: PlaneCell,
  plane: Theory,
  formulation: SectionDraft['formulation'],
): Promise<Check[]> {
  const [mu, kappa] = [1, 8]
  const [xx, xy, yx, yy] = plane === 'axisymmetric' ? [0.2, 0, 0, -0.25] : [0.2, 0.3, -0.15, -0.1]
  const [x, y] = [`${xx} * x + ${xy} * y`, `${yx} * x + ${yy} * y`]
  const conditions = EDGES.map(({ name }): Entry<'conditions'> => ({ name, type: 'displacement', on: name, x, y }))
  const material = { type: 'neo-hooke', mu, ...(plane === 'stress' ? { volumetric: 'incompressible' } : { kappa }) }
  const draft = { ...fixedIncrements(2), selections: EDGES, conditions, solver: { tolerance: 1e-11 } }
  const solution = await solved(oneBody(distortedSquare(cell), material, draft, { ...sectionOf(plane), formulation }))
  const third = { strain: 1, axisymmetric: 1 + xx, stress: 1 / ((1 + xx) * (1 + yy) - xy * yx) }[plane]
  const F = [1 + xx, xy, 0, yx, 1 + yy, 0, 0, 0, third]
  const J = determinant(F)
  const b = VOIGT_PAIRS.map(([i, j]) => dot(vectorAt(F, i), vectorAt(F, j)))
  const shear = mu * J ** (-5 / 3)
  const normal = plane === 'stress' ? -mu * b[2] : kappa * (J - 1) - (shear * (b[0] + b[1] + b[2])) / 3
  const stress = b.map((entry, k) => shear * entry + (k < 3 ? normal : 0))
  return uniformity(`${plane}, finite strain, ${formulation}`, solution, [xx, xy, 0, yx, yy, 0, 0, 0, 0], stress)
}

const MIXED: Record<PlaneCell, SectionDraft['formulation'][]> = {
  quad4: ['three-field', 'mean-dilatation'],
  quad8: ['three-field', 'continuous-pressure'],
  quad9: ['three-field', 'continuous-pressure'],
  tri3: ['mini'],
  tri6: ['three-field', 'continuous-pressure', 'bubble', 'cubic'],
}

export const PLANE_PATCH_CASES = (Object.keys(PLANE_CELL_LABELS) as PlaneCell[]).map((cell): VerificationCase => ({
  id: `patch-${cell}`,
  source: 'A uniform state on a distorted mesh, in closed form',
  async run() {
    const checks = []
    for (const plane of THEORIES) {
      checks.push(...(await smallStrainPatch(cell, plane)))
      for (const formulation of ['displacement' as const, ...(plane === 'stress' ? [] : MIXED[cell])])
        checks.push(...(await finiteStrainPatch(cell, plane, formulation)))
    }
    return checks
  },
}))
