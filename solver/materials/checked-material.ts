import { brief, Refusal } from '../problems'
import { initialModuli, type InitialModuli } from './initial-moduli'
import { MATERIALS } from './library'
import type { MaterialDefinition, MaterialLaw } from './material'
import { withProperties, type Properties } from './properties'

export interface CheckedMaterial extends Pick<Properties, 'density' | 'breakdownStrength'> {
  name: string
  definition: MaterialDefinition
  law: MaterialLaw
  moduli: InitialModuli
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
  return { name, definition, law, moduli, density, breakdownStrength }
}
