import { simplify } from '../math/expression/evaluate'
import { parseExpression, type Expression } from '../math/expression/parse'
import { Refusal } from '../problems'
import {
  choice,
  ratio,
  stress,
  type Constants,
  type EnergyPart,
  type MaterialDefinition,
  type MaterialLaw,
  type NumberParameter,
  type Parameters,
} from './material'

/** Parses an energy and puts in those of the constants that are numbers. */
export function energyOf(text: string, constants: object): Expression {
  const numbers = Object.entries(constants).filter(([, value]) => typeof value === 'number')
  return simplify(parseExpression(text), new Map(numbers))
}

/** The same energy of the isochoric invariants. */
export function isochoric(energy: Expression): Expression {
  if (typeof energy === 'object') return { ...energy, args: energy.args.map(isochoric) }
  return typeof energy === 'string' && /^I[124]$/.test(energy) ? `${energy}bar` : energy
}

const VOLUMETRIC_ENERGIES = {
  quadratic: 'kappa / 2 * v^2',
  logarithmic: 'kappa / 2 * log1p(v)^2',
  'simo-taylor': 'kappa / 2 * (v + v^2 / 2 - log1p(v))',
  // Schönherr et al. (2022), section 5.1, in forms that keep their digits near J = 1.
  ogden: 'kappa / beta^2 * expm2(-beta * log1p(v))',
  'hartmann-neff': '2 * kappa / beta^2 * sinh(beta / 2 * log1p(v))^2',
}
const WITH_EXPONENT = ['ogden', 'hartmann-neff']
const WHILE_COMPRESSIBLE = { volumetric: Object.keys(VOLUMETRIC_ENERGIES) }

export const compressibility = {
  volumetric: {
    ...choice<keyof typeof VOLUMETRIC_ENERGIES | 'incompressible'>('Compressibility U(J)', {
      quadratic: 'κ/2 (J − 1)²',
      incompressible: 'Exactly incompressible',
      logarithmic: 'κ/2 (ln J)²',
      'simo-taylor': 'κ/4 (J² − 1 − 2 ln J)',
      ogden: 'Ogden: κ/β² (β ln J + J⁻ᵝ − 1)',
      'hartmann-neff': 'Hartmann–Neff: κ/(2β²) (Jᵝ + J⁻ᵝ − 2)',
    }),
    prominent: true,
  },
  kappa: stress('Bulk modulus κ', {
    optional: true,
    usual: true,
    example: 1000,
    shownIf: WHILE_COMPRESSIBLE,
    description:
      'Rubber and tissue have 100 to 10,000 times their shear modulus. For no change of volume at all, choose “Exactly incompressible” above.',
  }),
  beta: ratio('Exponent β', {
    bounds: {},
    optional: true,
    usual: true,
    example: 2,
    shownIf: { volumetric: WITH_EXPONENT },
    description: 'How quickly the bulk modulus changes with the volume.',
  }),
}

const higherTerm = (title: string, power: string): NumberParameter =>
  stress(title, {
    optional: true,
    advanced: true,
    example: 1000,
    shownIf: WHILE_COMPRESSIBLE,
    description: `Adds this times (J − 1)${power} to U.`,
  })

/** Higher terms of the volumetric energy, which the series of other programs have. */
export const stiffening = { bulk4: higherTerm('Bulk term 1/D₂', '⁴'), bulk6: higherTerm('Bulk term 1/D₃', '⁶') }

export const sumOf = (energies: Expression[]): Expression =>
  energies.reduce((sum, energy) => ({ operation: '+', args: [sum, energy] }), 0)

export const INCOMPRESSIBLE = { volumetric: 0, isIncompressible: true }

export function volumetricPart(
  constants: Constants<typeof compressibility> & Partial<Constants<typeof stiffening>>,
): Pick<MaterialLaw, 'volumetric' | 'isIncompressible'> {
  if (constants.volumetric === 'incompressible') return INCOMPRESSIBLE
  if (constants.kappa === undefined) throw new Refusal('is missing', { path: ['kappa'] })
  if (WITH_EXPONENT.includes(constants.volumetric) && !constants.beta)
    throw new Refusal(constants.beta === 0 ? 'cannot be 0' : 'is missing', { path: ['beta'] })
  const higher = `${constants.bulk4 ? ' + bulk4 * v^4' : ''}${constants.bulk6 ? ' + bulk6 * v^6' : ''}`
  return { volumetric: energyOf(VOLUMETRIC_ENERGIES[constants.volumetric] + higher, constants) }
}

interface HyperelasticDefinition<P extends Parameters> extends Omit<MaterialDefinition<P>, 'law'> {
  /** In `I1` and `I2`, which here are the isochoric invariants, and the parameters. */
  isochoricEnergy: string
  /** Further summands. */
  fibres?(constants: Constants<P>): { parts: EnergyPart[]; linearizable: boolean }
}

/** A material whose energy is an isochoric part plus a volumetric energy of the user's choice. */
export function defineHyperelastic<P extends Parameters>(definition: HyperelasticDefinition<P>): MaterialDefinition {
  const { isochoricEnergy, fibres, parameters, ...description } = definition
  const entries = Object.entries(parameters)
  const leading = 'mu' in parameters ? 1 : entries.length
  return {
    ...description,
    // Forms show the bulk modulus beside the shear modulus, or after the constants that make it up.
    parameters: {
      ...Object.fromEntries(entries.slice(0, leading)),
      ...compressibility,
      ...Object.fromEntries(entries.slice(leading)),
    },
    law(values): MaterialLaw {
      const constants = values as Constants<P> & Constants<typeof compressibility>
      const { parts = [], linearizable = true } = fibres?.(constants) ?? {}
      return {
        parts: [{ energy: isochoric(energyOf(isochoricEnergy, constants)) }, ...parts],
        ...volumetricPart(constants),
        linearizable,
      }
    },
  }
}
