import { Search } from '@lucide/vue'
import type { Feature } from '../app/features'
import CommandPalette from './CommandPalette.vue'
import { paletteOpen } from './palette'
import { handleShortcut } from './shortcuts'

export default (() => {
  window.addEventListener('keydown', handleShortcut)
  return {
    dialogs: [{ component: CommandPalette, when: () => paletteOpen.value }],
    commands: [
      {
        id: 'view.palette',
        title: 'Find a command…',
        menu: ['View', 0],
        shortcut: 'Mod+K',
        icon: Search,
        run: () => (paletteOpen.value = true),
      },
    ],
  }
}) satisfies Feature
