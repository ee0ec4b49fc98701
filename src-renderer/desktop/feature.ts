import { nextTick, watch } from 'vue'
import type { HostEvent } from '../../src-main/service/api'
import type { Feature } from '../app/features'
import { reported, reportError } from '../app/notices'
import { session } from '../app/session'
import { currentMenus, runCommand } from '../commands/command'
import { closeProject, openFile } from '../files/actions'
import { callService } from '../service/client'

async function obey(event: HostEvent): Promise<void> {
  if (event.type === 'command') await runCommand(event.id)
  else if (event.type === 'open') await openFile(event.file)
  else if (await closeProject()) await callService('quit', {})
}

async function listen(): Promise<never> {
  for (let seen = session.hostEventCount; ;) {
    const events = await callService('hostEvents', { seen })
    seen += events.length
    for (const event of events) obey(event).catch(reportError)
  }
}

/** Ties the window to a desktop host: its commands fill the native menu, and it obeys what comes back. */
export default (() => {
  if (!session.desktop) return {}
  void listen()
  // After every feature has given its commands.
  void nextTick(() =>
    watch(
      () => JSON.stringify(currentMenus()),
      reported(() => callService('showMenus', currentMenus())),
      { immediate: true },
    ),
  )
  return {}
}) satisfies Feature
