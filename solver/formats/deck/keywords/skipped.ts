// Keywords that cannot change the answer of a deck whose other keywords are all supported.
import { canonical, type Card } from '../card'
import type { Deck } from '../deck'
import { unsupported } from '../notes'
import type { Scope } from '../scope'
import type { Keyword, Keywords } from './keyword'

const noted = (message: (card: Card) => string): Keyword => ({
  stage: 'history',
  parameters: 'any',
  read: (card, { notes }) => notes.warn(card.origin, message(card)),
})

const each = (names: string, keyword: Keyword): Keywords =>
  Object.fromEntries(names.split(',').map((name) => [name, keyword]))

const output = noted(() => 'output requests are skipped; the results hold every field at every increment')
const unused = noted(({ title }) => `${title} plays no part in an analysis at one temperature, and is skipped`)

function readHeading({ firstLine }: Card, deck: Deck): void {
  deck.title ||= firstLine?.text ?? ''
}

function readVelocities(card: Card, deck: Deck, scope: Scope): void {
  for (const row of card.rows()) {
    const [origin, direction] = [row.origin, row.atMost(3).whole(1) - 1]
    if (direction < 0 || direction > 2) throw unsupported(origin, `a velocity of degree of freedom ${direction + 1}`)
    for (const node of scope.members('node', row.text(0), origin)) {
      if (deck.transforms.has(node)) throw unsupported(origin, 'an initial velocity of a node with a *TRANSFORM')
      if (!deck.velocities.has(node)) deck.velocities.set(node, { origin, value: [0, 0, 0] })
      deck.velocities.get(node)!.value[direction] = row.number(2, 0)
    }
  }
}

export const skippedKeywords: Keywords = {
  HEADING: { stage: 'definitions', parameters: 'any', read: readHeading },
  ...each('ASSEMBLY, END ASSEMBLY, PREPRINT, DEPVAR', {
    stage: 'definitions',
    parameters: 'any',
    read: () => undefined,
  }),
  ...each(
    `OUTPUT, NODE OUTPUT, ELEMENT OUTPUT, ENERGY OUTPUT, CONTACT OUTPUT, NODE FILE, EL FILE, ENERGY FILE, CONTACT FILE,
    EL PRINT, ENERGY PRINT, CONTACT PRINT, SECTION PRINT, FACE PRINT, PRINT, MONITOR, FILE FORMAT, TIME POINTS`,
    output,
  ),
  ...each('CONDUCTIVITY, SPECIFIC HEAT, EXPANSION, PHYSICAL CONSTANTS', unused),
  ...each(
    'CONTROLS, SOLVER CONTROLS',
    noted(({ title }) => `${title} is skipped; Pliant uses its own tolerances`),
  ),
  'SECTION CONTROLS': {
    ...noted(({ title }) => `${title} is skipped; Pliant uses its own hourglass control`),
    parameters: ['NAME', 'HOURGLASS'],
  },
  'INITIAL CONDITIONS': {
    ...unused,
    read(card, deck, scope) {
      card.required('TYPE')
      if (card.choice('TYPE', ['TEMPERATURE', 'VELOCITY']) === 'VELOCITY') return readVelocities(card, deck, scope)
      if (
        !deck.hasGel &&
        !deck.materials.values().some(({ inelasticity }) => inelasticity?.constants.type === 'nitinol')
      )
        return unused.read(card, deck, scope)
      if (card.parameters.size > 1) throw unsupported(card.origin, `${card.title} with more parameters than TYPE`)
      for (const row of card.rows()) {
        const temperature = row.atMost(2).number(1, 0)
        for (const node of scope.members('node', row.text(0), row.origin)) deck.temperatures.set(node, temperature)
      }
    },
  },
  RESTART: {
    ...output,
    read(card, deck, scope) {
      if (card.has('READ')) throw unsupported(card.origin, '*RESTART, READ')
      output.read(card, deck, scope)
    },
  },
  'NODE PRINT': {
    ...output,
    read(card, deck, scope) {
      const asksReaction = [...card.rows()].some(({ fields }) => fields.map(canonical).includes('RF'))
      const wantsTotals = ['YES', 'ONLY'].includes(canonical(card.optional('TOTALS') ?? ''))
      const set = card.optional('NSET')
      if (set && asksReaction && wantsTotals) deck.totals.set(canonical(set), scope.members('node', set, card.origin))
      else output.read(card, deck, scope)
    },
  },
}
