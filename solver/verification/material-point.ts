import { announce, materialUsage } from '../analysis/usage'
import { checkMaterial } from '../materials/checked-material'
import type { MaterialLaw } from '../materials/material'
import { CheckedModel } from '../model/checked-model'
import { emptyProject, type Project } from '../model/schema/project'
import type { MaterialConstants } from './models'

/** A project with nothing but one material, called `material`. */
export const projectOf = (material: MaterialConstants): Project => ({
  ...emptyProject(),
  materials: [{ name: 'material', ...material }],
})

export function lawOf(material: MaterialConstants): MaterialLaw {
  const model = new CheckedModel(projectOf(material))
  model.report.throwIfErrors()
  announce(materialUsage(material.type))
  return checkMaterial(model.find('materials', 'material')).law
}
