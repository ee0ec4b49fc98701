import type { Plan } from '../analysis/prepare'
import { elementUsage, materialUsage } from '../analysis/usage'
import { recordedCases } from '../verification/record'
import { VERSION } from '../version'
import { markup, section, table, type Content } from './html'

/** Of the cases that use an element or a material, those that share the most with the model. */
const MOST_CASES = 6

export function coverageSection({ groups }: Plan): Content {
  const used = new Map(
    groups.flatMap((group): [string, string][] => [
      [elementUsage(group), `Element ${group.type.name}, ${group.name}`],
      [materialUsage(group.material.definition.name), `Material ${group.material.definition.title}`],
    ]),
  )
  const shared = (covers: string[]): number => covers.filter((usage) => used.has(usage)).length
  const cases = recordedCases().sort((a, b) => shared(b.covers) - shared(a.covers))
  const named = new Set<(typeof cases)[number]>()
  const rows = [...used].map(([usage, title]) => {
    const covering = cases.filter(({ covers }) => covers.includes(usage))
    const shown = covering.filter(({ checks }, k) => k < MOST_CASES || checks.some(({ passed }) => !passed))
    for (const record of shown) named.add(record)
    const more = covering.length > shown.length ? ` and ${covering.length - shown.length} more` : ''
    return [
      title,
      covering.length ? shown.map(({ id }) => id).join(', ') + more : markup`<strong>No case covers it.</strong>`,
    ]
  })
  const details = [...named]
    .sort((a, b) => a.id.localeCompare(b.id))
    .map(({ id, source, checks }) => [
      id,
      source,
      `${checks.filter(({ passed }) => passed).length} of ${checks.length}`,
    ])
  return (
    rows.length > 0 &&
    section(
      'Verification',
      markup`<p>As recorded for Pliant ${VERSION}; <code>pliant verify</code> with an id runs a case again. The cases check the program, not this model's mesh or assumptions.</p>`,
      table(['Used here', 'Cases that use it'], rows),
      markup`<div class="items">${table(['Case', 'Reference', 'Checks passed'], details)}</div>`,
    )
  )
}
