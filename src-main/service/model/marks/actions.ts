// What a condition does to the nodes, read from its constraint rows and load terms, whatever its type.
import type { Plan } from '../../../../solver'
import { createTerm } from '../../../../solver/analysis/assembly/term-kinds'
import type { AppliedCondition } from '../../../../solver/conditions/condition'
import { BlockWork } from '../../../../solver/elements/term'
import { ROTATION } from '../../../../solver/elements/unknowns'
import { add, norm, scale, vectorAt, ZERO, type Vector } from '../../../../solver/math/vector'
import { centreOf, isPlane } from '../../../../solver/mesh/mesh'
import { thinned } from './thinning'

export interface Action {
  kind: 'held' | 'moved' | 'linked' | 'loaded'
  nodes: number[]
  at: Vector
  direction: Vector
  /** Whether it turns about the direction. */
  isTurn: boolean
}

/** The first unknown of the displacements or of the rotations, whichever this one is among. */
function fieldStartOf({ unknowns }: Plan, unknown: number): number {
  const field = unknowns.find(ROTATION)
  return field && unknown >= field.start && unknown < field.start + field.length ? field.start : 0
}

/** Uneven, so that no sine is zero at them all. */
const FRACTIONS = [0.23, 0.61, 1]

function sampleTimes({ steps }: Plan, { drive }: AppliedCondition): number[] {
  const active = steps.filter((step) => drive.isActive(step))
  const ends = active.length > 1 ? [active[0], active.at(-1)!] : active
  return ends.length ? ends.flatMap(({ start, duration }) => FRACTIONS.map((part) => start + part * duration)) : [1]
}

function largest<Value>(values: Value[], sizeOf: (value: Value) => number): Value {
  const sizes = values.map((value) => sizeOf(value) || 0)
  return values[sizes.indexOf(Math.max(...sizes))]
}

function constrained(plan: Plan, condition: AppliedCondition, spacing: number): Action[] {
  const { constraints } = condition
  if (!constraints) return []
  const { coordinates } = plan.mesh
  const values = largest(sampleTimes(plan, condition).map(constraints.valuesAt), (sides) =>
    sides.reduce((sum, side) => sum + Math.abs(side), 0),
  )
  const rowsAt = new Map<number, number[]>()
  constraints.rows.forEach(({ unknowns }, row) => {
    const first = unknowns[0] - fieldStartOf(plan, unknowns[0])
    const node = Math.floor(first / 3)
    if (first < coordinates.length && !(first % 3 === 2 && isPlane(plan.mesh)))
      rowsAt.set(node, [...(rowsAt.get(node) ?? []), row])
  })
  return thinned(rowsAt, ([node]) => vectorAt(coordinates, node), spacing).flatMap(([node, rows]) =>
    rows.map((row): Action => {
      const { unknowns: all, weights } = constraints.rows[row]
      const start = fieldStartOf(plan, all[0])
      const unknowns = all.map((unknown) => unknown - start)
      const direction = vectorAt(
        [0, 1, 2].map((axis) => weights[unknowns.indexOf(3 * node + axis)] ?? 0),
        0,
      )
      const isOwn = unknowns.every((unknown) => Math.floor(unknown / 3) === node)
      const kind = !isOwn ? 'linked' : values[row] ? 'moved' : 'held'
      return {
        kind,
        nodes: [node],
        at: vectorAt(coordinates, node),
        direction: scale(direction, values[row] < 0 ? -1 : 1),
        isTurn: start > 0,
      }
    }),
  )
}

function loaded(plan: Plan, condition: AppliedCondition, spacing: number): Action[] {
  const { mesh } = plan
  return (condition.terms ?? []).flatMap((spec) => {
    const { start, items } = spec.blocks
    const first = fieldStartOf(plan, items[0])
    if (items[0] - first >= plan.unknowns.displacementCount) return []
    const term = createTerm({ ...spec, drive: 0 }, mesh)
    const blocks = Array.from({ length: start.length - 1 }, (_, block) => {
      const own = items.subarray(start[block], start[block + 1]).map((unknown) => unknown - first)
      const nodes = [...own.filter((unknown, k) => k % 3 === 0 && unknown < mesh.coordinates.length)].map((k) => k / 3)
      return { block, nodes, at: centreOf(mesh, nodes) }
    })
    const shown = thinned(blocks, ({ at }) => at, spacing)
    const work = new BlockWork(start[1] ?? 0)
    const actionsAt = (time: number): Action[] =>
      shown.map(({ block, nodes, at }) => {
        work.size = start[1]
        work.instant = { time, timeStep: 0, factors: [1], clocks: [time] }
        work.residual.fill(0)
        term.evaluate(block, work)
        const residual = nodes.reduce((sum, _, a) => add(sum, vectorAt(work.residual, a)), ZERO)
        return { kind: 'loaded', nodes, at, direction: scale(residual, -1), isTurn: first > 0 }
      })
    return largest(sampleTimes(plan, condition).map(actionsAt), (actions) =>
      actions.reduce((sum, { direction }) => sum + norm(direction), 0),
    )
  })
}

/** About `spacing` apart, before any amplitude. A value that varies in time is taken where it is large. */
export function actionsOf(plan: Plan, condition: AppliedCondition, spacing: number): Action[] {
  const actions = [...constrained(plan, condition, spacing), ...loaded(plan, condition, spacing)]
  return actions.filter(({ direction }) => norm(direction) > 0 && norm(direction) < Infinity)
}
