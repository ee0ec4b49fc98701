import type { Card } from '../card'
import type { Deck, DeckMaterial, Elasticity } from '../deck'
import { DeckError, placeOf } from '../notes'
import type { Scope } from '../scope'
import { constantsOf, readElastic } from './elasticity'
import { ENERGIES, readHolzapfel, readHyperelastic } from './hyperelasticity'
import type { Keyword, Keywords } from './keyword'

export function materialOf(card: Card, { material }: Deck): DeckMaterial {
  if (!material) throw new DeckError(card.origin, `${card.title} must follow a *MATERIAL`)
  return material
}

function elasticity(parameters: string[], read: (card: Card, deck: Deck) => Omit<Elasticity, 'origin'>): Keyword {
  return {
    stage: 'definitions',
    parameters: [...parameters, 'MODULI'],
    read(card, deck) {
      const material = materialOf(card, deck)
      if (material.elasticity) throw new DeckError(card.origin, `material ${material.name} has its elasticity already`)
      material.elasticity = { origin: card.origin, ...read(card, deck) }
    },
  }
}

function readSection(card: Card, deck: Deck, scope: Scope): void {
  const { origin } = card
  const [set, axes] = [card.required('ELSET'), card.optional('ORIENTATION')]
  const material = deck.materials.get(card.required('MATERIAL'), origin)
  const orientation = axes
    ? (deck.orientations.find(scope.qualified(axes)) ?? deck.orientations.get(axes, origin))
    : undefined
  const wanted = material.elasticity?.fibreCount
  if (wanted !== undefined && orientation?.fibres.length !== wanted)
    throw new DeckError(origin, `material ${material.name} needs an orientation with LOCAL DIRECTIONS=${wanted}`)
  // Solids have no use for the data line.
  const [row] = deck.isPlane ? card.rows() : []
  const thickness = row?.text(0) ? row.number(0) : undefined
  const section = { name: `${scope.qualified(set)}, ${placeOf(origin)}`, origin, material, orientation, thickness }
  const members = scope.members('element', set, origin)
  deck.refuseMarkers(members)
  for (const member of members) {
    const element = deck.elements[member]
    if (element.section && element.section !== section)
      deck.notes.warn(origin, `this section replaces that of ${placeOf(element.section.origin)} where both apply`)
    element.section = section
  }
}

export const materialKeywords: Keywords = {
  MATERIAL: {
    stage: 'definitions',
    parameters: ['NAME'],
    read(card, deck) {
      // If the name is refused, what follows must not go to the material before.
      deck.material = { name: '', origin: card.origin }
      deck.material.name = card.required('NAME')
      deck.materials.add(deck.material.name, deck.material, card.origin)
    },
  },
  ELASTIC: elasticity(['TYPE'], readElastic),
  HYPERELASTIC: elasticity([...Object.keys(ENERGIES), 'N', 'POISSON'], readHyperelastic),
  'ANISOTROPIC HYPERELASTIC': elasticity(['HOLZAPFEL', 'DEFINITION', 'LOCAL DIRECTIONS'], readHolzapfel),
  DAMPING: {
    stage: 'definitions',
    // Only a dynamic step heeds it, and refuses what it cannot do.
    parameters: 'any',
    read(card, deck) {
      const isRayleigh = [...card.parameters.keys()].every((name) => name === 'ALPHA' || name === 'BETA')
      const [alpha, beta] = [card.number('ALPHA', 0), card.number('BETA', 0)]
      materialOf(card, deck).damping = { origin: card.origin, alpha, beta, isRayleigh }
    },
  },
  DENSITY: {
    stage: 'definitions',
    parameters: [],
    read(card, deck) {
      materialOf(card, deck).density = constantsOf(card, 1)[0]
    },
  },
  'SOLID SECTION': {
    stage: 'sections',
    parameters: ['ELSET', 'MATERIAL', 'ORIENTATION', 'CONTROLS'],
    read: readSection,
  },
}
