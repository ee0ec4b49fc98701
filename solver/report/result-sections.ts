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

/** Each chart is a pair of the names of probes, `time` or `increment`: across, then up. By default, the first probes over the run. */
export function resultsSection(
  { history, summary, project }: Results,
  units: UnitSystem,
  charts: [string, string][] | undefined,
  pictures: Content,
): Content {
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
  const course = project.steps?.some(({ type }) => type === 'arc-length') ? 'increment' : 'time'
  const drawn = (charts ?? history.probes.slice(0, 4).map(({ name }) => [course, name])).map(([across, up]) =>
    chart(axisOf(across), axisOf(up)),
  )
  const last = history.probes.map((probe, k) => [headingOf(probe, units), figureOf(rows.at(-1)!.values[k])])
  const title = summary?.status === 'converged' ? 'At the end' : 'At the last converged increment'
  return section(
    'Results',
    table([title, ''], [...last, ...(summary ? findingsOf(summary, units) : [])]),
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
  const rows = runs.map((run) => [
    ...inputs.map((input) => figureOf(run.values[input.name])),
    run.status,
    ...outputs.map((output) => figureOf(run.outputs[output.name])),
  ])
  return section(
    `Study: ${name}`,
    list(conclusionsOf(state)),
    table([...headings(inputs), 'Status', ...headings(outputs)], rows),
  )
}
