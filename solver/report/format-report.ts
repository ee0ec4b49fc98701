import { prepare } from '../analysis/prepare'
import { studyFolderIn } from '../formats/results/layout'
import { Results } from '../formats/results/results'
import { sameModel } from '../model/same-model'
import type { Project } from '../model/schema/project'
import { describeProblem, InputError } from '../problems'
import { fingerprintOf, FLAG_STUDIES, readStudy, type StudyState } from '../studies/state'
import { VERSION } from '../version'
import { coverageSection } from './coverage'
import { list, markup, Markup, section, type Content } from './html'
import { modelSections } from './model-sections'
import { convergenceSection, resultsSection, studySection, studyWarnings } from './result-sections'
import { STYLE } from './style'

export interface ReportOptions {
  /** The folder of the project's results. Without any, the report has the model alone. */
  results?: string
  /** As PNG. */
  pictures?: { caption: string; bytes: Uint8Array }[]
  /** Pairs of the names of probes, `time` or `increment`: across, then up. */
  charts?: [string, string][]
}

function pictureOf({ caption, bytes }: NonNullable<ReportOptions['pictures']>[number]): Content {
  const content = Buffer.from(bytes)
  if (content.toString('latin1', 1, 4) !== 'PNG') throw InputError.at(`picture "${caption}"`, 'is not a PNG file')
  return markup`<figure><img alt="${caption}" src="data:image/png;base64,${content.toString('base64')}"><figcaption>${caption}</figcaption></figure>`
}

function alertsOn(project: Project, results?: Results): string[] {
  if (!results) return ['This model has not been solved.']
  const { status, failure } = results.summary ?? {}
  return [
    !sameModel(results.project, project) &&
      'The project has changed since this run. The report shows the model as it was solved.',
    failure && `The run failed in step "${failure.step}": ${failure.cause}.`,
    !failure && status !== 'converged' && 'The run did not reach its end.',
  ].filter((alert): alert is string => !!alert)
}

/** Those in the results that are of this very model. */
async function studiesOf(project: Project, folder: string): Promise<[string, StudyState][]> {
  const own = (project.studies ?? []).map(({ name }) => name)
  const found: [string, StudyState][] = []
  for (const name of new Set([...own, ...FLAG_STUDIES])) {
    const state = await readStudy(studyFolderIn(folder, name))
    const isCurrent = own.includes(name)
      ? state?.fingerprint === fingerprintOf(project, name)
      : state?.modelFingerprint === fingerprintOf(project)
    if (isCurrent) found.push([name, state!])
  }
  return found
}

/** One HTML page that needs no other file. */
export async function formatReport(
  project: Project,
  { results: folder, pictures = [], charts }: ReportOptions = {},
): Promise<string> {
  const results = folder === undefined ? undefined : await Results.open(folder)
  const subject = results && !sameModel(results.project, project) ? results.project : project
  const prepared = prepare(subject)
  const { units } = prepared.model.settings
  if (charts?.length && !results) throw InputError.at('charts', 'the model has no results to draw; solve it first')
  const described = (severity: string): string[] =>
    prepared.problems.filter((problem) => problem.severity === severity).map(describeProblem)
  const studies = folder === undefined ? [] : await studiesOf(subject, folder)
  const warnings = [
    ...(results?.summary?.warnings ?? described('warning')),
    ...studies.flatMap(([name, state]) => studyWarnings(name, state)),
  ]
  const alerts = [...alertsOn(project, results), ...(results ? [] : described('error').map((text) => `Error: ${text}`))]
  const title = subject.title || 'Analysis report'
  const figures = pictures.map(pictureOf)
  const unitsText = units === 'consistent' ? 'any consistent units' : units.replaceAll('-', ', ')
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title><style>${new Markup(STYLE)}</style></head><body>
<h1>${title}</h1>
<p class="muted">Pliant ${VERSION} · ${new Date().toISOString().slice(0, 10)} · ${unitsText}${results?.summary?.status === 'converged' && ' · converged'}</p>
<p>${subject.description}</p>
${alerts.map((alert) => markup`<p class="alert">${alert}</p>`)}
${section('Warnings', list(warnings) || markup`<p>None.</p>`)}
${results ? await resultsSection(results, units, charts, figures) : section('Pictures', figures)}
${studies.map(([name, state]) => studySection(name, state, units))}
${modelSections(prepared)}
${results && convergenceSection(results)}
${coverageSection(prepared.draft)}
</body></html>
`.text
}
