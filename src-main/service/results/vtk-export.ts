import { z } from 'zod'
import { resultsTask } from './results-view'

export const exportVtk = resultsTask(z.object({ file: z.string().endsWith('.pvd') }), ({ results }, { file }) =>
  results.exportVtk(file),
)

/** For a browser, which may be on another machine than the service. */
export const zipVtk = resultsTask(z.object({ name: z.string().regex(/^[^\\/]+$/) }), ({ results }, { name }) =>
  results.zipVtk(name),
)
