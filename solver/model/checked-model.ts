import type { z } from 'zod'
import type { Scope } from '../math/expression/evaluate'
import { listSome, Refusal } from '../problems'
import { evaluateParameters } from './parameters'
import { AlreadyReported, Report } from './report'
import { withScope } from './schema/fields'
import { COLLECTIONS, ITEMS, projectSchema, type Collection, type Model, type Project } from './schema/project'

export type Item<C extends Collection> = Model[C][number]
export type Settings = Omit<Model, Collection>

/**
 * A project with its expressions worked out, item by item. A faulty item is reported and left out, so that the rest
 * can still be checked and drawn while the user edits.
 */
export class CheckedModel {
  readonly report: Report
  readonly scope: Scope
  readonly settings: Settings
  private readonly items = new Map<Collection, unknown[]>()

  constructor(readonly project: Project) {
    const report = (this.report = new Report(project))
    this.scope = evaluateParameters(project, report)
    // Every use of a faulty parameter would repeat the news.
    const itemReport = report.hasErrors ? new Report(project) : report
    this.settings = withScope(this.scope, () => {
      for (const collection of COLLECTIONS) {
        const entries: unknown[] = project[collection] ?? []
        const schema: z.ZodType = ITEMS[collection]
        this.items.set(
          collection,
          entries.map((entry, index) => itemReport.parse([collection, index], schema, entry)),
        )
        this.reportRepeatedNames(collection)
      }
      const settings = { ...project, ...Object.fromEntries(COLLECTIONS.map((collection) => [collection, []])) }
      return itemReport.parse([], projectSchema, settings) ?? projectSchema.parse({ ...settings, solver: {} })
    })
  }

  names(collection: Collection): string[] {
    return (this.project[collection] ?? []).map(({ name }) => name)
  }

  /** Runs the work on each sound item of a collection. Refusals are reported at their item, which gives no result. */
  each<C extends Collection, T>(collection: C, work: (item: Item<C>, index: number) => T): T[] {
    return (this.items.get(collection) as (Item<C> | undefined)[]).flatMap((item, index) => {
      const result = item && this.report.attempt([collection, index], () => work(item, index))
      return result === undefined ? [] : [result]
    })
  }

  find<C extends Collection>(collection: C, name: string): Item<C> {
    const names = this.names(collection)
    const index = names.indexOf(name)
    if (index < 0) throw unknownName(collection.replace(/s$/, ''), name, names)
    const item = this.items.get(collection)![index]
    if (!item) throw new AlreadyReported()
    return item as Item<C>
  }

  /** Whether the report has an error in one of these collections, or in the parameters that they may use. */
  hasErrorsIn(...collections: Collection[]): boolean {
    const places: unknown[] = ['parameters', ...collections]
    return this.report.problems.some(({ severity, path }) => severity === 'error' && places.includes(path?.[0]))
  }

  private reportRepeatedNames(collection: Collection): void {
    const seen = new Set<string>()
    this.names(collection).forEach((name, index) => {
      if (seen.has(name)) this.report.error([collection, index, 'name'], 'this name is used twice')
      seen.add(name)
    })
  }
}

export function unknownName(kind: string, name: string, known: string[]): Refusal {
  if (name === '') return new Refusal(`no ${kind} is chosen`)
  return new Refusal(`there is no ${kind} "${name}"${known.length ? `; there are ${listSome(known, 20)}` : ''}`)
}
