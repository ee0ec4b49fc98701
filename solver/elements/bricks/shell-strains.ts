// The assumed natural strains of the solid shell (Zwecker, Klinkel and Müller, eq. 42), and the polynomials that they are
// projected on (Klinkel and Wagner 2008). Directions 1 and 2 lie in the shell, and 3 runs through it.
import { VOIGT_INDEX } from '../../math/tensor'
import type { Vector } from '../../math/vector'
import { cellTypeNamed } from '../../mesh/cell-types'
import { shapeFunctionsOf } from '../../mesh/interpolation'

/** Each is a component, with the directions of its factors: `11:23` is ηζ in E₁₁, and `3:1` is ξ in ∂φ/∂X₃. */
const ASSUMED_STRAIN = '11: 22: 33: 12: 13: 23: 11:2 11:3 11:23 22:1 22:3 22:13 33:1 33:2 33:12 12:3 13:2 23:1'
const ASSUMED_FIELD = '1: 2: 3: 1:2 1:3 1:23 2:1 2:3 2:13 3:1 3:2 3:12'
const ENHANCED_STRAIN = '11:1 11:12 22:2 22:12 33:3 33:13 33:23'
/** Eq. 48. */
const ENHANCED_FIELD = '3:3 3:13 3:23'

const countOf = (list: string): number => list.split(' ').length

/** A cell's own unknowns, in their order. The stress and the flux have the polynomials of the assumed strain and field. */
export function shellUnknowns(isElectric: boolean): [name: string, count: number][] {
  const all: [string, number][] = [
    ['assumed strain', countOf(`${ENHANCED_STRAIN} ${ASSUMED_STRAIN}`)],
    ['assumed field', countOf(`${ASSUMED_FIELD} ${ENHANCED_FIELD}`)],
    ['assumed stress', countOf(ASSUMED_STRAIN)],
    ['assumed flux', countOf(ASSUMED_FIELD)],
  ]
  return all.filter((_, k) => isElectric || k % 2 === 0)
}

export interface Polynomial {
  /** A place among the measures of a `GreenPoint`. */
  readonly measure: number
  /** At each integration point. */
  readonly values: Float64Array
  readonly isEnhanced: boolean
}

/** A natural strain ½ (x,ᵢ · x,ⱼ − X,ᵢ · X,ⱼ), doubled for a shear, at one place. */
export interface StrainSample {
  readonly measure: number
  /** The nodal weights of the two derivatives. */
  readonly first: Float64Array
  readonly second: Float64Array
  /** Its part in that strain at each integration point. */
  readonly shares: Float64Array
}

/** For a cell whose direction `axis` runs through the thickness. */
export function shellLayout(
  axis: number,
  naturals: readonly Vector[],
  isElectric: boolean,
): { polynomials: Polynomial[]; samples: StrainSample[] } {
  const [one, two, three] = [(axis + 1) % 3, (axis + 2) % 3, axis]
  const axesOf = (digits: string): number[] => [...digits].map((digit) => (axis + Number(digit)) % 3)
  const parse = (list: string, isEnhanced: boolean): Polynomial[] =>
    list.split(' ').map((entry) => {
      const [[i, j], factors] = entry.split(':').map(axesOf)
      const values = Float64Array.from(naturals, (x) => factors.reduce((product, k) => product * x[k], 1))
      return { measure: j === undefined ? 6 + i : VOIGT_INDEX[3 * i + j], values, isEnhanced }
    })

  function sample(i: number, j: number, at: Vector, shareAt: (x: Vector, q: number) => number): StrainSample {
    const slopes = shapeFunctionsOf(cellTypeNamed('hex8')).slopesAt(at)
    const [first, second] = [i, j].map((k) => slopes.filter((_, n) => n % 3 === k))
    return { measure: VOIGT_INDEX[3 * i + j], first, second, shares: Float64Array.from(naturals, shareAt) }
  }
  const inMiddle = (a: number, b: number): Vector =>
    [0, 1, 2].map((k) => (k === one ? a : k === two ? b : 0)) as unknown as Vector
  const inPlane = [
    [one, one],
    [two, two],
    [one, two],
  ]
  const samples = [
    ...naturals.flatMap((at, p) => inPlane.map(([i, j]) => sample(i, j, at, (_, q) => +(q === p)))),
    ...[-1, 1].flatMap((side) => [
      sample(one, three, inMiddle(0, side), (x) => (1 + side * x[two]) / 2),
      sample(two, three, inMiddle(side, 0), (x) => (1 + side * x[one]) / 2),
      ...[-1, 1].map((end) =>
        sample(three, three, inMiddle(side, end), (x) => ((1 + side * x[one]) * (1 + end * x[two])) / 4),
      ),
    ]),
  ]
  const ofStrain = [...parse(ENHANCED_STRAIN, true), ...parse(ASSUMED_STRAIN, false)]
  const ofField = isElectric ? [...parse(ASSUMED_FIELD, false), ...parse(ENHANCED_FIELD, true)] : []
  return { polynomials: [...ofStrain, ...ofField], samples }
}
