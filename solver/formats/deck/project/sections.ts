import { groupBy } from '../../../mesh/mesh'
import type { Deck, DeckFrame, DeckSection, Elasticity } from '../deck'
import type { ElementType } from '../element-types'
import type { ProjectBuilder } from './builder'
import { inelasticMaterial } from './inelastic-material'

type Constants = ReturnType<Elasticity['constants']>

/** An axisymmetric section of a project has other axes by default. */
const GLOBAL: DeckFrame = { name: 'x, y, z', type: 'cartesian', axis1: [1, 0, 0], axis2: [0, 1, 0] }

/** A bulk modulus of a million shear moduli. */
const NEARLY_HALF = 0.4999995

/** An incompressible material needs a hybrid element, whatever the deck names. */
function keepingVolume({ formulation, cell, plane }: ElementType): ElementType['formulation'] {
  if (formulation !== 'displacement' || plane === 'stress') return formulation
  return cell === 'tet4' || cell === 'tri3' ? 'mini' : 'three-field'
}

function incompressible(constants: Constants, isExact: boolean): Constants {
  if ('poissonsRatio' in constants) return isExact ? constants : { ...constants, poissonsRatio: NEARLY_HALF }
  const { kappa: _kappa, bulk4: _bulk4, bulk6: _bulk6, ...isochoric } = constants
  return isExact ? { ...isochoric, volumetric: 'incompressible' } : constants
}

export function addSection(builder: ProjectBuilder, section: DeckSection, elements: number[], isFinite: boolean): void {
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
  // These have no volumetric energy of their own.
  const mixed =
    constants.type === 'nitinol' || constants.type.endsWith('tropic-elastic') ? 'mean-dilatation' : 'three-field'
  const groups = groupBy(elements, (element) => deck.elements[element].type!.name)
  for (const [typeName, members] of groups) {
    const type = deck.elements[members[0]].type!
    const { gaussPoints, plane } = type
    const isIncompressible = elasticity.isIncompressible && !inelasticity
    const formulation = isIncompressible ? keepingVolume(type) : type.formulation
    const isExact = formulation !== 'incompatible-modes'
    if (isIncompressible && !isExact)
      deck.notes.warn(
        elasticity.origin,
        `in ${typeName} elements, an incompressible material is given a bulk modulus a million times its shear modulus`,
      )
    const own = isIncompressible ? incompressible(constants, isExact) : constants
    const material = builder.share('materials', { name, ...own, ...(density && { density }) })
    const frame = orientation?.frame ?? (elasticity.isOriented && plane === 'axisymmetric' ? GLOBAL : undefined)
    const thickness = plane === 'strain' || plane === 'stress' ? section.thickness : undefined
    const title = groups.size > 1 ? `${section.name}, ${typeName}` : section.name
    builder.add('sections', {
      name: title,
      on: builder.select('element', members, title),
      material,
      formulation: formulation === 'three-field' ? mixed : formulation,
      ...(gaussPoints && { gaussPoints }),
      ...(frame && { frame: builder.frame(frame) }),
      ...(plane && { plane }),
      ...(thickness !== undefined && { thickness }),
    })
  }
}

/** CalculiX joins rings to plates, each standing for its share of the circle. */
export function refuseMixedTheories({ elements, notes }: Deck): void {
  if (!elements.some(({ type }) => type?.plane === 'axisymmetric')) return
  const other = elements.find(({ type, section }) => type && section && type.plane !== 'axisymmetric')
  if (other) notes.error(other.section!.origin, `${other.type!.name} beside axisymmetric elements is not supported`)
}
