import { BUILT_IN_PRESETS, materialFromPreset } from '../../materials/presets'
import { COLLECTIONS, type Collection, type Project } from '../../model/schema/project'

export type Piece = Partial<Pick<Project, Collection>>
export type Entry<C extends Collection> = NonNullable<Project[C]>[number]

/** The items of all pieces, collection by collection. */
export function together(...pieces: (Piece | false)[]): Piece {
  const lists = COLLECTIONS.map(
    (key) => [key, pieces.flatMap((piece): unknown[] => (piece && piece[key]) || [])] as const,
  )
  return Object.fromEntries(lists.filter(([, items]) => items.length > 0))
}

export function preset(name: string, title: RegExp): Entry<'materials'> {
  return materialFromPreset(
    BUILT_IN_PRESETS.find((other) => title.test(other.title))!,
    'mm-N-MPa',
    name,
  )
}

export function formula(
  name: string,
  value: string,
  quantity: 'ratio' | 'length' | 'force' = 'ratio',
): Entry<'probes'> {
  return { name, type: 'expression', value, quantity }
}

export function radialMotion(name: string, on: string): Entry<'probes'> {
  return { name, type: 'displacement', component: 'radial', on }
}

/** Steps of one second each, so that step k runs from time k to k + 1. */
export class Schedule {
  readonly names: string[]

  constructor(...names: (string | false)[]) {
    this.names = names.filter((name) => name !== false)
  }

  start(name: string): number {
    return this.names.indexOf(name)
  }

  /** The steps from this one on. */
  from(name: string): string[] {
    return this.names.slice(this.start(name))
  }

  /** Up over one step, and down again over another. */
  thereAndBack(name: string, there: string, back: string): Entry<'amplitudes'> {
    const rows: [number, number][] = [
      [this.start(there), 0],
      [this.start(there) + 1, 1],
      [this.start(back), 1],
      [this.start(back) + 1, 0],
    ]
    return { name, type: 'table', points: rows.filter(([time], k) => k === 0 || time > rows[k - 1][0]) }
  }

  /** `fine` steps take short increments, for the sake of the charts and of the contact. */
  steps(...fine: string[]): Entry<'steps'>[] {
    return this.names.map((name) => ({
      name,
      type: 'static',
      ...(fine.includes(name) && { increments: { type: 'automatic', initial: 0.02, maximum: 0.05 } }),
      ...(name === 'pulse' && { fatigue: true }),
    }))
  }
}
