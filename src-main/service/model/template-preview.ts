import { InputError, prepare, projectFromTemplate, type Problem, type Project } from '../../../solver'
import { skinFaces } from '../../../solver/mesh/topology'
import { Surface, type SurfaceGeometry } from '../geometry/surface'

export interface TemplatePreview {
  /** Of the answers, or else of the model that they give. */
  problems: Problem[]
  /** Only if no problem is an error. */
  model?: { project: Project; surface: SurfaceGeometry; elements: number }
}

export function previewTemplate({ name, answers }: { name: string; answers: object }): TemplatePreview {
  try {
    const project = projectFromTemplate(name, answers)
    const { mesh, problems, plan } = prepare(project)
    const surface = new Surface(mesh, skinFaces(mesh)).geometry()
    return { problems, model: plan && { project, surface, elements: mesh.elementIds.length } }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { problems: error.problems }
  }
}
