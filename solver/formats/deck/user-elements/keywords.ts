import type { CellName } from '../../../model/schema/meshes'
import { canonical, Row, type Card } from '../card'
import type { Deck, DeckSection } from '../deck'
import type { ElementType } from '../element-types'
import type { Keywords } from '../keywords/keyword'
import { DeckError, placeOf, unsupported, type Origin } from '../notes'
import type { Scope } from '../scope'
import { LAYOUTS, type PropertyLayout, type UserMaterial } from './layouts'

interface Shape {
  cell: CellName
  /** For each count of integration points, those along one direction. */
  rules: Record<number, number | undefined>
}

/** Table 1, by coordinates and nodes: the number in the name differs between versions of the code. */
const SHAPES: Record<string, Shape | undefined> = {
  '3 4': { cell: 'tet4', rules: { 1: 1 } },
  '3 8': { cell: 'hex8', rules: { 1: 1, 8: 2 } },
  '3 10': { cell: 'tet10', rules: { 4: 2 } },
  '3 20': { cell: 'hex20', rules: { 8: 2, 27: 3 } },
  '2 3': { cell: 'tri3', rules: { 1: 1 } },
  '2 4': { cell: 'quad4', rules: { 1: 1, 4: 2 } },
  '2 6': { cell: 'tri6', rules: { 3: 2 } },
  '2 8': { cell: 'quad8', rules: { 4: 2, 9: 3 } },
}

export interface UserElement extends Shape {
  origin: Origin
  type: ElementType
  layout: PropertyLayout
}

function readUserElement(card: Card, deck: Deck): void {
  const { origin } = card
  const name = canonical(card.required('TYPE'))
  if (!/^U\d+$/.test(name)) throw new DeckError(origin, 'the type of a user element is U and a number')
  // A part comes once for each of its instances.
  if (deck.userElements.get(name)?.origin === origin) return
  if (deck.userElements.has(name)) throw new DeckError(origin, `user element ${name} is defined twice`)
  const [dimension, nodes, reals, integers] = ['COORDINATES', 'NODES', 'PROPERTIES', 'I PROPERTIES'].map((key) =>
    card.number(key, 0),
  )
  const shape = SHAPES[`${dimension} ${nodes}`]
  if (!shape) throw unsupported(origin, `a user element of ${nodes} nodes and ${dimension} coordinates`)
  if (deck.isPlane !== (dimension === 2)) throw unsupported(origin, 'a 2D user element beside solids')

  const [row] = card.fewRows(1, 1, 'a user element whose nodes differ in their degrees of freedom')
  const freedoms = row.fields.map((_, k) => row.whole(k)).join(', ')
  const layout = LAYOUTS.find(
    ({ counts, fields }) =>
      counts[0] === reals &&
      counts[1] === integers &&
      freedoms === [...[1, 2, 3].slice(0, dimension), ...fields].join(', '),
  )
  if (!layout)
    throw unsupported(
      origin,
      `a user element with degrees of freedom ${freedoms} and with ${reals} real and ${integers} integer properties`,
    )
  const plane = dimension === 3 ? undefined : layout.planes ? layout.planes[name] : 'strain'
  if (dimension === 2 && !plane) throw unsupported(origin, `a 2D ${layout.title} element of the type ${name}`)
  const theory = layout.planes && plane ? (plane === 'strain' ? ', in plane strain' : ', axisymmetric') : ''
  deck.notes.warn(
    origin,
    `a deck holds no code, so ${name} is taken to be Datta's ${layout.title} element on ${shape.cell} cells${theory}`,
  )
  deck.hasGel ||= layout.fields.length > 0
  const type: ElementType = { name, cell: shape.cell, plane, formulation: 'displacement', isSubstitute: false }
  deck.userElements.set(name, { ...shape, origin, type, layout })
}

function sectionOf(name: string, { origin }: Card, { notes }: Deck, material: UserMaterial): DeckSection {
  if (material.caveat) notes.warn(origin, material.caveat)
  function constants({ isFinite }: { isFinite: boolean }): UserMaterial['constants'] {
    if (isFinite !== material.isFinite)
      notes.error(
        origin,
        `a ${isFinite ? 'linear user element with' : 'hyperelastic user element without'} NLGEOM is not supported`,
      )
    return material.constants
  }
  const elasticity = { origin, isHyperelastic: material.isFinite, constants }
  return {
    name: `${name}, ${placeOf(origin)}`,
    origin,
    material: { name, origin, elasticity },
    userModulus: material.modulus,
  }
}

function readProperty(card: Card, deck: Deck, scope: Scope): void {
  const { origin } = card
  const set = card.required('ELSET')
  const read = new Map<UserElement, { section: DeckSection; type: ElementType }>()

  function propertiesOf(user: UserElement): { section: DeckSection; type: ElementType } {
    const { layout, rules, cell, type } = user
    const count = layout.counts[0] + layout.counts[1]
    const rows = card.fewRows(1, Math.ceil(count / 8))
    const row = new Row({ ...rows[0].origin, text: rows.flatMap(({ fields }) => fields).join() })
    if (row.fields.length !== count)
      throw new DeckError(row.origin, `${type.name} has ${count} properties, and this line has ${row.fields.length}`)
    const material = layout.read(row)
    const along = rules[material.pointCount]
    if (!along)
      throw new DeckError(
        row.origin,
        `a ${cell} user element has ${Object.keys(rules).join(' or ')} integration points, not ${material.pointCount}`,
      )
    const section = sectionOf(scope.qualified(set), card, deck, material)
    const formulation =
      material.hasFBar && along > 1 && ['hex8', 'quad4'].includes(cell) ? 'mean-dilatation' : 'displacement'
    return { section, type: { ...type, formulation, gaussPoints: [along, along, type.plane ? 1 : along] } }
  }

  for (const member of scope.members('element', set, origin)) {
    const element = deck.elements[member]
    // Its type has been refused already.
    if (!element.type) continue
    const user = deck.userElements.get(element.type.name)
    if (!user) throw new DeckError(origin, `${set} has ${element.type.name} elements, which are not user elements`)
    if (!read.has(user)) read.set(user, propertiesOf(user))
    if (element.section && element.section !== read.get(user)!.section)
      throw new DeckError(
        origin,
        `elements of ${set} have their properties from ${placeOf(element.section.origin)} already`,
      )
    Object.assign(element, read.get(user))
  }
}

export const userElementKeywords: Keywords = {
  'USER ELEMENT': {
    stage: 'nodes',
    parameters: ['TYPE', 'NODES', 'COORDINATES', 'PROPERTIES', 'I PROPERTIES', 'VARIABLES', 'UNSYMM'],
    read: readUserElement,
  },
  'UEL PROPERTY': { stage: 'sections', parameters: ['ELSET'], read: readProperty },
  // They carry results to the overlay.
  'USER OUTPUT VARIABLES': { stage: 'definitions', parameters: [], read: () => undefined },
}
