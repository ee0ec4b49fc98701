import { createTerm } from '../analysis/assembly/term-kinds'
import { prepare } from '../analysis/prepare'
import { BlockWork } from '../elements/term'
import { OrthonormalBasis } from '../math/dense'
import { largestMagnitude } from '../math/vector'
import type { Project } from '../model/schema/project'
import { InputError } from '../problems'

/** The residual and tangent of a project's first element, at these values of its unknowns. */
export function evaluateFirstElement(project: Project, values: number[] = []): BlockWork {
  const { plan, problems } = prepare({ ...project, conditions: [{ name: 'held', type: 'fixed', on: 'all' }] })
  if (!plan) throw new InputError(problems)
  const [spec] = plan.terms
  const size = spec.blocks.start[1]
  const work = Object.assign(new BlockWork(size), { size, withTangent: true })
  work.instant = { time: 0, timeStep: 0, factors: [], clocks: [] }
  work.values.set(values)
  createTerm(spec, plan.mesh).evaluate(0, work)
  return work
}

/** The rows of the undeformed stiffness of a project's first element. */
export function firstElementMatrix(project: Project): Float64Array[] {
  const { size, tangent } = evaluateFirstElement(project)
  return Array.from({ length: size }, (_, row) => tangent.subarray(row * size, (row + 1) * size))
}

export function rankOf(rows: Float64Array[]): number {
  const basis = new OrthonormalBasis()
  const negligible = 1e-8 * Math.max(...rows.map(largestMagnitude))
  return rows.filter((row) => basis.extend(row, negligible)).length
}
