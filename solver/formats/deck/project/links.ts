import { groupBy } from '../../../mesh/mesh'
import type { SurfacePair } from '../deck'
import { placeOf } from '../notes'
import type { ProjectBuilder } from './builder'

function between(pair: SurfacePair, builder: ProjectBuilder): { name: string; on: string; against: string } {
  const name = `${pair.title}, ${placeOf(pair.origin)}`
  return { name, on: builder.select('face', pair.on, name), against: builder.select('face', pair.against, name) }
}

/** Under NLGEOM the equations of a rigid body hold only while it does not turn. */
function refuseTurning({ deck }: ProjectBuilder): void {
  const supports = groupBy(deck.rigidBodies.size ? deck.history.spells : [], ({ member }) => member)
  for (const { origin, turning } of deck.rigidBodies.values()) {
    const isHeld = (step: number, direction: number): boolean =>
      (supports.get(turning) ?? []).some(
        ({ effect, first, last }) =>
          effect.type === 'displacement' &&
          effect.direction === direction &&
          !effect.value &&
          first <= step &&
          step <= last,
      )
    if (!deck.steps.every((_, step) => [0, 1, 2].every((direction) => isHeld(step, direction))))
      deck.notes.error(origin, 'a *RIGID BODY that may turn under NLGEOM is not supported')
  }
}

/** Contact, ties and equations. */
export function addLinks(builder: ProjectBuilder, steps: string[], isFinite: boolean): void {
  const { deck, nodeIds } = builder
  for (const pair of deck.contacts) {
    let isOn = true
    const active = steps.filter((_, step) => (isOn = pair.changes.get(step) ?? isOn))
    const schedule = active.length < steps.length && { steps: active }
    builder.add('conditions', { type: 'contact', ...between(pair, builder), ...pair.interaction, ...schedule })
  }
  for (const { tolerance, ...pair } of deck.ties)
    builder.add('conditions', { type: 'tie', ...between(pair, builder), ...(tolerance && { tolerance }) })
  for (const { name, equations } of deck.equations.values()) {
    const terms = equations.flat()
    builder.add('conditions', {
      name,
      type: 'equation-list',
      lengths: equations.map(({ length }) => length),
      nodes: terms.map(({ node }) => nodeIds[node]),
      directions: terms.map(({ direction }) => direction + 1),
      factors: terms.map(({ factor }) => factor),
    })
  }
  if (deck.isPlane)
    for (const { origin } of deck.rigidBodies.values()) deck.notes.error(origin, 'a 2D *RIGID BODY is not supported')
  else if (isFinite) refuseTurning(builder)
}
