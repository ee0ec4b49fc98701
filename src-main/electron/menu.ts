import type { MenuItemConstructorOptions as Item } from 'electron'
import type { Menu } from '../service/host'

const SEPARATOR: Item = { type: 'separator' }

/** What the system adds to the window's menus, by their titles. */
function systemItems(isMac: boolean): Record<string, Item[]> {
  return {
    File: [{ role: isMac ? 'close' : 'quit' }],
    Edit: [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
    View: [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }],
  }
}

/** The native menu, made from the window's commands. */
export function menuTemplate(menus: Menu[], run: (command: string) => void, isMac: boolean): Item[] {
  const own = menus.map(({ title, groups }): Item => {
    const commands = groups.map((group) =>
      group.map(({ id, title, shortcut, enabled }): Item => ({
        label: title.replaceAll('&', '&&'),
        enabled,
        // The window handles the keys. macOS would take a plain key from a text field whatever the next line says.
        accelerator: isMac && !shortcut?.includes('Mod') ? undefined : shortcut?.replace('Mod', 'CmdOrCtrl'),
        registerAccelerator: false,
        click: () => run(id),
      })),
    )
    const sections = [...commands, systemItems(isMac)[title] ?? []].filter((section) => section.length > 0)
    return { label: title, submenu: sections.flatMap((section) => [SEPARATOR, ...section]).slice(1) }
  })
  return isMac ? [{ role: 'appMenu' }, ...own, { role: 'windowMenu' }] : own
}
