import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { parseJournal } from '../../../solver/formats/results/journal'
import { FILES, studyFolderIn } from '../../../solver/formats/results/layout'
import { fingerprintOf, readStudy, runFolderName } from '../../../solver/studies/state'
import { documentCall, runOptions } from './define'

const named = z.object({ name: z.string() })

export const startStudy = documentCall(runOptions.extend(named.shape), ({ document }, { name, ...options }) =>
  document.startStudy(name, options),
)

export const cancelStudy = documentCall(z.object({}), async ({ document }) => document.study?.run.cancel())

export const studyState = documentCall(named, async ({ document }, { name }) => {
  const { study, project, resultsFolder } = document
  const last =
    study?.name === name
      ? study.run.log.last(({ type }) => type === 'ended' || type === 'increment' || type === 'started')
      : undefined
  // Before the state is read, so that the last answer about a study has its last state.
  const running = study && !study.run.log.last(({ type }) => type === 'ended') ? study.name : undefined
  const state = await readStudy(studyFolderIn(resultsFolder, name))
  return {
    ...{ state, running },
    isStale: !!state && state.fingerprint !== fingerprintOf(project, name),
    /** Of the run in hand. */
    progress: last?.type === 'increment' ? last.progress : 0,
    fault: last?.type === 'ended' ? last.fault : undefined,
  }
})

/** The time and the probes of each increment of some runs. */
export const studyHistories = documentCall(
  named.extend({ runs: z.array(z.int().min(0)) }),
  ({ document }, { name, runs }) =>
    Promise.all(
      runs.map(async (index) => {
        const file = join(studyFolderIn(document.resultsFolder, name), runFolderName(index), FILES.journal)
        const journal = await readFile(file, 'utf8')
          .then(parseJournal)
          .catch(() => undefined)
        const rows = journal?.rows.filter(({ mode }) => !mode) ?? []
        const probes =
          journal?.head.probes.map((probe, k) => [probe.name, rows.map(({ values }) => values[k])] as const) ?? []
        return { index, time: rows.map(({ time }) => time), probes: Object.fromEntries(probes) }
      }),
    ),
)
