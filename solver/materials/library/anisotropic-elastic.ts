import { Refusal } from '../../problems'
import { energyOf } from '../hyperelastic'
import { defineMaterial, ratio, stress, type MaterialLaw, type NumberParameter } from '../material'

/** The strains that the rows of a stiffness stand for, in the order of input decks. */
export const STRAIN_PAIRS = ['11', '22', '33', '12', '13', '23']

/** The upper triangle of a stiffness, column by column. */
export const STIFFNESS_ENTRIES = STRAIN_PAIRS.flatMap((second, column) =>
  STRAIN_PAIRS.slice(0, column + 1).map((first, row) => ({ key: `d${first}${second}`, row, column })),
)

/** By the names of `STIFFNESS_ENTRIES`; one that is missing is zero. */
export type Stiffness = Record<string, number>

export function stiffnessMatrix(stiffness: Stiffness): number[][] {
  const matrix = STRAIN_PAIRS.map(() => STRAIN_PAIRS.map(() => 0))
  for (const { key, row, column } of STIFFNESS_ENTRIES) matrix[row][column] = matrix[column][row] = stiffness[key] ?? 0
  return matrix
}

function isPositiveDefinite(matrix: number[][]): boolean {
  return matrix.every((pivotRow, k) => {
    for (const row of matrix.slice(k + 1)) for (let j = 5; j >= k; j--) row[j] -= (row[k] / pivotRow[k]) * pivotRow[j]
    return pivotRow[k] > 0
  })
}

function lawOf(stiffness: Stiffness): MaterialLaw {
  if (!isPositiveDefinite(stiffnessMatrix(stiffness)))
    throw new Refusal('these constants are unstable: some strain would store no energy, or less than none')
  const strain = (k: number): string => `${k < 3 ? 1 : 2} * E${STRAIN_PAIRS[k]}`
  const summands = STIFFNESS_ENTRIES.filter(({ key }) => stiffness[key]).map(
    ({ key, row, column }) => `${row === column ? 0.5 : 1} * ${key} * ${strain(row)} * ${strain(column)}`,
  )
  return { parts: [{ energy: energyOf(summands.join(' + '), stiffness) }], isOriented: true, linearizable: true }
}

export const ENGINEERING_CONSTANTS = ['e1', 'e2', 'e3', 'nu12', 'nu13', 'nu23', 'g12', 'g13', 'g23']

/** The inverse of the compliance (Jones 1999, section 2.4). */
export function orthotropicStiffness({
  e1,
  e2,
  e3,
  nu12,
  nu13,
  nu23,
  g12,
  g13,
  g23,
}: Record<string, number>): Stiffness {
  const [nu21, nu31, nu32] = [(nu12 * e2) / e1, (nu13 * e3) / e1, (nu23 * e3) / e2]
  const determinant = 1 - nu12 * nu21 - nu23 * nu32 - nu13 * nu31 - 2 * nu21 * nu32 * nu13
  return {
    d1111: (e1 * (1 - nu23 * nu32)) / determinant,
    d2222: (e2 * (1 - nu13 * nu31)) / determinant,
    d3333: (e3 * (1 - nu12 * nu21)) / determinant,
    d1122: (e1 * (nu21 + nu31 * nu23)) / determinant,
    d1133: (e1 * (nu31 + nu21 * nu32)) / determinant,
    d2233: (e2 * (nu32 + nu12 * nu31)) / determinant,
    d1212: g12,
    d1313: g13,
    d2323: g23,
  }
}

const subscript = (key: string): string => key.replace(/\D/g, '').replace(/\d/g, (digit) => '₀₁₂₃'[Number(digit)])

function engineeringConstant(key: string): NumberParameter {
  const [first, second] = key.replace(/\D/g, '')
  if (key[0] === 'e')
    return stress(`Young's modulus E${subscript(key)}`, { example: 1000, description: `Along axis ${first}.` })
  if (key[0] === 'g')
    return stress(`Shear modulus G${subscript(key)}`, {
      example: 400,
      description: `In the plane of axes ${first} and ${second}.`,
    })
  const description = `Contraction along axis ${second} per stretch along axis ${first}.`
  return ratio(`Poisson's ratio ν${subscript(key)}`, { bounds: {}, example: 0.25, description })
}

export const orthotropicElastic = defineMaterial({
  name: 'orthotropic-elastic',
  title: 'Orthotropic elastic',
  description:
    "Hooke's law with three planes of symmetry, in the section's axes. For large rotation with small strain.",
  equation: 'Ψ = ½ E : D : E',
  parameters: Object.fromEntries(ENGINEERING_CONSTANTS.map((key) => [key, engineeringConstant(key)])),
  linear: true,
  law: (constants) => lawOf(orthotropicStiffness(constants)),
})

export const anisotropicElastic = defineMaterial({
  name: 'anisotropic-elastic',
  title: 'Anisotropic elastic',
  description: "Hooke's law with 21 constants, in the section's axes. For large rotation with small strain.",
  equation: 'Ψ = ½ E : D : E',
  parameters: Object.fromEntries(
    STIFFNESS_ENTRIES.map(({ key, row, column }) => [
      key,
      stress(`D${subscript(key)}`, {
        ...(row === column ? { example: row < 3 ? 1000 : 400 } : { bounds: {}, default: 0 }),
        description: `Stress ${STRAIN_PAIRS[row]} per engineering strain ${STRAIN_PAIRS[column]}.`,
      }),
    ]),
  ),
  linear: true,
  law: lawOf,
})
