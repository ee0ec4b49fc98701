import { compile, type Compiled } from '../../math/expression/compile'
import { ExpressionGraph } from '../../math/expression/graph'
import type { Expression } from '../../math/expression/parse'
import { principalLogStrains } from '../../math/strain'
import { SymmetricEigensystem } from '../../math/symmetric-eigensystem'
import { VOIGT_PAIRS } from '../../math/tensor'
import type { Response } from './point'

/** Below this gap between two strains, the limit (error of order gap²) beats the quotient (round-off over gap). */
const COINCIDENT = 1e-5

/** Outputs: the energy, its 3 first and its 9 second derivatives. */
function compileDerivatives(expression: Expression): Compiled {
  const graph = new ExpressionGraph()
  const strains = [0, 1, 2].map((a) => graph.input(a))
  const energy = graph.build(expression, (name) => strains[['e1', 'e2', 'e3'].indexOf(name)])
  const first = strains.map((strain) => graph.derivative(energy, strain))
  return compile([energy, ...first, ...first.flatMap((stress) => strains.map((e) => graph.derivative(stress, e)))])
}

/** An isotropic energy of the principal logarithmic strains `e1`, `e2`, `e3`, exact also where they coincide. */
export function principalResponse(expression: Expression): Response {
  const differentiate = compileDerivatives(expression)
  const principal = new SymmetricEigensystem()
  const derivatives = new Float64Array(13)
  const tau = derivatives.subarray(1, 4)
  const moduli = derivatives.subarray(4, 13)
  /** Row m: the symmetric part of n_a ⊗ n_b for the m-th pair (a, b). */
  const dyads = new Float64Array(36)

  function addDyadProduct(tangent: Float64Array, factor: number, first: number, second: number): void {
    for (let i = 0; i < 6; i++) {
      const scaled = factor * dyads[6 * first + i]
      for (let j = 0; j < 6; j++) tangent[6 * i + j] += scaled * dyads[6 * second + j]
    }
  }

  /** (τa λb² − τb λa²)/(λa² − λb²), written so that only a smooth difference quotient needs a limit. */
  function shearModulus(a: number, b: number): number {
    const gap = principal.values[a] - principal.values[b]
    const slope =
      Math.abs(gap) < COINCIDENT
        ? (moduli[4 * a] + moduli[4 * b]) / 2 - moduli[3 * a + b]
        : ((tau[a] - tau[b]) / gap) * (gap / Math.tanh(gap))
    return (slope - tau[a] - tau[b]) / 2
  }

  return (point, withTangent) => {
    principalLogStrains(point.displacementGradient, principal)
    differentiate(principal.values, derivatives)
    point.energy = derivatives[0]
    principal.compose(tau, point.stress)
    if (!withTangent) return

    const n = principal.vectors
    for (let m = 0; m < 6; m++) {
      const a = 3 * VOIGT_PAIRS[m][0]
      const b = 3 * VOIGT_PAIRS[m][1]
      for (let k = 0; k < 6; k++) {
        const i = VOIGT_PAIRS[k][0]
        const j = VOIGT_PAIRS[k][1]
        dyads[6 * m + k] = (n[a + i] * n[b + j] + n[a + j] * n[b + i]) / 2
      }
    }
    const tangent = point.tangent.fill(0)
    for (let a = 0; a < 3; a++) {
      for (let b = 0; b < 3; b++) addDyadProduct(tangent, moduli[3 * a + b] - (a === b ? 2 * tau[a] : 0), a, b)
    }
    for (let m = 3; m < 6; m++) addDyadProduct(tangent, 4 * shearModulus(VOIGT_PAIRS[m][0], VOIGT_PAIRS[m][1]), m, m)
  }
}
