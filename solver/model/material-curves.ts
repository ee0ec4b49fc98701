import { checkMaterial } from '../materials/checked-material'
import { curveOf, piecesOfMaterial, type CurveOptions, type LoadingName, type MaterialCurve } from '../materials/curves'
import { LOADINGS } from '../materials/curves-driver'
import { tangentErrorsOf, type TangentErrorCurve, type TangentErrorOptions } from '../materials/differences/errors'
import type { MaterialLaw } from '../materials/material'
import type { Problem } from '../problems'
import { CheckedModel } from './checked-model'
import { emptyProject, type Project } from './schema/project'

interface Curves<Curve> {
  curves: Curve[]
  problems: Problem[]
}

function curvesOfLaw<Curve>(project: Project, name: string, draw: (law: MaterialLaw) => Curve[]): Curves<Curve> {
  const model = new CheckedModel({ ...emptyProject(), parameters: project.parameters, materials: project.materials })
  const index = model.names('materials').indexOf(name)
  const curves = model.report.attempt(index < 0 ? ['materials'] : ['materials', index], () =>
    draw(checkMaterial(model.find('materials', name)).law),
  )
  if (curves) return { curves, problems: [] }
  return {
    curves: [],
    problems: model.report.problems.filter(({ path = [] }) => path[0] !== 'materials' || (path[1] ?? index) === index),
  }
}

/** The curves of one of a project's materials at finite strain, or the problems that it has. */
export function materialCurves(project: Project, name: string, options: CurveOptions = {}): Curves<MaterialCurve> {
  return curvesOfLaw(project, name, (law) => {
    const fresh = piecesOfMaterial(law)
    return (Object.keys(LOADINGS) as LoadingName[]).map((loading) => curveOf(fresh, loading, options))
  })
}

/** The error of each numerical tangent of a material against the step, or the problems that it has. */
export function tangentErrors(
  project: Project,
  name: string,
  options?: TangentErrorOptions,
): Curves<TangentErrorCurve> {
  return curvesOfLaw(project, name, (law) => tangentErrorsOf(law, options))
}
