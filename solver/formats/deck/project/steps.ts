import { add, cross, distance, norm, subtract, vectorAt, ZERO } from '../../../math/vector'
import { groupBy } from '../../../mesh/mesh'
import type { Deck, DeckStep, Entry } from '../deck'
import type { Spell } from '../history'
import { placeOf, type Origin } from '../notes'
import type { ProjectBuilder } from './builder'

/** Whether it finds modes, of vibration or of buckling, and leaves the state as it is. */
export const isModal = ({ procedure }: DeckStep): boolean =>
  procedure?.type === 'modes' || procedure?.type === 'buckling'

export const durationOf = ({ procedure }: DeckStep): number =>
  'duration' in procedure! ? Number(procedure.duration) : procedure!.type === 'arc-length' ? 1 : 0

const yields = ({ materials }: Deck): boolean => materials.values().some(({ inelasticity }) => inelasticity)

/** Pliant's modes are those of the state that it has reached, with its prestress at finite strain only. */
function troubleWithModes(deck: Deck, index: number, isFinite: boolean): string | undefined {
  const { steps, dialect } = deck
  const { isPerturbation } = steps[index]
  const [isLoaded, goesOn] = [steps.slice(0, index), steps.slice(index)].map((part) => !part.every(isModal))
  const { spells } = deck.history
  if (deck.contacts.length) return 'with contact'
  if (isLoaded && yields(deck)) return 'after a step that may yield'
  if (dialect === 'calculix') {
    if (isLoaded && isPerturbation && !isFinite) return 'with PERTURBATION after a step without NLGEOM'
    if (isLoaded && !isPerturbation && isFinite) return 'without PERTURBATION after a step with NLGEOM'
    if (isLoaded && deck.materials.values().some(({ elasticity }) => elasticity?.isHyperelastic))
      return 'after a step with a hyperelastic material'
    if (goesOn && (isPerturbation || spells.some(({ amplitude }) => amplitude?.isTotalTime)))
      return 'with PERTURBATION or an amplitude on total time, before a further step,'
  }
  const changes = spells.filter(
    ({ first, last }) => first === index || (last === index - 1 && steps[first].procedure!.type !== 'buckling'),
  )
  // Abaqus forgets the supports of a perturbation when it ends.
  const isKept =
    dialect === 'calculix' || !goesOn || changes.every(({ card }) => card.origin.line < steps[0].origin.line)
  const areHolds = changes.every(({ effect }) => effect.type === 'displacement' && effect.value === 0)
  return changes.length && (isLoaded || !areHolds || !isKept) ? 'that changes loads or supports' : undefined
}

/** Pliant buckles the state that it has reached, and goes on from that state. */
function troubleWithBuckling({ steps, dialect, history: { spells } }: Deck, index: number): string | undefined {
  const isLoaded = !steps.slice(0, index).every(isModal)
  const supports = spells.filter(({ effect }) => effect.type === 'displacement')
  const changes = supports.filter(({ first, last }) => first === index || last === index - 1)
  const ownsSupports = changes.some(({ card }) => card.origin.line > steps[index].origin.line)
  const goesOn = index < steps.length - 1
  if (isLoaded && changes.length) return 'that changes the supports of a loaded state'
  if (dialect === 'abaqus')
    return ownsSupports && goesOn ? 'with supports of its own, before a further step,' : undefined
  if (goesOn) return 'before a further step'
  if (isLoaded && !steps[index].isPerturbation) return 'without PERTURBATION after a loaded step'
  return isLoaded && supports.some(({ effect }) => effect.value !== 0) ? 'after a prescribed displacement' : undefined
}

/** A project has one Rayleigh damping for all its materials. CalculiX, too, takes the last for all. */
function dampingOf(deck: Deck): { massDamping?: number; stiffnessDamping?: number } {
  const given = deck.materials.values().findLast(({ damping }) => damping)?.damping
  if (!given) return {}
  const used = [...new Set(deck.elements.map(({ section }) => section?.material))].filter(Boolean)
  const { origin, alpha, beta, isRayleigh } = given
  const isAlike = used.every((material) => material!.damping?.alpha === alpha && material!.damping.beta === beta)
  if (!isRayleigh) deck.notes.error(origin, '*DAMPING other than ALPHA and BETA is not supported')
  else if (!isAlike) deck.notes.error(origin, '*DAMPING that differs between materials is not supported')
  return { massDamping: alpha, stiffnessDamping: beta }
}

