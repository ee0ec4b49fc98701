import { componentLabels, quantityOf } from '../../../solver'
import { csvRows } from '../../../solver/formats/csv/write-csv'
import { unitOf, type Quantity } from '../../../solver/math/quantities'
import { vectorAt } from '../../../solver/math/vector'
import { projectSchema } from '../../../solver/model/schema/project'
import { cellCentres } from '../../../solver/results/component-arrays'
import { checkRequest, frameRequest } from './requests'
import { resultsTask } from './results-view'

/** The digits that single precision holds. */
const rounded = (value: number): number | string => (Number.isNaN(value) ? '' : Number(value.toPrecision(7)))

/** Every component of a field in one frame: a row for each node or element of the modelled part, where it was undeformed. */
export const fieldCsv = resultsTask(frameRequest, async ({ results }, request) => {
  checkRequest(results, request)
  const { frame, field, location } = request
  const mesh = await results.mesh()
  const units = projectSchema.shape.units.parse(results.project.units)
  const heading = (name: string, quantity: Quantity): string =>
    unitOf(quantity, units) ? `${name} (${unitOf(quantity, units)})` : name
  const components = Object.keys(componentLabels(field, results.fields.find(({ name }) => name === field)!.width))
  const columns = await Promise.all(components.map((name) => results.component(frame, field, name, location)))
  const [entity, ids, positions] =
    location === 'points'
      ? (['node', mesh.nodeIds, mesh.coordinates] as const)
      : (['element', mesh.elementIds, cellCentres(mesh, mesh.coordinates)] as const)
  const header = [
    entity,
    ...[...'xyz'].map((axis) => heading(axis, 'length')),
    ...components.map((name) => heading(components.length > 1 ? `${field} ${name}` : field, quantityOf(field, name))),
  ]
  const rows = Array.from(ids, (id, k) => [
    id,
    ...vectorAt(positions, k),
    ...columns.map((column) => rounded(column[k])),
  ])
  return new TextEncoder().encode(csvRows([header, ...rows]))
})
