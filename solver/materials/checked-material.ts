import { brief, Refusal } from '../problems'
import { initialModuli, type InitialModuli } from './initial-moduli'
import { MATERIALS } from './library'
import type { MaterialDefinition, MaterialLaw, Remark } from './material'
import { remarksOnTangent, withProperties, type Properties } from './properties'

export interface CheckedMaterial extends Pick<Properties, 'density' | 'breakdownStrength'> {
  name: string
  definition: MaterialDefinition
  law: MaterialLaw
  moduli: InitialModuli
  remarks: Remark[]
}

/** The law of a project's material, whose constants have passed the schema one by one. */
export function checkMaterial(entry: { name: string; type: string } & Properties): CheckedMaterial {
  const definition = MATERIALS.find(({ name }) => name === entry.type)!
  const law = withProperties(definition.law(entry as never), entry)
  const moduli = initialModuli(law)
  if (!(moduli.shear > 0)) {
    throw new Refusal(`these constants give a shear modulus of ${brief(moduli.shear)}, which must be greater than 0`)
  }
  const { name, density, breakdownStrength } = entry
  const remarks = [...(definition.review?.(entry as never, law) ?? []), ...remarksOnTangent(law)]
  return { name, definition, law, moduli, remarks, density, breakdownStrength }
}
