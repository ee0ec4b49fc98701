// The window's side of the desktop host. A mock stands in for Electron's dialogs and menu.
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { getRequestListener } from '@hono/node-server'
import { expect, onTestFinished, vi } from 'vitest'
import { pulledCube, startService, writeProject } from '../service/client'
import { scratchFolder } from '../support/cli'
import { eventually, test } from './window'

test("the window fills a desktop host's menu, uses its dialogs, and asks before it quits", async ({ visit }) => {
  const folder = scratchFolder()
  const desktop = { chooseFile: vi.fn(async ({ name }) => join(folder, name)), showMenus: vi.fn(), quit: vi.fn() }
  const { service } = startService({ desktop })
  const server = createServer(getRequestListener(service.fetch, { overrideGlobalObjects: false }))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const { page, button, sees, type } = await visit(`http://127.0.0.1:${server.address().port}/`)

  const isEnabled = (id) =>
    desktop.showMenus.mock.lastCall?.[0].flatMap(({ groups }) => groups.flat()).find((entry) => entry.id === id).enabled
  await eventually(() => isEnabled('run.start')).toBe(false)
  expect(await page.getByRole('navigation', { name: 'Menus' }).count()).toBe(0)

  service.hostEvents.add({ type: 'open', file: writeProject(folder, pulledCube()) })
  await eventually(() => isEnabled('run.start')).toBe(true)
  service.hostEvents.add({ type: 'command', id: 'run.start' })
  await button('Converged').waitFor()
  await button('Export VTK').click()
  await sees('and its 3 frames')
  expect(existsSync(join(folder, 'cube.pvd'))).toBe(true)

  await button('Model').click()
  await type('load', '5')
  service.hostEvents.add({ type: 'quit' })
  await button("Don't save").waitFor()
  expect(desktop.quit).not.toHaveBeenCalled()
  await button("Don't save").click()
  await eventually(() => desktop.quit.mock.calls.length).toBe(1)
})
