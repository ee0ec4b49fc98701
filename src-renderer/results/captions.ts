import type { Instability } from '../../solver/analysis/run-events'
import type { JournalRow } from '../../solver/formats/results/journal'
import type { Mode } from '../../solver/results/frame'
import type { ResultsOverview } from '../../src-main/service/api'
import { formatNumber, withUnit } from '../controls/format'
import { useResults } from './store'

export const INSTABILITY_TITLES: Record<Instability['kind'], string> = {
  limit: 'Limit point',
  'pull-in': 'Pull-in',
  bifurcation: 'Bifurcation',
}

/** Its frequency, or its buckling factor. */
export function modeText({ frequency = 0, bucklingFactor }: Mode): string {
  if (bucklingFactor !== undefined) return `load factor ${formatNumber(bucklingFactor, 5)}`
  if (frequency < 0) return 'unstable'
  return withUnit(formatNumber(frequency, 5), useResults().unitOf('time') && 'Hz')
}

/** What the numerical methods have added to the physics, at its largest in the run. */
export function artificesOf({ summary }: ResultsOverview): { name: string; text: string }[] {
  const { penetration, artificialEnergy, internalEnergy } = summary ?? {}
  const found = []
  if (penetration !== undefined) {
    found.push({
      name: 'Largest penetration',
      text: withUnit(formatNumber(penetration, 3), useResults().unitOf('length')),
    })
  }
  if (artificialEnergy !== undefined && internalEnergy) {
    found.push({
      name: 'Artificial energy',
      text: `${formatNumber((100 * artificialEnergy) / internalEnergy, 2)} % of internal`,
    })
  }
  return found
}

/** What a frame shows. In an arc-length step, time would say nothing. */
export function captionOf({ mode, step, time, frame }: JournalRow & { frame: number }): string {
  const { overview, increments, unitOf } = useResults()
  if (mode) return `Mode ${mode.number}, ${modeText(mode)}`
  if (overview!.timelessSteps.includes(step)) return `Increment ${increments.findIndex((row) => row.frame === frame)}`
  return `t = ${withUnit(formatNumber(time), unitOf('time'))}`
}
