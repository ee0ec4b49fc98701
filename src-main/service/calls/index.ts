import * as desktop from './desktop'
import * as editing from './editing'
import { listExamples } from './examples'
import * as exchange from './exchange'
import { listFolder } from './folders'
import * as presets from './presets'
import { discard, listDrafts, newProject, openExample, openFile, restore } from './projects'
import * as running from './running'
import * as session from './session'
import * as templates from './templates'

export const serviceCalls = {
  ...session,
  ...desktop,
  ...exchange,
  ...presets,
  ...templates,
  ...{ newProject, openFile, openExample, restore, discard, listDrafts },
  listExamples,
  listFolder,
}

export const documentCalls = { ...editing, ...running }
