import type { Level, TimedStep } from '../../conditions/timeline'
import type { DeckText } from './deck-text'
import { usesAny, type Source } from './sources'

/** Of a step in which something changes along a curve. */
const SAMPLES = 100

/** A value at the end of a step, or one that an amplitude scales. */
export interface Setting {
  value: number
  amplitude?: string
}

function levelAt({ condition }: Source, step: TimedStep, fraction: number): Level {
  const loadFactor = 'loading' in step && step.loading === 'sudden' ? 1 : fraction
  return condition.drive.levelAt({ step, fraction, loadFactor, reached: [] })
}

/** Those of the step between which everything changes evenly. */
function fractionsOf(sources: Source[], step: TimedStep): number[] {
  const corners = sources.flatMap(({ condition }) =>
    condition.drive.corners.map((time) => (time - step.start) / step.duration),
  )
  const sorted = (more: number[]): number[] =>
    [0, ...[...corners, ...more].filter((fraction) => fraction > 1e-9 && fraction < 1 - 1e-9), 1]
      .sort((a, b) => a - b)
      .filter((fraction, k, all) => k === 0 || fraction > all[k - 1] + 1e-9)
  const kinks = sorted([])
  const isCurved = (source: Source): boolean =>
    usesAny(source.condition, 't') ||
    kinks.slice(1).some((to, k) => {
      const [a, b, c] = [0, 0.3183, 1].map((share) => levelAt(source, step, kinks[k] + share * (to - kinks[k])).factor)
      return Math.abs(a + 0.3183 * (c - a) - b) > 1e-9 * (Math.abs(a) + Math.abs(b) + Math.abs(c))
    })
  const count = step.type === 'dynamic' ? 10 * SAMPLES : SAMPLES
  return sources.some(isCurved) ? sorted(Array.from({ length: count }, (_, k) => k / count)) : kinks
}

/** The sum on each key at each fraction. A support that ramps from where it finds its node starts with NaN. */
function seriesOf(sources: Source[], step: TimedStep, fractions: number[]): Map<number, Float64Array> {
  const series = new Map<number, Float64Array>()
  for (const source of sources) {
    const isSupport = source.keyword === 'BOUNDARY'
    if (isSupport && !source.isPermanent && !source.condition.drive.isActive(step)) continue
    const steady = usesAny(source.condition, 't') ? undefined : source.valuesAt(0)
    for (const key of source.keys) if (!series.has(key)) series.set(key, new Float64Array(fractions.length))
    fractions.forEach((fraction, sample) => {
      const { factor, clock, carried } = levelAt(source, step, fraction)
      const values = steady ?? source.valuesAt(clock)
      const isFound = isSupport && carried === 1 && !source.isPermanent && step.start > 0
      source.keys.forEach((key, k) => {
        const own = series.get(key)!
        own[sample] = isFound ? NaN : (isSupport ? 0 : own[sample]) + factor * values[k]
      })
    })
  }
  return series
}

/** Follows the supports, the forces or the pressures from step to step, and writes the amplitudes that they need. */
export class Course {
  private ends = new Map<number, number>()
  private readonly amplitudes = new Map<string, string>()

  constructor(
    private readonly deck: DeckText,
    private readonly sources: Source[],
  ) {}

  /** By key. Steps are asked for in their order. */
  settingsIn(step: TimedStep): { settings: Map<number, Setting>; isChanged: boolean } {
    const fractions = fractionsOf(this.sources, step)
    const [before, settings] = [this.ends, new Map<number, Setting>()]
    this.ends = new Map()
    let isChanged = false
    for (const [key, series] of seriesOf(this.sources, step, fractions)) {
      const isSupport = this.sources[0].keyword === 'BOUNDARY'
      const [from, to] = [before.get(key) ?? (isSupport && step.start > 0 ? NaN : 0), series.at(-1)!]
      const peak = series.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0)
      const isEven = series.every(
        (value, k) => Math.abs(from + fractions[k] * (to - from) - value) <= 1e-12 * Math.abs(peak),
      )
      const isRamp = isEven || Number.isNaN(series[0]) || step.type === 'modes' || step.type === 'arc-length'
      // A load that has never acted needs no line.
      if (!isSupport && !peak && !before.has(key)) continue
      this.ends.set(key, to)
      isChanged ||= to !== from
      if (isRamp) settings.set(key, { value: to })
      else {
        const points = fractions.flatMap((fraction, k) => [
          fraction * step.duration,
          Number((series[k] / (peak || 1)).toFixed(10)),
        ])
        settings.set(key, { value: peak, amplitude: this.amplitudeOf(points) })
      }
    }
    return { settings, isChanged: isChanged || [...before.keys()].some((key) => !settings.has(key)) }
  }

  /** For a buckling step, which leaves no trace: the change of each load, and the supports that are new or all of them. */
  changesIn(step: TimedStep, withOldSupports: boolean): Map<number, Setting> {
    const settings = new Map<number, Setting>()
    for (const [key, [from, to]] of seriesOf(this.sources, step, [0, 1])) {
      const value = to - (from || 0)
      const isSupport = this.sources[0].keyword === 'BOUNDARY'
      if (value !== 0 || (isSupport && (withOldSupports || !this.ends.has(key)))) settings.set(key, { value })
    }
    return settings
  }

  private amplitudeOf(points: number[]): string {
    const key = points.join()
    if (!this.amplitudes.has(key)) {
      this.amplitudes.set(key, this.deck.name(`${this.sources[0].keyword}_${this.amplitudes.size + 1}`))
      this.deck.line(`*AMPLITUDE, NAME=${this.amplitudes.get(key)}`)
      this.deck.wrapped(points, 4)
    }
    return this.amplitudes.get(key)!
  }
}
