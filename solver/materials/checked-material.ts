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

/** Constants that the material's choices leave without a meaning. */
function idleConstants({ parameters }: MaterialDefinition, entry: Record<string, unknown>): Remark[] {
  return Object.entries(parameters).flatMap(([key, parameter]) =>
    Object.entries((parameter.kind === 'number' && entry[key] !== parameter.default && parameter.shownIf) || {})
      .filter(([other, values]) => !values.includes(entry[other] as string))
      .map(([other]) => ({ path: [key], message: `has no effect while ${other} is "${entry[other]}"` })),
  )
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
  const remarks = [
    ...(definition.review?.(entry as never, law) ?? []),
    ...idleConstants(definition, { ...entry }),
    ...remarksOnTangent(law),
  ]
  return { name, definition, law, moduli, remarks, density, breakdownStrength }
}
