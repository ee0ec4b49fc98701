// Strain measures of a displacement gradient H = F − 1. Working from H keeps their digits at small strain.
import { SymmetricEigensystem } from './symmetric-eigensystem'
import { project, VOIGT_PAIRS } from './tensor'

export function smallStrain(H: Float64Array, strain: Float64Array, at = 0): void {
  strain[at] = H[0]
  strain[at + 1] = H[4]
  strain[at + 2] = H[8]
  strain[at + 3] = (H[1] + H[3]) / 2
  strain[at + 4] = (H[5] + H[7]) / 2
  strain[at + 5] = (H[2] + H[6]) / 2
}

/** Adds half the products of the three vectors of H that start `apart` from each other and run in steps of `along`. */
function addHalfProducts(H: Float64Array, apart: number, along: number, strain: Float64Array, at: number): void {
  for (let k = 0; k < 3 * along; k += along) {
    const x = H[k],
      y = H[k + apart],
      z = H[k + 2 * apart]
    strain[at] += 0.5 * x * x
    strain[at + 1] += 0.5 * y * y
    strain[at + 2] += 0.5 * z * z
    strain[at + 3] += 0.5 * x * y
    strain[at + 4] += 0.5 * y * z
    strain[at + 5] += 0.5 * x * z
  }
}

/** (FᵀF − 1)/2 */
export function greenStrain(H: Float64Array, strain: Float64Array, at = 0): void {
  smallStrain(H, strain, at)
  addHalfProducts(H, 1, 3, strain, at)
}

const halfExcess = new Float64Array(6)

const rowsOfF = [0, 1, 2].map(() => new Float64Array(3))

/**
 * Leaves in `principal` the logarithmic principal strains and their spatial directions. With `inelastic`, which is
 * (Cⁱ)⁻¹ − 1, they are those of the elastic part bᵉ = F (Cⁱ)⁻¹ Fᵀ.
 */
export function principalLogStrains(H: Float64Array, principal: SymmetricEigensystem, inelastic?: Float64Array): void {
  // (FFᵀ − 1)/2
  smallStrain(H, halfExcess)
  addHalfProducts(H, 3, 1, halfExcess, 0)
  if (inelastic) {
    for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) rowsOfF[i][j] = H[3 * i + j] + (i === j ? 1 : 0)
    for (let k = 0; k < 6; k++)
      halfExcess[k] += project(inelastic, 0, rowsOfF[VOIGT_PAIRS[k][0]], rowsOfF[VOIGT_PAIRS[k][1]]) / 2
  }
  principal.decompose(halfExcess)
  for (let a = 0; a < 3; a++) principal.values[a] = Math.log1p(2 * principal.values[a]) / 2
}

const scratch = new SymmetricEigensystem()

/** ln V */
export function logStrain(H: Float64Array, strain: Float64Array, at = 0): void {
  principalLogStrains(H, scratch)
  scratch.compose(scratch.values, strain, at)
}
