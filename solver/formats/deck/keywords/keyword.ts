import type { Card } from '../card'
import type { Deck } from '../deck'
import type { Scope } from '../scope'

/** Cards are read stage by stage, and within a stage in their order, so a name may be used above its definition. */
export const STAGES = ['nodes', 'elements', 'sets', 'definitions', 'sections', 'history'] as const

export interface Keyword {
  stage: (typeof STAGES)[number]
  /** Those that it reads, or that cannot change the answer. Any other is refused. */
  parameters: readonly string[] | 'any'
  read(card: Card, deck: Deck, scope: Scope): void
}

export type Keywords = Record<string, Keyword>
