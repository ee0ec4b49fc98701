import { z } from 'zod'
import { InputError } from '../../../solver/problems'
import { documentCall, runOptions } from './define'

export const startRun = documentCall(runOptions, ({ document }, options) => document.startRun(options))

export const cancelRun = documentCall(z.object({}), async ({ document }) => document.run?.cancel())

export const runEvents = documentCall(z.object({ seen: z.int().min(0) }), ({ document }, { seen }) => {
  if (!document.run) throw InputError.at('', 'No analysis has been started')
  return document.run.log.after(seen)
})

/** Reads the results folder afresh. The results tasks that follow see it as it is now. */
export const resultsOverview = documentCall(z.object({}), ({ service, document }) =>
  service.threads.results.about(document).call('overview', document.resultsFolder),
)
