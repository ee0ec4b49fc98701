// What the properties of a user element mean. A deck holds no code, so only published elements can be read.
import type { Row } from '../card'
import { DeckError, unsupported } from '../notes'

export interface UserMaterial {
  constants: { type: string; [constant: string]: unknown }
  /** What an overlay's stiffness is judged against. */
  modulus: number
  isFinite: boolean
  pointCount: number
  hasFBar?: boolean
  caveat?: string
}

export interface PropertyLayout {
  /** PROPERTIES and IPROPERTIES of `*USER ELEMENT`. */
  counts: [reals: number, integers: number]
  /** Its degrees of freedom beside the displacements. */
  fields: number[]
  /** What the element is, for the message that says how it was read. */
  title: string
  /** The 2D theory of each type's name, if that is not always plane strain. */
  planes?: Record<string, 'strain' | 'axisymmetric' | undefined>
  read(row: Row): UserMaterial
}

/** A gel borrows the temperature's. */
export const POTENTIAL_FREEDOM = 11

const badFlag = ({ origin }: Row, flag: number): DeckError =>
  new DeckError(origin, `material flag ${flag} is neither 1 (neo-Hooke) nor 2 (Arruda–Boyce)`)

function rubber(row: Row, flagAt: number): UserMaterial {
  const [mu, kappa, lockingStretch] = [0, 1, 2].map((k) => row.number(k))
  const common = { modulus: mu, isFinite: true, pointCount: row.whole(3) }
  const flag = row.whole(flagAt)
  if (flag === 2) {
    const caveat = 'Arruda–Boyce is taken free of stress when undeformed, which it is not as Datta prints it'
    return { ...common, constants: { type: 'langevin-arruda-boyce', mu, kappa, lockingStretch }, caveat }
  }
  if (flag !== 1) throw badFlag(row, flag)
  if (lockingStretch !== 0)
    throw new DeckError(row.origin, 'the neo-Hookean material (flag 1) needs a locking stretch of 0')
  return { ...common, constants: { type: 'log-neo-hooke', mu, kappa } }
}

/** Table 2 of the paper on gels. The molar volume of the polymer plays no part. */
function gel(row: Row, hasFBar: boolean, flag: number): UserMaterial {
  const [
    R,
    temperature,
    polymerFraction,
    density,
    mu,
    kappa,
    lockingStretch,
    ,
    solventPotential,
    molarVolume,
    chi,
    diffusivity,
  ] = row.fields.slice(0, 12).map((_, k) => row.number(k))
  if (flag !== 1 && flag !== 2) throw badFlag(row, flag)
  const constants = {
    type: 'hydrogel',
    ...{ mu, kappa, chi, polymerFraction, diffusivity, molarVolume, thermalEnergy: R * temperature, solventPotential },
    ...(density > 0 && { density }),
    ...(flag === 2 && { network: 'arruda-boyce', lockingStretch }),
  }
  return { constants, modulus: mu, isFinite: true, pointCount: row.whole(12), hasFBar }
}

const DISPLACEMENT = { title: 'displacement', fields: [] }
const GEL = {
  title: 'gel',
  fields: [POTENTIAL_FREEDOM],
  planes: { U3: 'axisymmetric', U4: 'axisymmetric', U5: 'strain', U6: 'strain' } as const,
}

/** Datta's elements. The last integer of each counts output variables. */
export const LAYOUTS: PropertyLayout[] = [
  // Table 2: E, ν; points.
  {
    counts: [2, 2],
    ...DISPLACEMENT,
    read: (row) => ({
      constants: { type: 'linear-elastic', youngsModulus: row.number(0), poissonsRatio: row.number(1) },
      modulus: row.number(0),
      isFinite: false,
      pointCount: row.whole(2),
    }),
  },
  // Table 3: μ, κ, λL; points, material.
  { counts: [3, 3], ...DISPLACEMENT, read: (row) => rubber(row, 4) },
  // His later code: μ, κ, λL; points, F-bar, material.
  {
    counts: [3, 4],
    ...DISPLACEMENT,
    read(row) {
      if (row.whole(4) !== 0) throw unsupported(row.origin, 'the F-bar option of a user element')
      return rubber(row, 5)
    },
  },
  // Points, material; then his later code: points, F-bar, material.
  { counts: [12, 3], ...GEL, read: (row) => gel(row, true, row.whole(13)) },
  { counts: [12, 4], ...GEL, read: (row) => gel(row, row.whole(13) !== 0, row.whole(14)) },
]
