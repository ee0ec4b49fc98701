import type { Component } from 'vue'
import type { Command } from '../commands/command'
import type { Schema } from '../forms/schema'

/** A component that a feature puts into one of the window's places. */
export interface Contribution<Subject = void> {
  component: Component
  /** Lower comes first. */
  order?: number
  /** By default, always. */
  when?(subject: Subject): boolean
}

export interface DrawerPanel extends Contribution {
  id: string
  title: string
  badge?(): number
  /** Whether it serves editing, and so makes way when a run starts. */
  forEditing?: boolean
  /** Whether it takes most of the height, whatever the drawer has otherwise. */
  isTall?: boolean
}

/** The places where features appear. */
export interface Places {
  /** Components that draw with vtk.js, inside the viewport's scene. */
  sceneItems: Contribution[]
  /** HTML over the scene. Each positions itself. */
  overlays: Contribution[]
  /** Controls in the bar above the scene. */
  viewportTools: Contribution[]
  /** Sections of the right pane. */
  inspectorPanels: Contribution[]
  drawerPanels: DrawerPanel[]
  /** Controls at the right of the title bar. */
  headerTools: Contribution[]
  startSections: Contribution[]
  /** Always mounted. */
  dialogs: Contribution[]
  /** Editors that take the place of the generated one, for the fields that `when` accepts. */
  fieldEditors: Contribution<Schema>[]
  /** Controls beside a field's label. They get the same props and events as its editor. */
  fieldTools: Contribution<Schema>[]
}

/** The default export of a folder's `feature.ts`. It runs once, at the start, and may use stores and watchers. */
export type Feature = () => Partial<Places> & { commands?: Command[] }

const installed: ReturnType<Feature>[] = []

export function installFeatures(features: Feature[]): void {
  installed.push(...features.map((feature) => feature()))
}

export function allCommands(): Command[] {
  return installed.flatMap(({ commands = [] }) => commands)
}

/** What a place shows just now. Reactive, through each `when`. */
export function contributionsTo<Place extends keyof Places>(place: Place, subject?: Schema): Places[Place] {
  return installed
    .flatMap((feature) => (feature[place] ?? []) as Contribution<Schema | undefined>[])
    .filter(({ when }) => when?.(subject) ?? true)
    .sort((a, b) => (a.order ?? 50) - (b.order ?? 50)) as Places[Place]
}
