import type { Component } from 'vue'
import type { Collection } from '../../solver/model/schema/project'
import type { Menu } from '../../src-main/service/api'
import { allCommands } from '../app/features'
import { reportError } from '../app/notices'

const MENUS = ['File', 'Edit', 'View', 'Analysis'] as const

/** Something the user can do. Defining it puts it in the palette, in its menu and on its key. */
export interface Command {
  id: string
  title: string
  /** The menu and the place in it. Places in the same ten form a group. */
  menu?: [(typeof MENUS)[number], number]
  /** Such as `Mod+Shift+S`; Mod is Cmd on a Mac and Ctrl elsewhere. */
  shortcut?: string
  icon?: Component
  /** A collection whose Add menu offers it too, with the words for that. */
  adds?: { to: Collection; title: string; description: string }
  enabled?(): boolean
  /** For a command that switches something on and off. */
  active?(): boolean
  run(): unknown
}

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true

export const commandNamed = (id: string): Command => allCommands().find((command) => command.id === id)!

/** The focused field, if it holds typing that the project has not got yet. */
export function uncommittedField(): HTMLElement | undefined {
  const element = document.activeElement as HTMLElement | null
  return element?.closest('[data-uncommitted]') ? element : undefined
}

export async function runCommand(id: string): Promise<void> {
  // Save and Run are meant to include what has just been typed.
  const field = uncommittedField()
  field?.blur()
  field?.focus()
  const command = commandNamed(id)
  try {
    if (isEnabled(command)) await command.run()
  } catch (error) {
    reportError(error)
  }
}

/** Commands without a menu come last. */
export function byMenuOrder(a: Command, b: Command): number {
  const place = ({ menu }: Command): number => (menu ? 1000 * MENUS.indexOf(menu[0]) + menu[1] : 1000 * MENUS.length)
  return place(a) - place(b)
}

export function currentMenus(): Menu[] {
  return MENUS.map((title) => {
    const groups = new Map<number, Menu['groups'][number]>()
    const commands = allCommands().filter(({ menu }) => menu?.[0] === title)
    for (const command of commands.sort(byMenuOrder)) {
      const group = Math.floor(command.menu![1] / 10)
      const entry = { id: command.id, title: command.title, shortcut: command.shortcut, enabled: isEnabled(command) }
      groups.set(group, [...(groups.get(group) ?? []), entry])
    }
    return { title, groups: [...groups.values()] }
  })
}
