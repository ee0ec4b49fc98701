import { z } from 'zod'
import { DIALECTS, writeModel } from '../../../solver'
import { modelTask } from './define'

/** Gives what the format leaves out. */
export const exportModel = modelTask(
  z.object({ file: z.string(), dialect: z.enum(DIALECTS).optional() }),
  ({ model }, { file, dialect }) => writeModel(file, model.project, dialect),
)
