import { GEL, MULTIPLIERS } from '../elements/unknowns'
import { brief } from '../problems'
import { isSymmetric } from './assembly/matrix-edits'
import type { Run } from './run'
import type { System, Target } from './system'

/** Beyond this, a factorization per increment would cost more than the rest of the run. */
const CHEAP_EQUATIONS = 10_000

export function checksStability({ system, dielectric, path }: Run): boolean {
  // While something diffuses, the tangent is unsymmetric.
  if (path.step.type !== 'equilibrium' && system.plan.groups.some(({ material }) => material.law.medium)) return false
  const { solver, strain } = system.plan.model.settings
  if (solver.stability !== 'automatic') return solver.stability === 'always'
  // Contact springs lack the stiffness of a turning normal, which the count would need.
  return (
    strain === 'finite' &&
    system.contacts.active.length === 0 &&
    (dielectric !== undefined || system.equationCount <= CHEAP_EQUATIONS)
  )
}

/**
 * The negative eigenvalues of the matrix as it stands, beyond the one that each free potential or pressure brings (Sylvester's
 * law of inertia). Nothing if it is singular.
 */
export async function negativeStiffnesses(system: System): Promise<number | undefined> {
  const zero = new Float64Array(system.equationCount)
  const outcome = await system.solve(zero, zero.slice(), { symmetric: true, tolerance: 1, refactor: true })
  if (outcome.status === 'singular') return undefined
  const isMultiplier = system.kinds.map(({ name }) => MULTIPLIERS.includes(name))
  const multipliers = system.linear.equations.unknownOf.filter((unknown) => isMultiplier[system.shared.kindOf[unknown]])
  return outcome.negativePivots! - multipliers.length
}

/** Of a linearized system. Nothing under loads that have no potential, whose stability is not a matter of statics. */
export async function unstableModes(system: System, target: Target): Promise<number | undefined> {
  // At equilibrium a gel's potential is uniform, and a disturbance meets it fixed.
  if (system.plan.unknowns.find(GEL)) system.uncouple()
  if (!system.isSymmetric(target) && !isSymmetric(system.linear.matrix)) return undefined
  return negativeStiffnesses(system)
}

/** Call when the next increment is less stable than the last converged one, although the load goes on as it did. */
export function reportBifurcation(run: Run): void {
  if ('bifurcation' in run.path.position.warnings) return
  const { time, loadFactor, voltage } = run.markInstability('bifurcation')
  const place = run.path.step.type === 'arc-length' ? `load factor ${brief(loadFactor)}` : `time ${brief(time)}`
  run.warn(
    'bifurcation',
    `stability is lost after ${place}${voltage ? ` (${run.dielectric!.volts(voltage)})` : ''}: a real part would buckle or wrinkle, and leave the path that follows. Add an imperfection to follow it`,
  )
}
