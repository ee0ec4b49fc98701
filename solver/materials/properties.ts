import { Refusal } from '../problems'
import { stepOf, type NumericalTangent } from './differences/settings'
import { energyOf } from './hyperelastic'
import { numberOf, stress, type ListParameter, type MaterialLaw, type Remark, type ViscousBranch } from './material'

const time = numberOf('time', { above: 0 })

const branch = {
  mu: stress('Shear modulus', {
    bounds: { atLeast: 0 },
    example: 1,
    description: 'What the branch adds under a sudden load.',
  }),
  relaxationTime: time('Relaxation time', { example: 1, description: 'Its viscosity over its shear modulus.' }),
  kappa: stress('Bulk modulus', { bounds: { atLeast: 0 }, default: 0, advanced: true }),
  bulkRelaxationTime: time('Bulk relaxation time', {
    optional: true,
    advanced: true,
    example: 1,
    description: 'By default, that in shear.',
  }),
}

const branches: ListParameter<typeof branch> = {
  kind: 'list',
  title: 'Viscous branches',
  description: 'Stiffness that relaxes with time (Reese and Govindjee 1998). The constants above are what remains.',
  item: branch,
  example: [{ mu: 1, relaxationTime: 1 }],
  optional: true,
}

/** What any material may have beside its energy. */
export const PROPERTIES = {
  density: numberOf('density', { above: 0 })('Density', {
    optional: true,
    example: 1e-9,
    description: 'For dynamics and natural frequencies.',
  }),
  permittivity: numberOf('permittivity', { above: 0 })('Permittivity ε', {
    optional: true,
    example: 4e-11,
    description: 'Makes the material an ideal dielectric. Elastomers have 2.5 to 5 times 8.854e-12 F/m.',
  }),
  vacuumPermittivity: numberOf('permittivity', { above: 0 })('Of which vacuum, ε₀', {
    optional: true,
    advanced: true,
    example: 8.854e-12,
    description:
      'If given, the rest of ε is polarization, which thins as the volume grows (Zwecker, Klinkel and Müller).',
  }),
  breakdownStrength: numberOf('electricField', { above: 0 })('Breakdown strength', {
    optional: true,
    advanced: true,
    example: 1e5,
    description: 'A true electric field above this gives a warning.',
  }),
  branches,
}

export interface Properties {
  density?: number
  permittivity?: number
  vacuumPermittivity?: number
  breakdownStrength?: number
  tangent?: NumericalTangent
  branches?: (Omit<ViscousBranch, 'bulkRelaxationTime'> & Partial<ViscousBranch>)[]
}

export const viscousBranches = ({ branches = [] }: Properties): ViscousBranch[] =>
  branches.map((own) => ({ ...own, bulkRelaxationTime: own.bulkRelaxationTime ?? own.relaxationTime }))

export function withProperties(
  law: MaterialLaw,
  { permittivity, vacuumPermittivity: vacuum, breakdownStrength, branches = [], tangent }: Properties,
): MaterialLaw {
  if (breakdownStrength !== undefined && permittivity === undefined) {
    throw new Refusal('only a dielectric has one; give a permittivity too', { path: ['breakdownStrength'] })
  }
  if (vacuum !== undefined && !(vacuum <= permittivity!))
    throw new Refusal('is a part of the permittivity, which must be at least as large', {
      path: ['vacuumPermittivity'],
    })
  if (law.medium && permittivity !== undefined)
    throw new Refusal('a gel or an excitable tissue cannot also be a dielectric', { path: ['permittivity'] })
  if (law.inelastic && branches.length)
    throw new Refusal('a material that yields or transforms cannot also have viscous branches', { path: ['branches'] })
  if (law.inelastic && tangent)
    throw new Refusal('a material that yields or transforms has only its exact tangent', { path: ['tangent'] })
  if (law.stressFunction && tangent?.precision === 'double-double')
    throw new Refusal('a stress function works in double precision only', { path: ['tangent', 'precision'] })
  return {
    ...law,
    tangent,
    // Liu, Foo and Zhang (2017), eq. 10; Zwecker, Klinkel and Müller, eq. 28.
    electric:
      permittivity === undefined
        ? undefined
        : energyOf('-(bound + free * J) / 2 * EE', {
            free: vacuum ?? permittivity,
            bound: permittivity - (vacuum ?? permittivity),
          }),
    branches: viscousBranches({ branches }),
  }
}

export function remarksOnTangent({ tangent }: MaterialLaw): Remark[] {
  if (!tangent || stepOf(tangent) >= (tangent.precision === 'double' ? 1e-13 : 1e-29)) return []
  return [{ path: ['tangent', 'step'], message: 'is so small that round-off will spoil the tangent' }]
}
