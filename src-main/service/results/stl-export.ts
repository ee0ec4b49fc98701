import { z } from 'zod'
import { surfaceStl } from '../../../solver/formats/stl/surface-stl'
import { InputError } from '../../../solver/problems'
import { resultsTask } from './results-view'

/** At true scale, and without mirror images. */
export const deformedStl = resultsTask(z.object({ frame: z.int().min(0) }), async ({ results }, { frame }) => {
  if (frame >= results.frames.length) throw InputError.at('results', `there is no frame ${frame}`)
  return surfaceStl(await results.mesh(), await results.positions(frame))
})
