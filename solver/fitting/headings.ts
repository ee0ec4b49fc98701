// What the heading of a column of test data says about it.
import { kindOfUnit, unitIn } from '../formats/csv/units'
import type { StrainMeasure, StressMeasure } from './kinds'

const STRAIN_WORDS = /strain|dehnung|stauchung|déformation|elongation|\beps|ε/i
const STRETCH_WORDS = /stretch|lambda|λ|ratio/i

export const NAMES = {
  time: (heading: string): boolean => /time|zeit|temps|^t\b/i.test(heading),
  strain: (heading: string): boolean =>
    (STRAIN_WORDS.test(heading) || STRETCH_WORDS.test(heading) || /^E_?(11|22|xx|yy)\b/i.test(heading)) &&
    !/rate/i.test(heading),
  stress: (heading: string): boolean =>
    /stress|spannung|contrainte|sigma|σ|Pa\b|^[PST]_?(11|22|xx|yy)\b/i.test(heading) ||
    kindOfUnit(unitIn(heading)) === 'stress',
}

export function strainMeasureIn(heading: string): StrainMeasure {
  if (/green|lagrang/i.test(heading)) return 'green'
  if (/true|log|hencky|wahre/i.test(heading)) return 'true'
  return (STRAIN_WORDS.test(heading) || unitIn(heading) === '%') && !STRETCH_WORDS.test(heading)
    ? 'engineering'
    : 'stretch'
}

export function stressMeasureIn(heading: string): StressMeasure {
  if (/(second|2nd).?p|pk.?2|2.?pk|\b(2\.?|II\.?) ?piola|(piola|kirchh?off)[ -]?II\b/i.test(heading)) return 'second'
  // At constant volume, Kirchhoff's stress is the true one.
  const isKirchhoff = /kirchh?off/i.test(heading) && !/piola|\bp.?kirch|first|1st/i.test(heading)
  return isKirchhoff || /true|cauchy|wahre/i.test(heading) ? 'true' : 'nominal'
}

export const isForce = (heading: string): boolean =>
  kindOfUnit(unitIn(heading)) === 'force' || (/force|load|kraft/i.test(heading) && !NAMES.stress(heading))

export function isLength(heading: string): boolean {
  const kind = kindOfUnit(unitIn(heading))
  return (
    kind === 'length' || (/displacement|travel|\bweg\b/i.test(heading) && kind !== 'ratio' && !NAMES.strain(heading))
  )
}

export const isCompressive = (heading: string): boolean =>
  /(?<![a-z])compress(?!ib)|druckspannung|stauchung/i.test(heading) && !/(?<![a-z])tensi|negativ/i.test(heading)

/** From 1, 11, x or xx, and 2, 22, y or yy. The digits of `PK2`, `2nd` and `N/mm2` name none. */
export function axisIn(heading: string): 1 | 2 | undefined {
  const text = heading
    .normalize('NFKC')
    .replace(/pk.?[12](?!\d)|[12].?pk|1st|2nd|m\^?[-−]?2|in\^?2|\[1\]/gi, ' ')
    .replace(/stress|strain|stretch|lambda|sigma|eps(ilon)?|^[EPST](?=[xy])/gi, ' ')
  // A digit beside a letter is rather the number of a specimen.
  const mark = /(?<![a-z])(xx?|yy?)(?![a-z\d])/i.exec(text)?.[0] ?? text.match(/(?<![\d.^])(11?|22?)(?![\d.])/g)?.at(-1)
  return mark ? (/[1x]/i.test(mark) ? 1 : 2) : undefined
}

/** Whether two headings name the axes in the order 2, 1. */
export function areReversed(first: string, second: string): boolean {
  const [a, b] = [axisIn(first), axisIn(second)]
  return a !== b && (a === 2 || b === 1)
}
