import { check } from './check'
import { exportModel } from './export-model'
import { highlight } from './highlight'

export const modelTasks = { check, exportModel, highlight }
