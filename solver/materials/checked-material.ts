import { brief, Refusal } from '../problems'
import { initialModuli, type InitialModuli } from './initial-moduli'
import { MATERIALS } from './library'
import type { MaterialDefinition, MaterialLaw } from './material'

export interface CheckedMaterial {
  name: string
  definition: MaterialDefinition
  law: MaterialLaw
  moduli: InitialModuli
}

/** The law of a project's material, whose constants have passed the schema one by one. */
export function checkMaterial(entry: { name: string; type: string }): CheckedMaterial {
  const definition = MATERIALS.find(({ name }) => name === entry.type)!
  const law = definition.law(entry as never)
  const moduli = initialModuli(law)
  if (!(moduli.shear > 0)) {
    throw new Refusal(`these constants give a shear modulus of ${brief(moduli.shear)}, which must be greater than 0`)
  }
  return { name: entry.name, definition, law, moduli }
}
