import { z } from 'zod'
import { Report } from '../model/report'
import { withScope } from '../model/schema/fields'
import type { Project } from '../model/schema/project'
import { InputError } from '../problems'
import { dielectricActuator } from './dielectric-actuator'
import { heartMuscle } from './heart-muscle'
import { layeredArtery } from './layered-artery'
import { rubberBlock } from './rubber-block'
import { radialForceTest, selfExpandingStent, stentDeployment } from './stents'
import { swellingGel } from './swelling-gel'
import type { Template } from './template'
import { tensileSpecimen } from './tensile-specimen'

/** A template listed here is on the start page. */
export const TEMPLATES: readonly Template[] = [
  tensileSpecimen,
  rubberBlock,
  layeredArtery,
  dielectricActuator,
  stentDeployment,
  selfExpandingStent,
  radialForceTest,
  swellingGel,
  heartMuscle,
]

export interface ListedTemplate extends Pick<Template, 'name' | 'title' | 'description'> {
  /** A JSON Schema with the same notes as the project's. */
  questions: object
  /** Of the answers. */
  units: NonNullable<Project['units']>
}

export function listTemplates(): ListedTemplate[] {
  return TEMPLATES.map((template) => {
    const { name, title, description, questions } = template
    return {
      name,
      title,
      description,
      questions: z.toJSONSchema(questions, { io: 'input' }),
      units: projectFromTemplate(name).units!,
    }
  })
}

/** Questions without an answer take their defaults. Throws an `InputError` whose paths are those of the answers. */
export function projectFromTemplate(name: string, answers: object = {}): Project {
  const template = TEMPLATES.find((other) => other.name === name)
  if (!template)
    throw InputError.at(
      `template "${name}"`,
      `there is no such template; there are ${TEMPLATES.map((other) => other.name).join(', ')}`,
    )
  const report = new Report(answers)
  const checked = withScope(new Map(), () => report.parse([], template.questions, answers))
  report.throwIfErrors()
  return template.build(checked!)
}
