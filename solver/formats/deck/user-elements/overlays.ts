// Abaqus can neither show nor load user elements, so decks lay ordinary ones of next to no stiffness over them.
import { cellOfFace, faceOf, MAX_SIDES } from '../../../mesh/mesh'
import type { Deck, DeckElement, DeckSection } from '../deck'

/** Of the modulus of the user elements. */
const NEGLIGIBLE = 1e-6

const isFaint = ({ material }: DeckSection, modulus: number): boolean =>
  !material.inelasticity && (material.elasticity?.hooke?.youngsModulus ?? Infinity) <= NEGLIGIBLE * modulus

function troubleWith({ type, section }: DeckElement, user: DeckElement): string | undefined {
  if (type!.plane === 'axisymmetric' && user.type!.plane !== 'axisymmetric')
    return 'an axisymmetric overlay on plane user elements'
  if ((section!.thickness ?? 1) !== 1)
    return 'an overlay of another thickness than 1, which is that of the user elements,'
  return section!.material.damping && 'damping in an overlay'
}

/** Abaqus solves for a gel's potential only if some element of its own has a temperature. */
function dropIdle(deck: Deck, idle: number[]): void {
  const { elements, idleNodes } = deck
  for (const element of idle) {
    deck.notes.warn(
      elements[element].section!.origin,
      'these elements only switch the temperature on, and are left out',
    )
    for (const node of deck.nodesOf(element)) idleNodes.add(node)
    elements[element].type = elements[element].section = undefined
  }
  if (idle.length)
    elements.forEach(({ type }, element) => type && deck.nodesOf(element).forEach((node) => idleNodes.delete(node)))
}

/** The user element under each overlay element. */
function findOverlays(deck: Deck): Map<number, number> {
  const { elements, notes, userElements } = deck
  const keyOf = (element: number): string => `${elements[element].type!.cell} ${deck.nodesOf(element).join()}`
  const users = new Map<string, number>()
  let least = Infinity
  elements.forEach(({ type, section }, element) => {
    if (!type || !section || !userElements.has(type.name)) return
    if (section.userModulus === undefined)
      return notes.error(section.origin, 'user elements take a *UEL PROPERTY, not a *SOLID SECTION')
    users.set(keyOf(element), element)
    least = Math.min(least, section.userModulus)
  })

  const overlays = new Map<number, number>()
  const idle: number[] = []
  elements.forEach(({ type, section }, element) => {
    if (!type || !section || users.size === 0) return
    const user = users.get(keyOf(element))
    if (!isFaint(section, user === undefined ? least : elements[user].section!.userModulus!)) return
    if (type.isThermal && user === undefined) return void idle.push(element)
    const trouble =
      user === undefined
        ? 'an overlay whose nodes are not those of a user element, in the same order,'
        : troubleWith(elements[element], elements[user])
    if (trouble) notes.error(section.origin, `${trouble} is not supported`)
    else overlays.set(element, user!)
  })
  dropIdle(deck, idle)
  return overlays
}

/** The mass of a user element is that of its overlays. */
function carryDensities({ elements, notes }: Deck, overlays: Map<number, number>): void {
  const densities = new Map<number, number>()
  for (const [overlay, user] of overlays)
    densities.set(user, (densities.get(user) ?? 0) + (elements[overlay].section!.material.density ?? 0))
  elements.forEach(({ section }, element) => {
    if (section?.userModulus === undefined) return
    const density = densities.get(element) ?? 0
    if ((section.material.density ??= density) !== density)
      notes.error(section.origin, 'overlays of different densities on one *UEL PROPERTY are not supported')
  })
  for (const { section } of elements) if (section?.userModulus !== undefined) section.material.density ||= undefined
}

/** Leaves the overlays out. Whatever names one of them then means the user element under it. */
export function dropOverlays(deck: Deck): void {
  if (deck.userElements.size === 0) return
  const overlays = findOverlays(deck)
  carryDensities(deck, overlays)
  for (const overlay of overlays.keys()) {
    const element = deck.elements[overlay]
    deck.notes.warn(
      element.section!.origin,
      'these elements only overlay user elements, which take over their sets, surfaces and loads',
    )
    deck.hasFlatOverlay ||= element.type!.plane !== deck.elements[overlays.get(overlay)!].type!.plane && deck.hasGel
    element.type = element.section = undefined
  }
  const thermal = deck.elements.find(({ type }) => type?.isThermal)
  if (thermal)
    deck.notes.error(thermal.section?.origin ?? deck.root.origin, `element type ${thermal.type!.name} is not supported`)
  const under = (element: number): number => overlays.get(element) ?? element
  const faceUnder = (face: number): number => faceOf(under(cellOfFace(face)), face % MAX_SIDES)
  for (const scope of deck.scopes) {
    scope.standIns = overlays
    for (const [kind, move] of [
      ['element', under],
      ['face', faceUnder],
    ] as const) {
      // In place, since ties hold these lists already.
      for (const { members } of scope.sets[kind].values()) {
        if (members.every((member) => move(member) === member)) continue
        for (const member of new Set(members.splice(0).map(move))) members.push(member)
      }
    }
  }
}
