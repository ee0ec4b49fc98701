import { idsOf, sortedSet } from '../mesh/mesh'
import { listSome } from '../problems'
import type { Setback } from './newton'
import type { Failure, Moment } from './run-events'
import type { System } from './system'

export type Diagnosis = Omit<Failure, keyof Moment>

/** Ends a run, which keeps what has converged. */
export class AnalysisFailure extends Error {
  constructor(readonly diagnosis: Diagnosis) {
    super(diagnosis.cause)
  }
}

const WORST_NODES = 10

/** Says what went wrong in an increment, where, and what usually helps. */
export function diagnose(system: System, setback: Setback): Diagnosis {
  const { mesh, conditions, unknowns } = system.plan
  const { terms } = system
  const { kindOf } = system.shared
  const nodeOf = system.shared.nodeOf.map((node) => unknowns.hosts[node])
  if (setback.cause === 'singular') {
    const nodes = [mesh.nodeIds[nodeOf[setback.unknown]]]
    return {
      cause: `the model has no stiffness against some motion of node ${nodes[0]}`,
      remedy:
        'Look for a part that hangs on one node or edge, or for too few Gauss points. ' +
        'Under load, this is buckling or a limit load: prescribe the displacement instead.',
      nodes,
    }
  }
  if (setback.cause === 'leap')
    return { cause: `"${setback.contact}" went through the model in one increment`, remedy: 'Use smaller increments.' }
  if (setback.cause === 'no-convergence') {
    const { unknownOf } = system.linear.equations
    const size = (equation: number): number => Math.abs(setback.residual[equation])
    const worst = [...unknownOf.keys()].filter((k) => kindOf[unknownOf[k]] === 0).sort((a, b) => size(b) - size(a))
    const nodes = idsOf(mesh.nodeIds, [...new Set(worst.slice(0, WORST_NODES).map((k) => nodeOf[unknownOf[k]]))])
    return {
      cause: `no equilibrium was found; the largest unbalanced forces are at nodes ${listSome(nodes)}`,
      remedy:
        'The load may be more than the model can carry, or the model may buckle. Lower the load, or prescribe the displacement instead.',
      nodes,
    }
  }
  const drive = setback.faults.map(({ term }) => terms[term].drive).find((index) => index !== undefined)
  if (drive !== undefined) {
    return {
      cause: `the value of "${conditions[drive].name}" is not a finite number`,
      remedy: 'Check its expression and its amplitude.',
    }
  }
  const isInverted = setback.faults.some((fault) => fault.isInverted)
  const faults = setback.faults.filter((fault) => fault.isInverted === isInverted)
  const elements = idsOf(
    mesh.elementIds,
    sortedSet(faults.flatMap(({ term, block }) => terms[term].cells?.[block] ?? [])),
  )
  const which = elements.length === 1 ? `element ${elements[0]}` : `elements ${listSome(elements)}`
  return isInverted
    ? {
        cause: `${which} turned inside out`,
        remedy:
          'Check the size and the units of the loads. If they are meant, improve the mesh there, or spread a point load over a face.',
        elements,
      }
    : {
        cause: `the material of ${which} was strained beyond the range of its energy`,
        remedy: 'Check the size and the units of the loads, and the constants that limit the stretch.',
        elements,
      }
}
