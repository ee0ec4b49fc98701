import { check } from './check'
import { exportModel } from './export-model'
import * as curves from './curves'
import { highlight } from './highlight'
import { marks } from './marks'
import * as picking from './picking'
import { quality } from './quality'
import { visible } from './view'

export const modelTasks = { check, exportModel, highlight, marks, quality, visible, ...curves, ...picking }
