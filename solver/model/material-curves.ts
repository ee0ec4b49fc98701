import { checkMaterial } from '../materials/checked-material'
import { curveOf, piecesOfMaterial, type CurveOptions, type LoadingName, type MaterialCurve } from '../materials/curves'
import { LOADINGS } from '../materials/curves-driver'
import type { Problem } from '../problems'
import { CheckedModel } from './checked-model'
import { emptyProject, type Project } from './schema/project'

/** The curves of one of a project's materials at finite strain, or the problems that it has. */
export function materialCurves(
  project: Project,
  name: string,
  options: CurveOptions = {},
): { curves: MaterialCurve[]; problems: Problem[] } {
  const model = new CheckedModel({ ...emptyProject(), parameters: project.parameters, materials: project.materials })
  const index = model.names('materials').indexOf(name)
  const curves = model.report.attempt(index < 0 ? ['materials'] : ['materials', index], () => {
    const fresh = piecesOfMaterial(checkMaterial(model.find('materials', name)).law)
    return (Object.keys(LOADINGS) as LoadingName[]).map((loading) => curveOf(fresh, loading, options))
  })
  if (curves) return { curves, problems: [] }
  return {
    curves: [],
    problems: model.report.problems.filter(({ path = [] }) => path[0] !== 'materials' || (path[1] ?? index) === index),
  }
}
