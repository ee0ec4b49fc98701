import { BlockWork, type TermSpec } from '../elements/term'
import { OrthonormalBasis } from '../math/dense'
import { largestMagnitude } from '../math/vector'
import type { Project } from '../model/schema/project'
import { InputError } from '../problems'
import { Condensation } from './assembly/condensation'
import { createTerm } from './assembly/term-kinds'
import { planOf, type Plan } from './prepare'

const planOfElements = (project: Project): Plan =>
  planOf({ ...project, conditions: [{ name: 'held', type: 'fixed', on: 'all' }], probes: [] })

function evaluate(plan: Plan, spec: TermSpec, block: number, values: number[] = []): BlockWork {
  const size = spec.blocks.start[1]
  const work = Object.assign(new BlockWork(size), { size, withTangent: true })
  work.instant = { time: 0, timeStep: 0, factors: [], clocks: [] }
  work.values.set(values)
  createTerm(spec, plan.mesh).evaluate(block, work)
  return work
}

/** The residual and tangent of a project's first element, at these values of its unknowns. */
export function evaluateFirstElement(project: Project, values: number[] = []): BlockWork {
  const plan = planOfElements(project)
  return evaluate(plan, plan.terms[0], 0, values)
}

/** The rows of the undeformed stiffness of a project's first element, with its own unknowns. */
export function firstElementMatrix(project: Project): Float64Array[] {
  const { size, tangent } = evaluateFirstElement(project)
  return Array.from({ length: size }, (_, row) => tangent.subarray(row * size, (row + 1) * size))
}

export interface ElementOptions {
  /** Its id. By default the first. */
  element?: number
  /** Rows and columns to leave out, as by supports: 3 × the node's place in the element, plus 0, 1 or 2. */
  held?: readonly number[]
}

/**
 * The undeformed stiffness of one free element, with its own unknowns condensed. The rows are x, y and z of each node
 * (x and y in 2D), and then any potentials, rotations or bulges.
 */
export function elementStiffness(project: Project, { element, held = [] }: ElementOptions = {}): number[][] {
  const plan = planOfElements(project)
  const cell = element === undefined ? 0 : plan.mesh.elementIds.indexOf(element)
  const spec = plan.terms.find(({ role, cells }) => role === 'body' && cells!.includes(cell))
  if (!spec) throw InputError.at(`element ${element}`, 'there is no such element')
  const block = spec.cells!.indexOf(cell)
  const work = evaluate(plan, spec, block)
  const { internalCount, blocks } = spec
  const kept = work.size - internalCount
  if (internalCount)
    new Condensation(internalCount, kept, new Float64Array(internalCount * (kept + 1))).condense(0, work)
  // A ring lists its radial unknowns twice.
  const listed = [...blocks.items.subarray(blocks.start[block], blocks.start[block] + kept)]
  const omitted = new Set([...plan.unknowns.idle(), ...held.map((place) => listed[place])])
  const unknowns = [...new Set(listed)].filter((unknown) => !omitted.has(unknown))
  const places = listed.map((unknown) => unknowns.indexOf(unknown))
  const rows = unknowns.map(() => unknowns.map(() => 0))
  places.forEach((row, i) =>
    places.forEach((column, j) => row >= 0 && column >= 0 && (rows[row][column] += work.tangent[i * work.size + j])),
  )
  return rows
}

/** Of `elementStiffness`, ascending. More zeros than rigid motions show hourglassing, and several huge ones show locking. */
export async function elementEigenvalues(project: Project, options?: ElementOptions): Promise<number[]> {
  const { EigenvalueDecomposition } = await import('ml-matrix')
  return new EigenvalueDecomposition(elementStiffness(project, options), { assumeSymmetric: true }).realEigenvalues
}

export function rankOf(rows: readonly (Float64Array | number[])[]): number {
  const basis = new OrthonormalBasis()
  const negligible = 1e-8 * Math.max(...rows.map(largestMagnitude))
  return rows.filter((row) => basis.extend(row, negligible)).length
}
