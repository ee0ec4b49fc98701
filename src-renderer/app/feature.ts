import { SunMoon } from '@lucide/vue'
import type { Feature } from './features'
import { useTheme } from './theme'

export default (() => {
  const theme = useTheme()
  return {
    commands: [
      {
        id: 'view.theme',
        title: 'Switch between light and dark',
        menu: ['View', 80],
        icon: SunMoon,
        run: () => (theme.choice = theme.isDark ? 'light' : 'dark'),
      },
      {
        id: 'view.systemTheme',
        title: "Follow the system's theme",
        menu: ['View', 81],
        enabled: () => theme.choice !== 'system',
        run: () => (theme.choice = 'system'),
      },
    ],
  }
}) satisfies Feature
