// The matrices of (K + λ G) x = 0. G is the classical one: the change of the stress under the step's loads, in the
// geometry of the base state. The whole change of the tangent would add the stiffness of the initial displacements, which
// is incomplete without its second order, and makes a slender part that the loads bend seem to buckle far too early.
import type { Instant, StressedState, Stressing } from '../../elements/term'
import type { SparseMatrix } from '../../linear/sparse-matrix'
import { largestMagnitude } from '../../math/vector'
import { extentOf } from '../../mesh/mesh'
import { sharedFloat64, shareFloat64 } from '../../parallel/shared-arrays'
import { addReduced } from '../assembly/equations'
import { isSymmetric, symmetrize } from '../assembly/matrix-edits'
import { AnalysisFailure } from '../diagnosis'
import { solveFully } from '../newton'
import type { Run } from '../run'
import type { System, Target } from '../system'
import { largestEdgeGradient } from './strain-change'

/** The displacement gradients over which the stress is differenced, and the condensed matrix. */
const STRESS_STEP = 1e-5
const MATRIX_STEP = 1e-3

export interface BucklingMatrices {
  stiffness: SparseMatrix
  stressing: SparseMatrix
  /** The change of the values under the step's loads, and its largest gradient. */
  response: Float64Array
  gradient: number
}

async function linearResponse(system: System, base: Target, loaded: Target): Promise<Float64Array> {
  const [before, after] = [await system.forcesAt(base.instant), await system.forcesAt(loaded.instant)]
  await system.linearize(base)
  const { rightHandSide, equations } = system.linear
  // A dynamic step leaves the base state out of balance.
  const imbalance = rightHandSide.slice()
  await system.linearize({ ...base, sides: loaded.sides })
  const load = rightHandSide.map((force, k) => force - imbalance[k])
  addReduced(
    equations,
    before.map((force, k) => force - after[k]),
    1,
    load,
  )
  await system.expand(await solveFully(system, load, system.isSymmetric(base)), false)
  return system.change.slice()
}

function gradientOf({ plan: { mesh, unknowns } }: System, change: Float64Array): number {
  const largest = largestMagnitude(change.subarray(0, unknowns.displacementCount))
  return Math.max(largestEdgeGradient(mesh, change), largest / extentOf(mesh))
}

/** What `change`, and the loads from `before` to `after`, add to the stiffness at `from`, to first order. */
function stressingOf(
  system: System,
  from: Float64Array,
  change: Float64Array,
  before: Instant,
  after: Instant,
): Stressing {
  const step = STRESS_STEP / gradientOf(system, change)
  const moved = (by: number): StressedState => ({
    values: shareFloat64(from.map((value, k) => value + by * change[k])),
    instant: { ...before, staysElastic: true },
    weight: 1 / (2 * by),
  })
  return {
    bodies: Number.isFinite(step) ? [moved(step), moved(-step)] : [],
    loads: [
      { values: from, instant: after, weight: 1 },
      { values: from, instant: before, weight: -1 },
    ],
  }
}

/** Leaves the system linearized at the base state. */
export async function bucklingMatrices(run: Run, base: Target, loaded: Target): Promise<BucklingMatrices> {
  const { system, path } = run
  const response = await linearResponse(system, base, loaded)
  const gradient = gradientOf(system, response)
  if (!(gradient > 0)) {
    const remedy = 'Check that the loads which start in this step act where the model is free to move.'
    throw new AnalysisFailure({ cause: 'its loads move nothing, so nothing can buckle', remedy })
  }
  // At small strain the geometry is the undeformed one, and the tangent lacks the stiffness of the preloads.
  const isSmall = system.plan.model.settings.strain === 'small'
  const geometry = isSmall ? sharedFloat64(response.length) : system.values
  const preload = isSmall
    ? stressingOf(system, geometry, system.values, path.unloadedTarget().instant, base.instant)
    : { bodies: [], loads: [] }
  const load = stressingOf(system, geometry, response, base.instant, loaded.instant)

  async function assemble(factor: number): Promise<Float64Array> {
    const states = (of: keyof Stressing): StressedState[] => [
      ...preload[of],
      ...(factor ? load[of].map((state) => ({ ...state, weight: factor * state.weight })) : []),
    ]
    const stressing = { bodies: states('bodies'), loads: states('loads') }
    await system.linearize({ ...base, instant: { ...base.instant, stressing } })
    const { matrix } = system.linear
    if (!isSymmetric(matrix))
      run.warn(
        'unsymmetric buckling',
        'a load here has no potential, as a pressure that follows a free end or edge. The factors leave out the unsymmetric part of its stiffness, and may be far off; if the load keeps its direction, turn off "follower"',
      )
    symmetrize(matrix)
    return matrix.values.slice()
  }

  const step = MATRIX_STEP / gradient
  const [above, below] = [await assemble(step), await assemble(-step)]
  const values = await assemble(0)
  const { pattern } = system.linear.matrix
  const stressing = { pattern, values: above.map((entry, k) => (entry - below[k]) / (2 * step)) }
  return { stiffness: { pattern, values }, stressing, response, gradient }
}
