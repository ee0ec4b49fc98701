import * as desktop from './desktop'
import * as editing from './editing'
import { listExamples } from './examples'
import * as exchange from './exchange'
import { listFolder } from './folders'
import { discard, listDrafts, newProject, openExample, openFile, restore } from './projects'
import * as running from './running'
import * as session from './session'

export const serviceCalls = {
  ...session,
  ...desktop,
  ...exchange,
  ...{ newProject, openFile, openExample, restore, discard, listDrafts },
  listExamples,
  listFolder,
}

export const documentCalls = { ...editing, ...running }
