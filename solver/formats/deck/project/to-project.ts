import { groupBy } from '../../../mesh/mesh'
import { emptyProject, type Project } from '../../../model/schema/project'
import { listOf } from '../../number-list'
import type { Deck, DeckSection } from '../deck'
import { ProjectBuilder } from './builder'
import { addConditions } from './conditions'
import { inelasticMaterial } from './inelastic-material'
import { addLinks } from './links'
import { addMesh } from './mesh'
import { addSteps, addVelocities, isModal } from './steps'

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

function addSection(builder: ProjectBuilder, section: DeckSection, elements: number[], isFinite: boolean): void {
  const { deck } = builder
  const { name, origin, elasticity, inelasticity, density } = section.material
  if (!elasticity) return deck.notes.error(origin, `material ${name} has no elasticity that could be read`)
  const orientation = elasticity.isOriented ? section.orientation : undefined
  const constants = inelasticity
    ? inelasticMaterial(deck, section.material, elements)
    : elasticity.constants({ isFinite, orientation })
  if (!constants) return
  if (isFinite && deck.dialect === 'calculix' && constants.type === 'plastic') {
    constants.yieldMeasure = 'true'
    deck.notes.warn(
      inelasticity!.origin,
      "Pliant's finite plasticity differs from that of CalculiX by a few per cent at large strain",
    )
  }
  const material = builder.share('materials', { name, ...constants, ...(density && { density }) })
  // These have no volumetric energy of their own.
  const mixed =
    constants.type === 'nitinol' || constants.type.endsWith('tropic-elastic') ? 'mean-dilatation' : 'three-field'
  const groups = groupBy(elements, (element) => deck.elements[element].type!.name)
  for (const [typeName, members] of groups) {
    const { formulation, gaussPoints } = deck.elements[members[0]].type!
    const isMixed = formulation === 'three-field' || (formulation === 'displacement' && elasticity.isIncompressible)
    const title = groups.size > 1 ? `${section.name}, ${typeName}` : section.name
    builder.add('sections', {
      name: title,
      on: builder.select('element', members, title),
      material,
      formulation: isMixed ? mixed : formulation,
      ...(gaussPoints && { gaussPoints }),
      ...(orientation && { frame: builder.frame(orientation.frame) }),
    })
  }
}

export function toProject(deck: Deck): Project {
  const builder = new ProjectBuilder(deck)
  const isFinite = isFiniteStrain(deck)
  const solids = listOf(deck.elements.length, (element) => element).filter((element) => deck.elements[element].type)
  if (deck.coordinates.length) addMesh(builder, solids)
  for (const [section, elements] of groupBy(solids, (element) => deck.elements[element].section)) {
    if (section) addSection(builder, section, elements, isFinite)
  }

  const steps = addSteps(builder, isFinite)
  addConditions(builder, steps, isFinite)
  addLinks(builder, steps, isFinite)
  addVelocities(builder, steps)
  for (const [set, nodes] of deck.totals) {
    for (const [k, component] of nodes.length ? (['x', 'y', 'z'] as const).entries() : []) {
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
