import type { Vector } from '../../../math/vector'
import { brief } from '../../../problems'
import type { Card, Row } from '../card'
import type { Deck, DeckMaterial, Elasticity } from '../deck'
import { DeckError, placeOf, unsupported } from '../notes'
import type { Scope } from '../scope'
import type { Keyword, Keywords } from './keyword'

/** Bulk over shear modulus of a material that the deck calls incompressible. */
const INCOMPRESSIBLE = 1e6

export function materialOf(card: Card, { material }: Deck): DeckMaterial {
  if (!material) throw new DeckError(card.origin, `${card.title} must follow a *MATERIAL`)
  return material
}

/** The one line of constants, which may end with the temperature that they hold at. */
const constantsOf = (card: Card, count: number): Row =>
  card.fewRows(1, 1, `${card.title} that depends on temperature`)[0].atMost(count + 1)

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

const elastic = elasticity(['TYPE'], (card, { dialect, notes }) => {
  card.choice('TYPE', ['ISOTROPIC', 'ISO'])
  const row = constantsOf(card, 2)
  const constants = { youngsModulus: row.number(0), poissonsRatio: row.number(1, 0) }
  return {
    isHyperelastic: false,
    hooke: constants,
    constants({ isFinite }) {
      if (isFinite && dialect === 'calculix') return { type: 'st-venant-kirchhoff', ...constants }
      if (isFinite) {
        notes.warn(
          card.origin,
          "*ELASTIC under NLGEOM is read as Hencky's material, which differs from Abaqus at large strain",
        )
      }
      return { type: 'linear-elastic', ...constants }
    },
  }
})

/** The bulk modulus 2/D. Each program has its own meaning for D = 0. */
function compressibility(d: number, mu: number, card: Card, deck: Deck): { kappa: number; isIncompressible?: boolean } {
  if (card.has('POISSON')) {
    if (d !== 0 || deck.dialect === 'calculix') throw unsupported(card.origin, 'POISSON beside D1, or in CalculiX,')
    const nu = card.number('POISSON', 0.5)
    if (nu !== 0.5) return { kappa: (2 * mu * (1 + nu)) / (3 * (1 - 2 * nu)) }
  }
  if (deck.dialect === 'calculix' && d < 1e-10) {
    deck.notes.warn(card.origin, `CalculiX replaces a D1 under 1e-10 by its default, here ${brief(0.1 / mu)}`)
    return { kappa: 20 * mu }
  }
  if (d !== 0) return { kappa: 2 / d }
  deck.notes.warn(card.origin, 'an incompressible material is given a bulk modulus a million times its shear modulus')
  return { kappa: INCOMPRESSIBLE * mu, isIncompressible: true }
}

const ENERGIES = ['NEO HOOKE', 'REDUCED POLYNOMIAL', 'MOONEY-RIVLIN', 'POLYNOMIAL']

const hyperelastic = elasticity([...ENERGIES, 'N', 'POISSON'], (card, deck) => {
  card.choice('N', ['1'])
  const isNeoHooke = card.has('NEO HOOKE') || card.has('REDUCED POLYNOMIAL')
  const row = constantsOf(card, isNeoHooke ? 2 : 3)
  const [c10, c01] = [row.number(0, 0), isNeoHooke ? 0 : row.number(1, 0)]
  const mu = 2 * (c10 + c01)
  const { kappa, isIncompressible } = compressibility(row.number(isNeoHooke ? 1 : 2, 0), mu, card, deck)
  return {
    isHyperelastic: true,
    isIncompressible,
    constants: () => (isNeoHooke ? { type: 'neo-hooke', mu, kappa } : { type: 'mooney-rivlin', c10, c01, kappa }),
  }
})

function anglesOf([x, y, z]: Vector): { angle: number; elevation: number } {
  return { angle: (Math.atan2(y, x) * 180) / Math.PI, elevation: (Math.atan2(z, Math.hypot(x, y)) * 180) / Math.PI }
}

/** Abaqus's form has isochoric invariants and U = ((J² − 1)/2 − ln J)/D (Nolan et al. 2014, eq. 4 to 6). */
const holzapfel = elasticity(['HOLZAPFEL', 'DEFINITION', 'LOCAL DIRECTIONS'], (card, deck) => {
  if (deck.dialect === 'calculix') throw new DeckError(card.origin, `CalculiX has no ${card.title}`)
  card.choice('DEFINITION', ['HOLZAPFEL', 'HOLZAPFEL-GASSER-OGDEN'])
  if (!card.has('HOLZAPFEL') && !card.has('DEFINITION'))
    throw unsupported(card.origin, `${card.title} without HOLZAPFEL`)
  const row = constantsOf(card, 5)
  const mu = 2 * row.number(0)
  const { kappa, isIncompressible } = compressibility(row.number(1, 0), mu, card, deck)
  const family = { k1: row.number(2), k2: row.number(3), dispersion: row.number(4, 0) }
  return {
    isHyperelastic: true,
    isIncompressible,
    fibreCount: card.number('LOCAL DIRECTIONS', 1),
    constants: ({ fibres }) => ({
      type: 'holzapfel-gasser-ogden',
      mu,
      kappa,
      fibres: fibres.map((fibre) => ({ ...anglesOf(fibre), ...family })),
      invariants: 'isochoric',
      volumetric: 'simo-taylor',
    }),
  }
})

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
  // Its data line is a thickness, which solids have no use for.
  const section = { name: `${scope.qualified(set)}, ${placeOf(origin)}`, origin, material, orientation }
  for (const member of scope.members('element', set, origin)) {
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
  ELASTIC: elastic,
  HYPERELASTIC: hyperelastic,
  'ANISOTROPIC HYPERELASTIC': holzapfel,
  DENSITY: {
    stage: 'definitions',
    parameters: [],
    read(card, deck) {
      materialOf(card, deck).density = constantsOf(card, 1).number(0)
    },
  },
  'SOLID SECTION': {
    stage: 'sections',
    parameters: ['ELSET', 'MATERIAL', 'ORIENTATION', 'CONTROLS'],
    read: readSection,
  },
}
