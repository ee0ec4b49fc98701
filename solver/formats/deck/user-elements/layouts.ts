// What the properties of a user element mean. A deck holds no code, so only published elements can be read.
import type { Row } from '../card'
import { DeckError, unsupported } from '../notes'

export interface UserMaterial {
  constants: { type: string; [constant: string]: unknown }
  /** What an overlay's stiffness is judged against. */
  modulus: number
  isFinite: boolean
  pointCount: number
  caveat?: string
}

export interface PropertyLayout {
  /** PROPERTIES and IPROPERTIES of `*USER ELEMENT`. */
  counts: [reals: number, integers: number]
  /** Its degrees of freedom beside the displacements. */
  fields: number[]
  read(row: Row): UserMaterial
}

function rubber(row: Row, flagAt: number): UserMaterial {
  const [mu, kappa, lockingStretch] = [0, 1, 2].map((k) => row.number(k))
  const common = { modulus: mu, isFinite: true, pointCount: row.whole(3) }
  const flag = row.whole(flagAt)
  if (flag === 2) {
    const caveat = 'Arruda–Boyce is taken free of stress when undeformed, which it is not as Datta prints it'
    return { ...common, constants: { type: 'langevin-arruda-boyce', mu, kappa, lockingStretch }, caveat }
  }
  if (flag !== 1) throw new DeckError(row.origin, `material flag ${flag} is neither 1 (neo-Hooke) nor 2 (Arruda–Boyce)`)
  if (lockingStretch !== 0)
    throw new DeckError(row.origin, 'the neo-Hookean material (flag 1) needs a locking stretch of 0')
  return { ...common, constants: { type: 'log-neo-hooke', mu, kappa } }
}

/** Datta's displacement elements. The last integer of each counts output variables. */
export const LAYOUTS: PropertyLayout[] = [
  // Table 2: E, ν; points.
  {
    counts: [2, 2],
    fields: [],
    read: (row) => ({
      constants: { type: 'linear-elastic', youngsModulus: row.number(0), poissonsRatio: row.number(1) },
      modulus: row.number(0),
      isFinite: false,
      pointCount: row.whole(2),
    }),
  },
  // Table 3: μ, κ, λL; points, material.
  { counts: [3, 3], fields: [], read: (row) => rubber(row, 4) },
  // His later code: μ, κ, λL; points, F-bar, material.
  {
    counts: [3, 4],
    fields: [],
    read(row) {
      if (row.whole(4) !== 0) throw unsupported(row.origin, 'the F-bar option of a user element')
      return rubber(row, 5)
    },
  },
]
