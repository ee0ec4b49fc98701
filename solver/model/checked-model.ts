import type { z } from 'zod'
import type { Scope } from '../math/expression/evaluate'
import { listSome, nounOf, Refusal } from '../problems'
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
  /** A deck can have a selection and a condition for each of its nodes. */
  private readonly directories = new Map<Collection, { names: string[]; places: Map<string, number> }>()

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
        this.listNames(collection)
      }
      const settings = { ...project, ...Object.fromEntries(COLLECTIONS.map((collection) => [collection, []])) }
      return itemReport.parse([], projectSchema, settings) ?? projectSchema.parse({ ...settings, solver: {} })
    })
  }

  names(collection: Collection): readonly string[] {
    return this.directories.get(collection)!.names
  }

  /** The place of the first item of this name, or −1. */
  indexOf(collection: Collection, name: string): number {
    return this.directories.get(collection)!.places.get(name) ?? -1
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
    const index = this.indexOf(collection, name)
    if (index < 0) throw unknownName(nounOf(collection), name, names)
    const item = this.items.get(collection)![index]
    if (!item) throw new AlreadyReported()
    return item as Item<C>
  }

  /** Whether this is a parameter that has no value, for a fault that is in the report. */
  isFaultyParameter(name: string): boolean {
    return !this.scope.has(name) && (this.project.parameters ?? []).some((parameter) => parameter.name === name)
  }

  /** Whether the report has an error in one of these collections, or in the parameters that they may use. */
  hasErrorsIn(...collections: Collection[]): boolean {
    const places: unknown[] = ['parameters', ...collections]
    return this.report.problems.some(({ severity, path }) => severity === 'error' && places.includes(path?.[0]))
  }

  private listNames(collection: Collection): void {
    const names = (this.project[collection] ?? []).map(({ name }) => name)
    const places = new Map<string, number>()
    names.forEach((name, index) => {
      if (places.has(name)) this.report.error([collection, index, 'name'], 'this name is used twice')
      else places.set(name, index)
    })
    this.directories.set(collection, { names, places })
  }
}

export function unknownName(kind: string, name: string, known: readonly string[]): Refusal {
  if (name === '') return new Refusal(`no ${kind} is chosen`)
  return new Refusal(`there is no ${kind} "${name}"${known.length ? `; there are ${listSome(known, 20)}` : ''}`)
}
