import type { ProbeHeading } from '../../solver/analysis/run-events'
import type { Quantity } from '../../solver/math/quantities'

/** The keys of two series: `time`, `increment`, `point`, or that of a probe. */
export interface Axes {
  x: string
  y: string
}

/** Apart from the other keys, whatever a user names a probe. */
export const probeKey = (name: string): string => `probe ${name}`

/** The charts that come up by themselves. `isTimeless` if an arc-length step makes time meaningless. */
export function suggestedCharts(probes: ProbeHeading[], isTimeless: boolean): Axes[] {
  const first = (...quantities: Quantity[]): ProbeHeading | undefined =>
    quantities.flatMap((wanted) => probes.filter(({ quantity }) => quantity === wanted))[0]
  const named = (pattern: RegExp): ProbeHeading | undefined =>
    probes.find(({ name, quantity }) => quantity === 'ratio' && pattern.test(name))
  const against = (y?: ProbeHeading, ...xs: (ProbeHeading | undefined)[]): Axes[] =>
    xs.flatMap((x) => (x && y && x !== y ? [{ x: probeKey(x.name), y: probeKey(y.name) }] : []))

  const motion = named(/stretch|strain|lambda|λ/i) ?? first('length', 'volume')
  const electric = against(first('voltage'), motion, first('charge'))
  if (electric.length) return electric
  // The first two probes are a project's headline.
  const [force, length] = ['force', 'length'].map((wanted) =>
    probes.slice(0, 2).find(({ quantity }) => quantity === wanted),
  )
  if (force && length) return against(force, length)
  const path = isTimeless ? against(named(/load|factor/i) ?? first('force', 'stress', 'moment', 'ratio'), motion) : []
  if (path.length || probes.length === 0) return path
  return [{ x: isTimeless ? 'increment' : 'time', y: probeKey(probes[0].name) }]
}
