import { z } from 'zod'

export const fileRequest = z.object({
  purpose: z.enum(['open', 'save']),
  title: z.string(),
  /** What the extensions are called together. */
  kind: z.string(),
  extensions: z.array(z.string()).min(1),
  folder: z.string().optional(),
  name: z.string().optional(),
})
export type FileRequest = z.infer<typeof fileRequest>

const menuEntry = z.object({ id: z.string(), title: z.string(), shortcut: z.string().optional(), enabled: z.boolean() })
export const menu = z.object({ title: z.string(), groups: z.array(z.array(menuEntry)) })
export type Menu = z.infer<typeof menu>

/** What a desktop host adds to the window. Without one, the window draws its own menus and file chooser. */
export interface Desktop {
  chooseFile(request: FileRequest): Promise<string | undefined>
  showMenus(menus: Menu[]): void
  quit(): void
}

/** What a desktop host asks of the window. */
export type HostEvent = { type: 'command'; id: string } | { type: 'open'; file: string } | { type: 'quit' }
