import { z } from 'zod'
import { meshQuality, qualityHistogram, worstCells } from '../../../solver/mesh/quality'
import { modelTask } from './define'

export const quality = modelTask(
  z.object({ measure: z.enum(['scaledJacobian', 'aspectRatio']) }),
  ({ mesh }, { measure }) => {
    const measured = meshQuality(mesh)
    return {
      measure,
      values: measured[measure],
      ids: mesh.elementIds,
      histogram: qualityHistogram(measured, measure),
      worst: worstCells(measured, measure),
    }
  },
)
