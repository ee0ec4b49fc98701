import { allCommands } from '../app/features'
import { runCommand, uncommittedField } from './command'

const isMac = navigator.userAgent.includes('Mac')

export function shortcutLabel(shortcut: string = ''): string {
  if (!isMac) return shortcut.replace('Mod', 'Ctrl')
  return shortcut.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥')
}

function shortcutOf(event: KeyboardEvent): string {
  // On a Mac, Option turns a letter into another character. On Windows, AltGr counts as Ctrl+Alt and types one.
  const key = isMac && event.altKey ? event.code.replace(/^(Key|Digit)/, '') : event.key
  const modifiers = [(event.ctrlKey || event.metaKey) && 'Mod', event.altKey && 'Alt', event.shiftKey && 'Shift']
  return [...modifiers.filter(Boolean), key.length === 1 ? key.toUpperCase() : key].join('+')
}

export function handleShortcut(event: KeyboardEvent): void {
  const target = event.target as HTMLElement
  if (event.defaultPrevented || document.querySelector('[aria-modal]')) return
  const pressed = shortcutOf(event)
  const shortcut = pressed === 'Mod+Y' ? 'Mod+Shift+Z' : pressed
  if (!shortcut.startsWith('Mod') && target.matches('input:not([type=range], [type=checkbox]), textarea, select'))
    return
  const command = allCommands().find((candidate) => candidate.shortcut === shortcut)
  if (!command) return
  event.preventDefault()
  if (command.id === 'edit.undo' && uncommittedField()) document.execCommand('undo')
  else void runCommand(command.id)
}
