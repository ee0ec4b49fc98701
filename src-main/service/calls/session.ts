import { availableParallelism } from 'node:os'
import { z } from 'zod'
import { projectJsonSchema } from '../../../solver'
import { CAD_EXTENSIONS } from '../../../solver/formats/cad/cad-formats'
import { settingsSchema } from '../user/user-data'
import { serviceCall } from './define'

/** What the window needs before it can draw. */
export const greet = serviceCall(z.object({}), async ({ options, user, hostEvents }) => ({
  schema: projectJsonSchema(),
  settings: await user.settings(),
  file: options.file,
  desktop: options.desktop !== undefined,
  hostEventCount: hostEvents.length,
  cores: availableParallelism(),
  extensions: ['pliant', 'inp', 'msh', 'vtk', 'vtu', 'feb', 'input', 'txt', ...CAD_EXTENSIONS],
}))

export const changeSettings = serviceCall(settingsSchema, ({ user }, changed) => user.changeSettings(changed))

export const listRecents = serviceCall(z.object({}), ({ user }) => user.recents())
