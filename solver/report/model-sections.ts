import { elementChoices, type Prepared } from '../analysis/prepare'
import { withUnit } from '../math/format'
import { unitOf } from '../math/quantities'
import { meshQuality } from '../mesh/quality'
import { projectJsonSchema, type Collection } from '../model/schema/project'
import { FieldWriter, variantOf, type Schema } from './fields'
import { figureOf, markup, section, table, type Content } from './html'

/** A deck may have a condition for each node. */
const MOST_ITEMS = 200

function qualityOf({ mesh }: Prepared): Content {
  const { scaledJacobian, aspectRatio } = meshQuality(mesh)
  const row = (title: string, fromWorst: Float64Array): Content[] => [
    title,
    ...[0, 0.05, 0.5].map((share) => figureOf(fromWorst[Math.floor(share * fromWorst.length)], 3)),
  ]
  return table(
    ['Quality (1 is ideal)', 'Worst', 'Worst 5 %', 'Median'],
    [row('Scaled Jacobian', scaledJacobian.sort()), row('Aspect ratio', aspectRatio.sort().reverse())],
  )
}

export function modelSections(prepared: Prepared): Content {
  const { model, mesh, volume, draft } = prepared
  const { project, scope, settings } = model
  const schemas = (projectJsonSchema() as Schema).properties!
  const writer = new FieldWriter(model)
  function items(collection: Collection): Content {
    const [all, schema] = [project[collection] ?? [], schemas[collection]]
    const rows = all.slice(0, MOST_ITEMS).map((item) => [item.name, writer.inLine(schema.items as Schema, item)])
    if (all.length > MOST_ITEMS) rows.push([`and ${all.length - MOST_ITEMS} more`, ''])
    return rows.length > 0 && markup`<div class="items">${table([schema.title, ''], rows)}</div>`
  }
  const parameters = (project.parameters ?? []).map(({ name, value, quantity = 'ratio', description }) => [
    name,
    withUnit(
      `${typeof value === 'string' ? `${value} = ` : ''}${figureOf(scope.get(name), 10)}`,
      unitOf(quantity, settings.units),
    ),
    description,
  ])
  const materials = (project.materials ?? []).map((material) => {
    const schema = variantOf(schemas.materials.items as Schema, material)
    const equation = schema.equation ?? (material.energy && `Ψ = ${material.energy}`)
    return markup`<div class="keep"><h3>${material.name}: ${schema.title}</h3>${!!equation && markup`<p class="equation">${String(equation)}</p>`}${table(undefined, writer.fieldsOf(schema, material))}</div>`
  })
  const elements = elementChoices(draft).map(({ section: name, count, cell, title }) => [
    name,
    `${count} ${cell}`,
    title,
  ])
  return [
    section('Parameters', table(['Name', 'Value', ''], parameters)),
    section(
      'Mesh',
      markup`<p>${mesh.nodeIds.length} nodes, ${mesh.elementIds.length} elements, volume ${withUnit(figureOf(volume), unitOf('volume', settings.units))}.</p>`,
      items('parts'),
      table(['Section', 'Cells', 'Element'], elements),
      mesh.elementIds.length > 0 && qualityOf(prepared),
      items('selections'),
    ),
    section('Materials', materials, items('frames'), items('sections')),
    section('Conditions', items('conditions'), items('amplitudes')),
    section(
      'Analysis',
      markup`<p>${settings.strain === 'finite' ? 'Finite' : 'Small'} strain. ${writer.inLine(schemas.solver, project.solver ?? {})}.</p>`,
      items('steps'),
      items('probes'),
    ),
  ]
}
