import * as desktop from './desktop'
import * as editing from './editing'
import { listExamples } from './examples'
import * as exchange from './exchange'
import * as fitting from './fitting'
import { listFolder } from './folders'
import * as presets from './presets'
import { discard, listDrafts, newProject, openExample, openFile, restore } from './projects'
import { report } from './report'
import * as running from './running'
import * as session from './session'
import * as studies from './studies'
import * as templates from './templates'
import * as verification from './verification'

export const serviceCalls = {
  ...session,
  ...desktop,
  ...exchange,
  ...fitting,
  ...presets,
  ...templates,
  ...verification,
  ...{ newProject, openFile, openExample, restore, discard, listDrafts },
  listExamples,
  listFolder,
}

export const documentCalls = { ...editing, ...running, ...studies, report }
