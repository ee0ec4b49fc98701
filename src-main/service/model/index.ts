import { check } from './check'
import { highlight } from './highlight'

export const modelTasks = { check, highlight }
