import { z } from 'zod'
import * as library from '../../../solver'
import { resourceFile } from '../../../solver/built-files'
import { serviceCall } from './define'
import { pictureOf } from './examples'

export const listTemplates = serviceCall(z.object({}), () =>
  Promise.all(
    library
      .listTemplates()
      .map(async (template) => ({ ...template, picture: await pictureOf(resourceFile('templates'), template.name) })),
  ),
)

export const previewTemplate = serviceCall(
  z.object({ name: z.string(), answers: z.record(z.string(), z.unknown()) }),
  ({ threads }, request) => threads.model.call('template', request),
)
