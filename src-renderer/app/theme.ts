import { darkTheme, type ConfigProviderProps } from 'naive-ui'
import { defineStore } from 'pinia'
import { computed, ref, watchEffect } from 'vue'
import { useSetting } from './session'

/** Each colour is also a CSS variable of the same name. */
const LIGHT = {
  page: '#f4f6f8',
  panel: '#ffffff',
  raised: '#ffffff',
  field: '#ffffff',
  scene: '#eef1f4',
  line: '#dde2e8',
  outline: '#c5cdd6',
  text: '#1b232c',
  muted: '#5b6774',
  accent: '#0b7285',
  'accent-strong': '#095c6b',
  'on-accent': '#ffffff',
  error: '#c42b3a',
  warning: '#a15c00',
  success: '#227a3c',
  body: '#d3dce5',
  edge: '#27313c',
  'marked-face': '#6fd3e3',
  'fault-face': '#ff9aa2',
  'hovered-face': '#ffd98a',
  support: '#2f62e0',
  motion: '#b03fd1',
  load: '#ef6c1a',
  electrode: '#f08c6c',
  ground: '#76828f',
  contact: '#93d6a4',
  fibre: '#b4234f',
}
const DARK: typeof LIGHT = {
  page: '#15191e',
  panel: '#1c2127',
  raised: '#262c34',
  field: '#15191e',
  scene: '#121519',
  line: '#2d353e',
  outline: '#414c58',
  text: '#e4e9ee',
  muted: '#9aa6b3',
  accent: '#45c2d6',
  'accent-strong': '#74d4e3',
  'on-accent': '#06252b',
  error: '#ff8590',
  warning: '#f0b45a',
  success: '#6fd08c',
  body: '#95a3b3',
  edge: '#10141a',
  'marked-face': '#14899e',
  'fault-face': '#b3263a',
  'hovered-face': '#e0b04f',
  support: '#4d82ff',
  motion: '#cf6ff0',
  load: '#ff8a3d',
  electrode: '#d9714f',
  ground: '#4d5866',
  contact: '#5aa872',
  fibre: '#a81243',
}
export type Palette = typeof LIGHT

export const FONT = "Inter, system-ui, -apple-system, 'Segoe UI', sans-serif"

function overridesFor(colours: Palette): ConfigProviderProps['themeOverrides'] {
  const strong = colours['accent-strong']
  return {
    common: {
      ...{ fontFamily: FONT, fontSize: '13px', fontSizeSmall: '13px', fontSizeMedium: '13px', borderRadius: '6px' },
      ...{ primaryColor: colours.accent, primaryColorHover: strong, primaryColorPressed: strong },
      ...{ primaryColorSuppl: colours.accent, errorColor: colours.error, warningColor: colours.warning },
      ...{ textColor1: colours.text, textColor2: colours.text, textColor3: colours.muted },
      ...{ popoverColor: colours.raised, modalColor: colours.panel, cardColor: colours.panel },
      ...{ borderColor: colours.outline, dividerColor: colours.line, inputColor: colours.field },
    },
    Input: { border: `1px solid ${colours.outline}`, suffixTextColor: colours.muted },
  }
}

export const useTheme = defineStore('theme', () => {
  const choice = useSetting<'system' | 'light' | 'dark'>('theme', 'system')
  const system = matchMedia('(prefers-color-scheme: dark)')
  const systemIsDark = ref(system.matches)
  system.addEventListener('change', ({ matches }) => (systemIsDark.value = matches))

  const isDark = computed(() => (choice.value === 'system' ? systemIsDark.value : choice.value === 'dark'))
  const palette = computed(() => (isDark.value ? DARK : LIGHT))
  const naive = computed(() => ({
    theme: isDark.value ? darkTheme : null,
    themeOverrides: overridesFor(palette.value),
  }))

  watchEffect(() => {
    const { style } = document.documentElement
    style.colorScheme = isDark.value ? 'dark' : 'light'
    style.fontFamily = FONT
    for (const [name, colour] of Object.entries(palette.value)) style.setProperty(`--${name}`, colour)
  })

  return { choice, isDark, palette, naive }
})
