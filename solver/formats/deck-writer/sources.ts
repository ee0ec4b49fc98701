import type { Plan } from '../../analysis/prepare'
import type { AppliedCondition } from '../../conditions/condition'
import { createDeadLoad, type LoadData } from '../../conditions/dead-load'
import { Elimination } from '../../conditions/elimination'
import { LoadValue } from '../../conditions/load-value'
import { createPressure } from '../../conditions/pressure'
import type { BlockWork, TermSpec } from '../../elements/term'
import { namesIn } from '../../math/expression/evaluate'
import { centreOf, isPlane, nodesOfFace, type Mesh } from '../../mesh/mesh'
import type { Selections } from '../../mesh/selections'
import type { DeckText } from './deck-text'

/** Numbers that a condition sets in each step: on unknowns, or for `DLOAD` on faces. */
export interface Source {
  keyword: 'BOUNDARY' | 'CLOAD' | 'DLOAD'
  condition: AppliedCondition
  keys: readonly number[]
  /** At full factor. */
  valuesAt(time: number): ArrayLike<number>
  /** For supports that hold whether or not the condition is active, and that start from rest. */
  isPermanent?: boolean
}

export const usesAny = ({ values }: AppliedCondition, names: string): boolean =>
  values.some((value) => [...names].some((name) => namesIn(value).has(name)))

/** Of a node, and not out of the plane of a 2D model. */
const isFreedom = (mesh: Mesh, unknown: number): boolean =>
  unknown < mesh.coordinates.length && !(unknown % 3 === 2 && isPlane(mesh))

/** The nodal forces that Pliant itself applies. */
function nodalForces(condition: AppliedCondition, spec: Omit<TermSpec, 'drive'>, { mesh }: Plan): Source {
  const { start, items } = spec.blocks
  const create = spec.kind === 'pressure' ? createPressure : createDeadLoad
  const term = create({ ...spec, drive: 0 } as TermSpec<LoadData>, mesh)
  const isOfNode = (unknown: number): boolean => isFreedom(mesh, unknown)
  function valuesAt(time: number): Float64Array {
    const residuals = new Float64Array(items.length)
    const instant = { time, timeStep: 0, factors: Float64Array.of(-1), clocks: Float64Array.of(time) }
    for (let block = 0; block + 1 < start.length; block++)
      term.evaluate(block, {
        residual: residuals.subarray(start[block], start[block + 1]),
        instant,
      } as unknown as BlockWork)
    return residuals.filter((_, k) => isOfNode(items[k]))
  }
  return { keyword: 'CLOAD', condition, keys: Array.from(items).filter(isOfNode), valuesAt }
}

export function loadSources(deck: DeckText, plan: Plan, selections: Selections): Source[] {
  return plan.conditions.flatMap((condition): Source[] => {
    const given = plan.model.find('conditions', condition.name)
    const { terms = [] } = condition
    if (!['pressure', 'force', 'traction', 'body-force'].includes(given.type)) return []
    // Whether it shows in the results that a pressure follows the surface, as one in a deck always does.
    const matters = plan.model.settings.strain === 'finite' || plan.steps.some(({ type }) => type === 'buckling')
    const [follows, varies] = [matters && given.type === 'pressure' && given.follower, usesAny(condition, 'xyz')]
    if (given.type !== 'pressure' || (!follows && (varies || matters)))
      return terms.map((spec) => nodalForces(condition, spec, plan))
    if (varies) deck.approximate(`condition "${given.name}"`, 'each face gets the pressure at its centre')
    const [keys, value] = [Array.from(selections.on(given, 'faces')), new LoadValue(condition.values)]
    const centres = Float64Array.from(keys.flatMap((face) => centreOf(plan.mesh, nodesOfFace(plan.mesh, face))))
    return [
      { keyword: 'DLOAD', condition, keys, valuesAt: (time) => keys.map((_, k) => value.atNode(centres, k, time)[0]) },
    ]
  })
}

/**
 * A row on one unknown is a `*BOUNDARY`. The others are solved for one unknown each, as `*EQUATION` needs them. If such a
 * row has a value, or is not always active, its right side is the motion of an added node, which the steps hold or free.
 */
export function writeConstraints(deck: DeckText, { conditions, steps, mesh }: Plan): Source[] {
  const isMechanical = ({ unknowns }: { unknowns: readonly number[] }): boolean => isFreedom(mesh, unknowns[0])
  const isAlways = ({ drive }: AppliedCondition): boolean => steps.every((step) => drive.isActive(step))
  const held = new Map<number, boolean>()
  const links: { condition: AppliedCondition; row: number; side?: number }[] = []
  const sources = conditions.flatMap((condition): Source[] => {
    const { rows = [], valuesAt } = condition.constraints ?? {}
    const needsSides = !isAlways(condition) || condition.values.some((value) => value !== 0)
    const entries = rows.flatMap(({ unknowns, weights }, row) => {
      if (!isMechanical(rows[row])) return []
      if (unknowns.length === 1) {
        held.set(unknowns[0], held.get(unknowns[0]) || isAlways(condition))
        return { row, key: unknowns[0], weight: weights[0] }
      }
      if (needsSides) deck.line('*NODE')
      const side = needsSides ? 3 * deck.addNode([0, 0, 0]) : undefined
      links.push({ condition, row, side })
      return side === undefined ? [] : { row, key: side, weight: 1 }
    })
    const scaled = (values: Float64Array): number[] => entries.map(({ row, weight }) => values[row] / weight)
    const keys = entries.map(({ key }) => key)
    return keys.length ? [{ keyword: 'BOUNDARY', condition, keys, valuesAt: (time) => scaled(valuesAt!(time)) }] : []
  })

  const sides = [...held.keys(), ...links.map(({ side }) => side)]
  const isLasting = [...held.values(), ...links.map(({ condition }) => isAlways(condition))]
  const { dependents, repeats } = new Elimination([
    ...[...held.keys()].map((unknown) => ({ unknowns: [unknown], weights: [1] })),
    ...links.map(({ condition, row }) => condition.constraints!.rows[row]),
  ])
  for (const [row, combination] of repeats) {
    if ([...combination.keys()].some((key) => ~key !== row && !isLasting[~key]))
      deck.omit(
        `condition "${links[row - held.size].condition.name}"`,
        'it is left out where it repeats a support of other steps',
      )
  }
  if (dependents.size > held.size) deck.line('*EQUATION')
  for (const [unknown, combination] of dependents) {
    if (held.has(unknown)) continue
    const others = [...combination].map(([key, weight]) => [key < 0 ? sides[~key] : key, -weight])
    const terms = [[unknown, 1], ...others].flatMap(([key, weight]) =>
      key === undefined ? [] : [deck.nodeIds[Math.floor(key / 3)], (key % 3) + 1, weight!],
    )
    deck.line(terms.length / 3)
    deck.wrapped(terms, 9)
  }
  return sources
}
