import { z } from 'zod'
import { fileRequest, menu } from '../host'
import { serviceCall } from './define'

export const chooseFile = serviceCall(fileRequest, async ({ options }, request) => options.desktop?.chooseFile(request))

export const showMenus = serviceCall(z.array(menu), ({ options }, menus) => options.desktop?.showMenus(menus))

export const quit = serviceCall(z.object({}), ({ options }) => options.desktop?.quit())

export const hostEvents = serviceCall(z.object({ seen: z.int().min(0) }), (service, { seen }) =>
  service.hostEvents.after(seen),
)
