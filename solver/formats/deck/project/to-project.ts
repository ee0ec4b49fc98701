import { groupBy } from '../../../mesh/mesh'
import { emptyProject, type Project } from '../../../model/schema/project'
import { listOf } from '../../number-list'
import type { Deck } from '../deck'
import { ProjectBuilder } from './builder'
import { addConditions } from './conditions'
import { addLinks } from './links'
import { addMesh } from './mesh'
import { addSection, refuseMixedTheories } from './sections'
import { addInitialStates, addSteps, addVelocities, isModal } from './steps'

/** A project has one strain theory. NLGEOM stays on once it is set, and CalculiX sets it for any hyperelastic material. */
function isFiniteStrain({ steps: all, materials, dialect, notes }: Deck): boolean {
  const steps = all.filter((step) => !isModal(step))
  let isOn = dialect === 'calculix' && materials.values().some(({ elasticity }) => elasticity?.isHyperelastic)
  const isForced = isOn
  const states = steps.map(({ isFinite }) => (isOn = isFinite ?? isOn))
  const odd = steps.find((_, k) => states[k] !== (isForced || states[0]))
  if (odd && isForced) notes.error(odd.origin, 'NLGEOM=NO with a hyperelastic material is not supported')
  else if (odd) notes.error(odd.origin, 'steps with and without NLGEOM in one deck are not supported')
  return isForced || states.includes(true)
}

export function toProject(deck: Deck): Project {
  const builder = new ProjectBuilder(deck)
  const isFinite = isFiniteStrain(deck)
  const solids = listOf(deck.elements.length, (element) => element).filter((element) => deck.elements[element].type)
  if (deck.coordinates.length) addMesh(builder, solids)
  for (const [section, elements] of groupBy(solids, (element) => deck.elements[element].section)) {
    if (section) addSection(builder, section, elements, isFinite)
  }
  refuseMixedTheories(deck)

  const steps = addSteps(builder, isFinite)
  addConditions(builder, steps, isFinite)
  addLinks(builder, steps, isFinite)
  addVelocities(builder, steps)
  if (deck.hasGel) addInitialStates(builder)
  for (const [set, nodes] of deck.totals) {
    for (const [k, component] of nodes.length
      ? (['x', 'y', 'z'] as const).slice(0, deck.isPlane ? 2 : 3).entries()
      : []) {
      builder.add('probes', {
        name: `RF${k + 1}_${set}`,
        type: 'reaction',
        on: builder.select('node', nodes, set),
        component,
      })
    }
  }
  const strain = isFinite ? 'finite' : 'small'
  return { ...emptyProject(), title: deck.title, units: 'consistent', strain, ...builder.items }
}
