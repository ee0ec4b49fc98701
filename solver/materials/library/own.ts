import { IDENTIFIER } from '../../math/expression/parse'
import { Refusal } from '../../problems'
import { fibreDirection, fibreOrientation } from '../fibres'
import { compressibility, volumetricPart } from '../hyperelastic'
import {
  defineMaterial,
  ratio,
  type Constants,
  type ListParameter,
  type MaterialLaw,
  type TextParameter,
} from '../material'
import { faultsOf, isReserved, MOST_FAMILIES } from '../own/names'
import { ownLaw, remarksOn, resistsVolume } from '../own/own-law'
import { splitEnergy, type SplitEnergy } from '../own/split'

const text = (title: string, options: Partial<TextParameter>): TextParameter => ({ kind: 'text', title, ...options })

const constant = { name: text('Name', { example: 'c' }), value: ratio('Value', { bounds: {}, example: 1 }) }

const parameters = {
  energy: text('Energy Ψ', { widget: 'energy', optional: true, usual: true, example: 'mu / 2 * (I1bar - 3)' }),
  stressFunction: text('Stress function', {
    optional: true,
    shownIf: { type: [] },
    description: 'In place of the energy: a function that a program has registered through the library.',
  }),
  constants: {
    kind: 'list',
    title: 'Constants',
    widget: 'constants',
    item: constant,
    example: [{ name: 'mu', value: 1 }],
    optional: true,
    usual: true,
  } as ListParameter<typeof constant>,
  fibres: {
    kind: 'list',
    title: 'Fibre families',
    item: fibreOrientation,
    example: [{ angle: 0 }],
    optional: true,
  } as ListParameter<typeof fibreOrientation>,
  ...compressibility,
  kappa: {
    ...compressibility.kappa,
    description: 'Adds U to your energy. Leave it empty if that has its own terms in J.',
  },
}

type Entry = Constants<typeof parameters>

function valuesOf({ constants = [] }: Entry): Map<string, number> {
  const values = new Map<string, number>()
  constants.forEach(({ name, value }, k) => {
    const refusal = (message: string): Refusal => new Refusal(message, { path: ['constants', k, 'name'] })
    if (!IDENTIFIER.test(name)) throw refusal('must be letters, digits and underscores, and start with a letter')
    if (isReserved(name)) throw refusal(`"${name}" already has a meaning in an energy`)
    if (values.has(name)) throw refusal('this name is used twice')
    values.set(name, value)
  })
  return values
}

function split(entry: Entry, values: Map<string, number>): SplitEnergy {
  const { energy, stressFunction: name, fibres = [] } = entry
  if (name !== undefined) {
    if (energy !== undefined) throw new Refusal('stands in place of the energy; give only one of them')
    return { parts: [], stressFunction: { name, constants: Object.fromEntries(values) }, ofVolume: 0, isOriented: true }
  }
  if (energy === undefined) throw new Refusal('is missing')
  const [fault] = faultsOf(energy, [...values.keys()], fibres.length)
  if (fault) throw new Refusal(`at character ${fault.from + 1}: ${fault.message}`)
  return splitEnergy(energy, values, fibres.map(fibreDirection))
}

const pathOf = ({ stressFunction }: Entry): string[] => [stressFunction === undefined ? 'energy' : 'stressFunction']

export const own = defineMaterial({
  name: 'own',
  title: 'Your own',
  description: 'Type the energy per undeformed volume. Stress and tangent are derived from it exactly.',
  parameters,
  law(entry) {
    const { fibres = [], kappa, volumetric } = entry
    if (fibres.length > MOST_FAMILIES) throw new Refusal(`can be ${MOST_FAMILIES} at most`, { path: ['fibres'] })
    const values = valuesOf(entry)
    const start: MaterialLaw = {
      parts: [],
      fibres: fibres.map(fibreDirection),
      linearizable: true,
      ...(kappa === undefined && volumetric === 'quadratic' ? {} : volumetricPart(entry)),
    }
    try {
      const law = ownLaw(start, split(entry, values))
      return { ...law, isOriented: law.isOriented || fibres.length > 0 }
    } catch (error) {
      if (error instanceof Refusal) error.detail.path ??= pathOf(entry)
      throw error
    }
  },
  bareLaw: (entry) => split(entry, valuesOf(entry)),
  review(entry, law) {
    const isDoubled =
      entry.kappa !== undefined && !law.isIncompressible && resistsVolume(split(entry, valuesOf(entry)).ofVolume)
    const message = 'adds to the terms in J that the energy has already; leave it out to use those alone'
    return [...remarksOn(law, pathOf(entry)), ...(isDoubled ? [{ path: ['kappa'], message }] : [])]
  },
})

/** A copy of a material of type `own`, with other values for some of its constants. */
export function withConstants<Material extends Record<string, unknown>>(
  material: Material,
  values: Record<string, number | string>,
): Material {
  const constants = (material.constants ?? []) as { name: string }[]
  const unknown = Object.keys(values).find((key) => !constants.some(({ name }) => name === key))
  if (unknown !== undefined) throw new Refusal(`the material has no constant "${unknown}"`)
  return {
    ...material,
    constants: constants.map((entry) =>
      Object.hasOwn(values, entry.name) ? { ...entry, value: values[entry.name] } : entry,
    ),
  }
}
