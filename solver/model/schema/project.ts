import { z } from 'zod'
import { QUANTITIES, UNIT_SYSTEMS, type UnitSystem } from '../../math/quantities'
import { amplitude, condition } from './conditions'
import { choice, identifier, numberOrText } from './fields'
import { material } from './materials'
import { part } from './meshes'
import { probe } from './probes'
import { frame, section } from './sections'
import { selection } from './selections'
import { solverSettings, step } from './steps'
import { study } from './studies'

export const FORMAT_VERSION = 1

const parameter = z.strictObject({
  name: identifier,
  value: numberOrText.meta({ title: 'Value', widget: 'number', example: 1 }),
  quantity: z.enum(QUANTITIES).meta({ title: 'Unit of' }).optional(),
  description: z.string().meta({ title: 'Description' }).optional(),
})

const omission = z.strictObject({
  /** In the file that was imported. */
  place: z.string(),
  message: z.string(),
  accepted: z.boolean().optional(),
})

/** The named items of a project, by collection. */
export const ITEMS = {
  parameters: parameter,
  parts: part,
  selections: selection,
  frames: frame,
  materials: material,
  sections: section,
  amplitudes: amplitude,
  conditions: condition,
  steps: step,
  probes: probe,
  studies: study,
}
export type Collection = keyof typeof ITEMS
export const COLLECTIONS = Object.keys(ITEMS) as Collection[]

const listOf = <Item extends z.ZodType>(item: Item, title: string): z.ZodPrefault<z.ZodArray<Item>> =>
  z.array(item).meta({ title }).prefault([])

const unitLabels = Object.fromEntries(
  Object.keys(UNIT_SYSTEMS).map((system) => [
    system,
    system === 'consistent' ? 'Any consistent' : system.replaceAll('-', ', '),
  ]),
) as Record<UnitSystem, string>

export const projectSchema = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal('pliant'),
    version: z.literal(FORMAT_VERSION),
    title: z.string().meta({ title: 'Title' }).prefault(''),
    description: z.string().meta({ title: 'Description', widget: 'text' }).prefault(''),
    units: choice('Units', unitLabels, { description: 'Names the units. It converts no numbers.' }).prefault(
      'mm-N-MPa',
    ),
    strain: choice('Strain theory', { finite: 'Finite strain', small: 'Small strain (linear)' }).prefault('finite'),
    parameters: listOf(ITEMS.parameters, 'Parameters'),
    parts: listOf(ITEMS.parts, 'Parts'),
    selections: listOf(ITEMS.selections, 'Selections'),
    frames: listOf(ITEMS.frames, 'Axes'),
    materials: listOf(ITEMS.materials, 'Materials'),
    sections: listOf(ITEMS.sections, 'Sections'),
    amplitudes: listOf(ITEMS.amplitudes, 'Amplitudes'),
    conditions: listOf(ITEMS.conditions, 'Supports and loads'),
    steps: listOf(ITEMS.steps, 'Steps'),
    probes: listOf(ITEMS.probes, 'Probes'),
    studies: listOf(ITEMS.studies, 'Studies'),
    omissions: z
      .array(omission)
      .meta({
        title: 'Left out on import',
        description: 'What the imported file asks for and the project lacks. Each is an error until it is accepted.',
        widget: 'data',
      })
      .optional(),
    solver: solverSettings.prefault({}),
  })
  .meta({ title: 'Pliant project' })

/** A project as it is saved. */
export type Project = z.input<typeof projectSchema>

/** A project with its defaults filled in and its expressions worked out. */
export type Model = z.output<typeof projectSchema>

export function emptyProject(): Project {
  return { format: 'pliant', version: FORMAT_VERSION }
}

export function projectJsonSchema(): object {
  return z.toJSONSchema(projectSchema, { io: 'input' })
}
