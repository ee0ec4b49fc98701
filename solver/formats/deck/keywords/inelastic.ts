import { canonical, type Card } from '../card'
import type { Deck, DeckMaterial, Inelasticity } from '../deck'
import { DeckError, unsupported } from '../notes'
import type { Keyword, Keywords } from './keyword'
import { materialOf } from './materials'

function inelasticity(parameters: string[], read: (card: Card, deck: Deck) => Inelasticity['constants']): Keyword {
  return {
    stage: 'definitions',
    parameters,
    read(card, deck) {
      const material = materialOf(card, deck)
      if (material.inelasticity)
        throw new DeckError(card.origin, `material ${material.name} yields or transforms already`)
      material.inelasticity = { origin: card.origin, constants: read(card, deck) }
    },
  }
}

/** Lines of a stress and a strain, which may end with the one temperature that they hold at. */
function curveOf(card: Card): [number, number][] {
  const rows = card.fewRows(1, Infinity)
  const other = rows.find((row) => row.atMost(3).number(2, 0) !== rows[0].number(2, 0))
  if (other) throw unsupported(other.origin, `${card.title} that depends on temperature`)
  return rows.map((row) => [row.number(0), row.number(1, 0)])
}

const plastic = inelasticity(['HARDENING'], (card) => {
  const isKinematic = card.choice('HARDENING', ['ISOTROPIC', 'KINEMATIC']) === 'KINEMATIC'
  const [[yieldStress, start], ...later] = curveOf(card)
  if (start !== 0) throw new DeckError(card.firstLine!, 'the first plastic strain must be 0')
  if (later.length === 0) return { type: 'plastic', yieldStress }
  if (!isKinematic)
    return {
      type: 'plastic',
      yieldStress,
      hardening: later.map(([stress, plasticStrain]) => ({ plasticStrain, stress })),
    }
  if (later.length > 1) throw unsupported(card.origin, 'kinematic hardening with more than two points')
  const [[stress, strain]] = later
  if (strain <= 0) throw new DeckError(card.origin, 'the second plastic strain must be greater than 0')
  return { type: 'plastic', yieldStress, kinematicModulus: (stress - yieldStress) / strain }
})

const named = (names: string, values: number[]): Record<string, number> =>
  Object.fromEntries(names.split(' ').map((name, k) => [name, values[k] ?? 0]))

/** Abaqus leaves the start in compression at 0 to mean that in tension. */
function nitinol(
  { compressionStart, ...constants }: Record<string, number>,
  card: Card,
  deck: Deck,
): Inelasticity['constants'] {
  if (deck.dialect === 'calculix') throw new DeckError(card.origin, 'CalculiX has no superelastic material')
  return {
    type: 'nitinol',
    ...constants,
    ...(compressionStart !== 0 && { compressionStart: Math.abs(compressionStart) }),
  }
}

function noteAssociatedFlow(card: Card, { notes }: Deck): void {
  notes.warn(
    card.origin,
    'the volumetric transformation strain is skipped: the flow is associated, which shortens the plateau in compression if that starts at a higher stress',
  )
}

const superelastic = inelasticity(['NONASSOCIATED'], (card, deck) => {
  const [first, second] = card.fewRows(1, 2)
  const numbers = (row: typeof first | undefined, count: number): number[] =>
    row?.atMost(count).fields.map((_, k) => row.number(k, 0)) ?? []
  if (card.has('NONASSOCIATED')) noteAssociatedFlow(card, deck)
  const plateaus = 'loadingStart loadingEnd unloadingStart unloadingEnd compressionStart'
  const constants = {
    ...named(`martensiteModulus martensitePoissonsRatio transformationStrain ${plateaus}`, numbers(first, 8)),
    ...named('referenceTemperature loadingSlope unloadingSlope', numbers(second, 3)),
  }
  return nitinol(constants, card, deck)
})

function addMartensiteYield({ inelasticity }: DeckMaterial, points: number[][], card: Card): void {
  if (inelasticity?.constants.type !== 'nitinol')
    throw new DeckError(card.origin, `${card.title} must follow *SUPERELASTIC`)
  if (points.length) inelasticity.constants.martensiteYield = points.map(([stress, strain]) => ({ stress, strain }))
}

const USER_CONSTANTS =
  'martensiteModulus martensitePoissonsRatio transformationStrain loadingSlope loadingStart loadingEnd ' +
  'referenceTemperature unloadingSlope unloadingStart unloadingEnd compressionStart'

/** The superelastic routine that Abaqus chooses by the material's name. */
function readUserMaterial(card: Card, deck: Deck): void {
  const material = materialOf(card, deck)
  if (!canonical(material.name).startsWith('ABQ_SUPER_ELASTIC'))
    throw unsupported(card.origin, '*USER MATERIAL, other than ABQ_SUPER_ELASTIC,')
  if (material.elasticity || material.inelasticity)
    throw new DeckError(card.origin, `material ${material.name} has its constants already`)
  const values = card
    .fewRows(2, Infinity)
    .flatMap((row) => Array.from({ length: 8 }, (_, k) => row.atMost(8).number(k, 0)))
  const [youngsModulus, poissonsRatio] = values
  const [volumetricStrain, annealings, pointCount] = values.slice(13)
  if (annealings !== 0) throw unsupported(card.origin, 'annealing')
  if (!Number.isInteger(pointCount) || pointCount < 0 || 16 + 2 * pointCount > values.length)
    throw new DeckError(
      card.origin,
      `constant 16 promises ${pointCount} points of the yield curve, which do not follow`,
    )
  const constants = named(USER_CONSTANTS, values.slice(2))
  if (volumetricStrain !== constants.transformationStrain) noteAssociatedFlow(card, deck)
  const { origin } = card
  material.elasticity = {
    origin,
    isHyperelastic: false,
    hooke: { youngsModulus, poissonsRatio },
    constants: () => ({ type: 'linear-elastic', youngsModulus, poissonsRatio }),
  }
  material.inelasticity = { origin, constants: nitinol(constants, card, deck) }
  addMartensiteYield(
    material,
    Array.from({ length: pointCount }, (_, k) => values.slice(16 + 2 * k, 18 + 2 * k)),
    card,
  )
}

export const inelasticKeywords: Keywords = {
  PLASTIC: plastic,
  SUPERELASTIC: superelastic,
  'SUPERELASTIC HARDENING': {
    stage: 'definitions',
    parameters: [],
    read: (card, deck) => addMartensiteYield(materialOf(card, deck), curveOf(card), card),
  },
  'USER MATERIAL': { stage: 'definitions', parameters: ['CONSTANTS', 'UNSYMM'], read: readUserMaterial },
}
