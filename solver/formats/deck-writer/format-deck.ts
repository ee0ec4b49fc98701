import { prepare, type Plan } from '../../analysis/prepare'
import type { Project } from '../../model/schema/project'
import { InputError, type Problem } from '../../problems'
import type { Selections } from '../../mesh/selections'
import type { Dialect } from '../deck/deck'
import { writeContacts } from './contact'
import { DeckText } from './deck-text'
import { writeMesh, writeSelection } from './mesh'
import { writeSections } from './sections'
import { loadSources, writeConstraints } from './sources'
import { writeSteps } from './steps'

const WRITTEN = [
  ...['fixed', 'symmetry', 'displacement', 'cylindrical-displacement', 'equal-displacement', 'initial-velocity'],
  ...['pressure', 'force', 'traction', 'body-force'],
  ...['contact', 'rigid-plane', 'rigid-cylinder', 'tie', 'equation', 'equation-list'],
]

function writeAnalysis(deck: DeckText, plan: Plan, selections: Selections): void {
  const { model } = plan
  for (const { name, type } of model.each('conditions', (condition) => condition))
    if (!WRITTEN.includes(type))
      deck.omit(`condition "${name}"`, `a ${type.replace('-', ' ')} cannot be written, and is left out`)
  writeSections(deck, plan, selections)
  const pairs = writeContacts(deck, plan, selections)
  const tools = pairs.flatMap(({ source }) => source ?? [])
  const sources = [...writeConstraints(deck, plan), ...loadSources(deck, plan, selections), ...tools]
  const probed = new Set(
    model.each('probes', (probe) => (probe.type === 'reaction' && 'on' in probe ? probe.on : undefined)),
  )
  const totals = [...probed].flatMap((on) =>
    on ? writeSelection(deck, `${on} nodes`, { entity: 'nodes', members: selections.on({ on }, 'nodes') }) : [],
  )
  writeSteps(deck, plan, sources, pairs, totals)
}

/**
 * A project as a deck that runs. In `omitted`, an error is something that the deck lacks, and a warning something that it
 * has only nearly. Of a project that is not ready to solve, the mesh and the selections are written.
 */
export function formatDeck(project: Project, dialect: Dialect): { text: string; omitted: Problem[] } {
  const { model, mesh, selections, plan, problems } = prepare(project)
  const errors = problems.filter(({ severity }) => severity === 'error')
  if (!mesh.elementIds.length)
    throw errors.length ? new InputError(errors) : InputError.at('', 'the project has no mesh')
  const deck = new DeckText(mesh, dialect)
  const title = model.settings.title.replace(/[\s\p{C}]+/gu, ' ').replace(/^[* ]+/, '')
  deck.lines.push('*HEADING', [...title].slice(0, 60).join('') || 'Pliant model', `** Units: ${model.settings.units}`)
  writeMesh(deck, plan)
  for (const { name, selection } of model.each('selections', ({ name }) => ({ name, selection: selections.get(name) })))
    if (selection.members.length) writeSelection(deck, name, selection)
  if (plan) writeAnalysis(deck, plan, selections)
  else {
    deck.omit('', 'only the mesh and the selections are written, since the model is not ready to solve')
    deck.omitted.push(...errors)
  }
  return { text: `${deck.lines.join('\n')}\n`, omitted: deck.omitted }
}
