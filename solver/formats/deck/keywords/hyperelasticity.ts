import type { Vector } from '../../../math/vector'
import { brief } from '../../../problems'
import type { Card } from '../card'
import type { Deck, Elasticity } from '../deck'
import { DeckError, unsupported } from '../notes'
import { constantsOf, orderOf } from './elasticity'

/** Bulk over shear modulus of a material that the deck calls incompressible, in elements that cannot be. */
const INCOMPRESSIBLE = 1e6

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
  return { kappa: INCOMPRESSIBLE * mu, isIncompressible: true }
}

/** The weights 1/D of (J − 1)⁴ and (J − 1)⁶. Abaqus leaves out a term whose D is zero; CalculiX has a default. */
function stiffeningOf([, ...higher]: number[], mu: number, card: Card, deck: Deck): Record<string, number> {
  if (higher.slice(2).some(Boolean)) throw unsupported(card.origin, 'a D4, D5 or D6 other than zero')
  const entries = higher.flatMap((d, k) => {
    if (deck.dialect === 'abaqus' || d >= 1e-10) return d ? [[`bulk${2 * k + 4}`, 1 / d]] : []
    const standard = (0.1 / mu) ** (k + 2)
    deck.notes.warn(card.origin, `CalculiX replaces a D${k + 2} under 1e-10 by its default, here ${brief(standard)}`)
    return [[`bulk${2 * k + 4}`, 1 / standard]]
  })
  return Object.fromEntries(entries)
}

interface Energy {
  mu: number
  /** D1, D2 and so on. */
  compliances: number[]
  fields(isStiffened: boolean): { type: string; [constant: string]: unknown }
}

/** The powers of the two invariants, in the order of a deck's constants. */
export function polynomialPowers(order: number, isReduced: boolean): { i: number; j: number }[] {
  return Array.from({ length: order }, (_, k) => k + 1).flatMap((degree) =>
    Array.from({ length: isReduced ? 1 : degree + 1 }, (_, j) => ({ i: degree - j, j })),
  )
}

function polynomial(card: Card, order: number, isReduced: boolean): Energy {
  const powers = polynomialPowers(order, isReduced)
  const c = constantsOf(card, powers.length + order)
  const mu = 2 * (c[0] + (isReduced ? 0 : c[1]))
  return {
    mu,
    compliances: c.slice(powers.length),
    fields(isStiffened) {
      if (order === 1) return isReduced ? { type: 'neo-hooke', mu } : { type: 'mooney-rivlin', c10: c[0], c01: c[1] }
      if (order === 3 && isReduced && !isStiffened) return { type: 'yeoh', c10: c[0], c20: c[1], c30: c[2] }
      return { type: 'polynomial', terms: powers.map((power, k) => ({ c: c[k], ...power })) }
    },
  }
}

function ogden(card: Card, order: number): Energy {
  const values = constantsOf(card, 3 * order)
  const pairs = Array.from({ length: order }, (_, k) => values.slice(2 * k, 2 * k + 2))
  if (pairs.some(([, alpha]) => alpha === 0)) throw new DeckError(card.origin, 'an exponent α cannot be zero')
  return {
    mu: pairs.reduce((sum, [mu]) => sum + mu, 0),
    compliances: values.slice(2 * order),
    fields: () => ({ type: 'ogden', terms: pairs.map(([mu, alpha]) => ({ mu: (2 * mu) / alpha, alpha })) }),
  }
}

function arrudaBoyce(card: Card): Energy {
  const [mu, locking, d] = constantsOf(card, 3)
  if (!d && card.has('POISSON')) throw unsupported(card.origin, 'POISSON with ARRUDA-BOYCE')
  const fields = { type: 'arruda-boyce', mu, chainLinks: locking ** 2, volumetric: 'simo-taylor' }
  return { mu, compliances: [d], fields: () => fields }
}

/** A card that names none is a polynomial. */
export const ENERGIES: Record<string, (card: Card, most: number) => Energy> = {
  'NEO HOOKE': (card) => polynomial(card, orderOf(card, 1), true),
  'MOONEY-RIVLIN': (card) => polynomial(card, orderOf(card, 1), false),
  YEOH: (card) => polynomial(card, 3, true),
  'REDUCED POLYNOMIAL': (card, most) => polynomial(card, orderOf(card, most), true),
  POLYNOMIAL: (card, most) => polynomial(card, orderOf(card, most), false),
  OGDEN: (card, most) => ogden(card, orderOf(card, most)),
  'ARRUDA-BOYCE': arrudaBoyce,
}

export function readHyperelastic(card: Card, deck: Deck): Omit<Elasticity, 'origin'> {
  const name = Object.keys(ENERGIES).find((candidate) => card.has(candidate)) ?? 'POLYNOMIAL'
  const { mu, compliances, fields } = ENERGIES[name](card, deck.dialect === 'abaqus' ? 6 : 3)
  const { kappa, isIncompressible } = compressibility(compliances[0], mu, card, deck)
  const stiffening = stiffeningOf(compliances, mu, card, deck)
  const constants = { ...fields(Object.keys(stiffening).length > 0), kappa, ...stiffening }
  return { isHyperelastic: true, isIncompressible, constants: () => constants }
}

function anglesOf([x, y, z]: Vector): { angle: number; elevation: number } {
  return { angle: (Math.atan2(y, x) * 180) / Math.PI, elevation: (Math.atan2(z, Math.hypot(x, y)) * 180) / Math.PI }
}

/** Abaqus's form has isochoric invariants and U = ((J² − 1)/2 − ln J)/D (Nolan et al. 2014, eq. 4 to 6). */
export function readHolzapfel(card: Card, deck: Deck): Omit<Elasticity, 'origin'> {
  if (deck.dialect === 'calculix') throw new DeckError(card.origin, `CalculiX has no ${card.title}`)
  card.choice('DEFINITION', ['HOLZAPFEL', 'HOLZAPFEL-GASSER-OGDEN'])
  if (!card.has('HOLZAPFEL') && !card.has('DEFINITION'))
    throw unsupported(card.origin, `${card.title} without HOLZAPFEL`)
  const [c10, d, k1, k2, dispersion] = constantsOf(card, 5)
  const { kappa, isIncompressible } = compressibility(d, 2 * c10, card, deck)
  return {
    isHyperelastic: true,
    isIncompressible,
    isOriented: true,
    fibreCount: card.number('LOCAL DIRECTIONS', 1),
    constants: ({ orientation }) => ({
      type: 'holzapfel-gasser-ogden',
      mu: 2 * c10,
      kappa,
      fibres: (orientation?.fibres ?? []).map((fibre) => ({ ...anglesOf(fibre), k1, k2, dispersion })),
      invariants: 'isochoric',
      volumetric: 'simo-taylor',
    }),
  }
}
