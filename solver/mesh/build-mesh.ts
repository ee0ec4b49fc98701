import type { CheckedModel, Item } from '../model/checked-model'
import { atField } from '../model/report'
import { Refusal } from '../problems'
import { generateMesh } from './generators'
import { joinMeshes } from './join'
import { countingFrom, type Mesh, type NamedMesh, type Selection } from './mesh'

const everyElement = (mesh: Mesh): Selection => ({
  entity: 'elements',
  members: countingFrom(0, mesh.elementIds.length),
})

function meshPart(part: Item<'parts'>): NamedMesh {
  if (part.name === 'all') throw new Refusal('"all" is taken: it names every element', { path: ['name'] })
  const mesh = atField('mesh', () => generateMesh(part.mesh))
  const sets = [...mesh.sets].map(([name, set]): [string, Selection] => [`${part.name}.${name}`, set])
  return { ...mesh, sets: new Map([[part.name, everyElement(mesh)], ...sets]) }
}

/** The mesh of all sound parts. Its sets are `all`, each part, and each `part.face` and `part.layer`. */
export function buildMesh(model: CheckedModel): NamedMesh {
  if (model.names('parts').length === 0) model.report.error(['parts'], 'the model has no part yet')
  const mesh = joinMeshes(model.each('parts', meshPart))
  return { ...mesh, sets: new Map([['all', everyElement(mesh)], ...mesh.sets]) }
}
