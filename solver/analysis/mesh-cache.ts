import { measureCells } from '../elements/measures'
import { buildMesh } from '../mesh/build-mesh'
import { checkShapes } from '../mesh/check-shapes'
import type { NamedMesh } from '../mesh/mesh'
import type { CheckedModel } from '../model/checked-model'
import type { Problem } from '../problems'

export interface MeasuredMesh {
  mesh: NamedMesh
  volumes: Float64Array
}

/** All that meshing reads of a model, with its expressions worked out: parts, and selections by name or by ids. */
function recipeOf(model: CheckedModel): string {
  return JSON.stringify([
    model.names('parts'),
    model.each('parts', (part, index) => [index, part]),
    model.each('selections', (rule, index) => [index, rule.type === 'ids' ? rule : rule.name]),
  ])
}

export function measuredMesh(model: CheckedModel): MeasuredMesh {
  const mesh = buildMesh(model)
  const { volumes, inverted } = measureCells(mesh)
  checkShapes(model, mesh, inverted)
  return { mesh, volumes }
}

/** Keeps the last mesh, so that an edit of a load or a material does not mesh the model again. */
export class MeshCache {
  private last?: { recipe: string; measured: MeasuredMesh; problems: Problem[] }

  meshOf(model: CheckedModel): MeasuredMesh {
    const recipe = recipeOf(model)
    const { problems } = model.report
    if (this.last?.recipe === recipe) {
      problems.push(...this.last.problems)
      return this.last.measured
    }
    this.last = undefined
    const earlier = problems.length
    const measured = measuredMesh(model)
    this.last = { recipe, measured, problems: problems.slice(earlier) }
    return this.last.measured
  }
}
