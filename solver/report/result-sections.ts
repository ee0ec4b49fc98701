import type { ProbeHeading, Summary } from '../analysis/run-events'
import type { Results } from '../formats/results/results'
import { titleWithUnit } from '../math/format'
import { unitOf, type UnitSystem } from '../math/quantities'
import { InputError } from '../problems'
import { conclusionsOf } from '../studies/conclusions'
import type { StudyState } from '../studies/state'
import { chart, type Axis } from './chart'
import { figureOf, list, markup, section, table, type Content } from './html'

const headingOf = ({ name, quantity }: ProbeHeading, units: UnitSystem): string =>
  titleWithUnit(name, unitOf(quantity, units))

function findingsOf(
  { frequencies, bucklingFactors, pullInVoltage, instabilities = [], penetration }: Summary,
  units: UnitSystem,
): Content[][] {
  const rows: [string, (number | undefined)[] | undefined][] = [
    [titleWithUnit('Natural frequencies', unitOf('rate', units) && 'Hz'), frequencies],
    ['Buckling factors', bucklingFactors],
    [titleWithUnit('Pull-in voltage', unitOf('voltage', units)), [pullInVoltage]],
    [titleWithUnit('Largest penetration', unitOf('length', units)), [penetration]],
    ...instabilities.map(({ kind, step, loadFactor }): [string, number[]] => [
      `Load factor at the ${kind} in "${step}"`,
      [loadFactor],
    ]),
  ]
  return rows.flatMap(([title, values]) =>
    values?.[0] === undefined ? [] : [[title, values.map((value) => figureOf(value)).join(', ')]],
  )
}

/** Over the nodes, in the last state. */
async function peaksOf(results: Results, units: UnitSystem): Promise<Content[][]> {
  const frame = results.baseOf(results.frames.length - 1)
  const peaks = [
    ['Largest displacement', 'displacement', 'length'],
    ['Largest von Mises stress', 'stress', 'stress'],
  ] as const
  return Promise.all(
    peaks
      .filter(([, field]) => frame > 0 && results.fields.some(({ name }) => name === field))
      .map(async ([title, field, quantity]) => [
        titleWithUnit(title, unitOf(quantity, units)),
        figureOf((await results.component(frame, field)).reduce((most, value) => (value > most ? value : most), 0)),
      ]),
  )
}

/** Each chart is a pair of the names of probes, `time` or `increment`: across, then up. By default, the first probes over the run. */
export async function resultsSection(
  results: Results,
  units: UnitSystem,
  charts: [string, string][] | undefined,
  pictures: Content,
): Promise<Content> {
  const { history, summary, project } = results
  const rows = history.rows.filter(({ mode }) => !mode)
  function axisOf(name: string): Axis {
    const k = history.probes.findIndex((probe) => probe.name === name)
    if (k >= 0) return { title: headingOf(history.probes[k], units), values: rows.map(({ values }) => values[k]) }
    if (name === 'time')
      return { title: titleWithUnit('Time', unitOf('time', units)), values: rows.map(({ time }) => time) }
    if (name === 'increment') return { title: 'Increment', values: [...rows.keys()] }
    throw InputError.at(
      `chart of "${name}"`,
      `there is no such probe; there are ${['time', 'increment', ...history.probes.map((probe) => probe.name)].join(', ')}`,
    )
  }
  const course = project.steps?.some(({ type }) => type === 'arc-length' || type === 'equilibrium')
    ? 'increment'
    : 'time'
  const drawn = (charts ?? history.probes.slice(0, 4).map(({ name }) => [course, name])).map(([across, up]) =>
    chart(axisOf(across), axisOf(up)),
  )
  const last = history.probes.map((probe, k) => [headingOf(probe, units), figureOf(rows.at(-1)!.values[k])])
  const title = summary?.status === 'converged' ? 'At the end' : 'At the last converged increment'
  return section(
    'Results',
    table([title, ''], [...last, ...(await peaksOf(results, units)), ...(summary ? findingsOf(summary, units) : [])]),
    pictures,
    markup`<div class="charts">${drawn}</div>`,
  )
}

export function convergenceSection({ history, summary, project }: Results): Content {
  const steps = (project.steps ?? []).map(({ name }) => {
    const rows = history.rows.slice(1).filter(({ step, mode }) => step === name && !mode)
    return [name, rows.length, figureOf(rows.at(-1)?.time)]
  })
  const orders = (summary?.orders ?? []).map(({ order, unknowns, error = NaN }) => [
    order,
    unknowns,
    figureOf(100 * error, 2),
  ])
  return section(
    'Convergence',
    summary &&
      markup`<p>${summary.unknowns} unknowns, ${summary.increments} increments and ${summary.iterations} iterations in ${summary.seconds.toFixed(1)} s.</p>`,
    table(['Step', 'Converged increments', 'Time reached'], steps),
    orders.length > 1 && table(['Order p', 'Unknowns', 'Estimated error in energy (%)'], orders),
  )
}

export function studySection(name: string, state: StudyState, units: UnitSystem): Content {
  const { inputs, outputs, runs } = state
  const headings = (all: ProbeHeading[]): string[] => all.map((heading) => headingOf(heading, units))
  const rows = runs.map((run, k) => [
    k + 1,
    ...inputs.map((input) => figureOf(run.values[input.name])),
    run.warnings?.length ? `${run.status}, with warnings` : run.status,
    ...outputs.map((output) => figureOf(run.outputs[output.name])),
  ])
  return section(
    `Study: ${name}`,
    list(conclusionsOf(state)),
    table(['Run', ...headings(inputs), 'Status', ...headings(outputs)], rows),
  )
}

/** Why runs have failed, and what they warned of. */
export function studyWarnings(name: string, { runs }: StudyState): string[] {
  const runsOf = new Map<string, number[]>()
  runs.forEach(({ message, warnings = [] }, k) => {
    for (const text of message ? [`failed: ${message}`, ...warnings] : warnings)
      runsOf.set(text, [...(runsOf.get(text) ?? []), k + 1])
  })
  return [...runsOf].map(
    ([text, own]) => `Study "${name}", ${own.length > 1 ? 'runs' : 'run'} ${own.join(', ')}: ${text}`,
  )
}