/** Whether all that is new in a step of swelling comes in at once. Unless told otherwise, Abaqus ramps a displacement. */
export function actsAtOnce({ steps, history }: Deck, index: number): boolean {
  const { procedure, isSudden, hasAmplitude } = steps[index]
  if (procedure!.type !== 'transient' || !isSudden) return false
  const isRamped = ({ effect, first, amplitude }: Spell): boolean =>
    effect.type === 'displacement' && first === index && !amplitude && (index > 0 || effect.value !== 0)
  return hasAmplitude || !history.spells.some(isRamped)
}

/** A gel's initial temperatures are its potentials. */
export function addInitialStates(builder: ProjectBuilder): void {
  const { deck } = builder
  const gels = [...deck.elements.keys()].filter(
    (element) => deck.userElements.get(deck.elements[element].type?.name ?? '')?.layout.fields.length,
  )
  const potentialsOf = (element: number): (number | undefined)[] => [
    ...new Set(deck.nodesOf(element).map((node) => deck.temperatures.get(node))),
  ]
  for (const elements of groupBy(gels, (element) => potentialsOf(element).join()).values()) {
    const [potential, ...others] = potentialsOf(elements[0])
    const { origin } = deck.elements[elements[0]].section ?? deck.root
    if (others.length)
      return deck.notes.error(origin, 'an initial potential that differs within an element is not supported')
    if (potential === undefined)
      return deck.notes.error(
        origin,
        'this gel has no initial state; give its potential by *INITIAL CONDITIONS, TYPE=TEMPERATURE',
      )
    const name = '*INITIAL CONDITIONS'
    builder.add('conditions', { name, type: 'initial-state', on: builder.select('element', elements, name), potential })
  }
}

/** Returns their names. */
export function addSteps(builder: ProjectBuilder, isFinite: boolean): string[] {
  const { deck } = builder
  // CalculiX solves a linear step at once.
  const isAtOnce = deck.dialect === 'calculix' && !isFinite && !yields(deck) && !deck.contacts.length
  return deck.steps.map((step, k) => {
    const { type } = step.procedure!
    const trouble =
      type === 'buckling' ? troubleWithBuckling(deck, k) : isModal(step) && troubleWithModes(deck, k, isFinite)
    const keyword = type === 'buckling' ? '*BUCKLE' : '*FREQUENCY'
    if (trouble) deck.notes.error(step.origin, `a ${keyword} step ${trouble} is not supported`)
    return builder.add('steps', {
      name: step.name ?? `Step-${k + 1}`,
      ...step.procedure!,
      ...(type === 'static' && isAtOnce && { increments: { type: 'fixed', count: 1 } }),
      ...(type === 'transient' && { loading: actsAtOnce(deck, k) ? 'sudden' : 'ramp' }),
      ...(type === 'dynamic' && dampingOf(deck)),
    } as Entry<'steps'>)
  })
}

/** The nodes of a rigid body start as its reference node and its node of rotations say. */
function spreadVelocities({ rigidBodies, velocities, coordinates, notes }: Deck): void {
  for (const [reference, { turning, members }] of rigidBodies) {
    const [moving, spinning] = [velocities.get(reference), velocities.get(turning)]
    const lead = moving ?? spinning
    let stray: Origin | undefined
    for (const node of members) {
      const arm = subtract(vectorAt(coordinates, node), vectorAt(coordinates, reference))
      const value = add(moving?.value ?? ZERO, cross(spinning?.value ?? ZERO, arm))
      const own = velocities.get(node)
      if (own && distance(own.value, value) > 1e-4 * norm(own.value) && own.value.some(Boolean)) stray ??= own.origin
      if (lead) velocities.set(node, { origin: lead.origin, value: [...value] })
    }
    if (stray) notes.error(stray, 'an initial velocity in a *RIGID BODY that its reference node lacks is not supported')
  }
}

export function addVelocities(builder: ProjectBuilder, steps: string[]): void {
  const { deck } = builder
  spreadVelocities(deck)
  for (const group of groupBy(deck.velocities, ([, { value }]) => value.join()).values()) {
    const [[, { origin, value }]] = group
    if (!value.some(Boolean)) continue
    if (deck.steps[0]?.procedure!.type !== 'dynamic')
      return deck.notes.error(origin, 'an initial velocity without *DYNAMIC in the first step is not supported')
    const name = `*INITIAL CONDITIONS, ${placeOf(origin)}`
    const nodes = group.map(([node]) => node)
    const on = builder.select('node', nodes, name)
    builder.add('conditions', { name, type: 'initial-velocity', on, value, steps: [steps[0]] })
  }
}
