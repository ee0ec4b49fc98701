import { canonical } from '../card'
import { userElementKeywords } from '../user-elements/keywords'
import { amplitudeKeywords } from './amplitudes'
import { axesKeywords } from './axes'
import { constraintKeywords } from './constraints'
import { contactKeywords } from './contact'
import { distributedLoadKeywords } from './distributed-loads'
import { inelasticKeywords } from './inelastic'
import type { Keyword } from './keyword'
import { materialKeywords } from './materials'
import { meshKeywords } from './mesh'
import { nodalKeywords } from './nodal-conditions'
import { setKeywords } from './sets'
import { skippedKeywords } from './skipped'
import { stepKeywords } from './steps'

/** By canonical name. A keyword that is not here is refused. */
export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(
  Object.entries({
    ...meshKeywords,
    ...setKeywords,
    ...axesKeywords,
    ...materialKeywords,
    ...inelasticKeywords,
    ...userElementKeywords,
    ...amplitudeKeywords,
    ...stepKeywords,
    ...nodalKeywords,
    ...distributedLoadKeywords,
    ...contactKeywords,
    ...constraintKeywords,
    ...skippedKeywords,
  }).map(([name, keyword]) => [canonical(name), keyword]),
)
