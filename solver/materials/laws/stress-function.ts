// Materials that a program gives as code. A project can only name one that the program has registered.
import { principalLogStrains } from '../../math/strain'
import { SymmetricEigensystem } from '../../math/symmetric-eigensystem'
import { determinant, VOIGT_INDEX } from '../../math/tensor'
import { listSome, Refusal } from '../../problems'
import type { StressCall } from '../material'
import type { MaterialPoint, Response } from './point'

/**
 * The Cauchy stress (XX YY ZZ XY YZ XZ) of a hyperelastic material. F is given row by row, and its columns are what the
 * section's material axes have become.
 */
export type StressFunction = (F: Float64Array, constants: Readonly<Record<string, number>>) => ArrayLike<number>

const registered = new Map<string, StressFunction>()

/** Lets materials of type `own` name this as their `stressFunction`. Models that use one run on the caller's thread. */
export function registerStressFunction(name: string, stress: StressFunction): void {
  registered.set(name, stress)
}

function kirchhoffStress({ name, constants }: StressCall): (F: Float64Array, stress: Float64Array) => void {
  const cauchyStress = registered.get(name)
  const path = ['stressFunction']
  if (!cauchyStress) {
    const hint = registered.size
      ? `there are ${listSome([...registered.keys()])}`
      : 'a program must do so through the library'
    throw new Refusal(`no stress function "${name}" is registered; ${hint}`, { path })
  }
  return (F, stress) => {
    const J = determinant(F)
    const cauchy = cauchyStress(F, constants)
    if (cauchy?.length !== 6) throw new Refusal(`"${name}" must return six numbers: XX YY ZZ XY YZ XZ`, { path })
    for (let k = 0; k < 6; k++) stress[k] = J * cauchy[k]
  }
}

function fillGradient({ displacementGradient: H, axes }: MaterialPoint, F: Float64Array): void {
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      F[3 * i + j] = axes[3 * j + i]
      for (let m = 0; m < 3; m++) F[3 * i + j] += H[3 * i + m] * axes[3 * j + m]
    }
  }
}

/** Gives the stress alone. */
export function stressFunctionResponse(call: StressCall): Response {
  const [stressOf, F] = [kirchhoffStress(call), new Float64Array(9)]
  return (point) => {
    fillGradient(point, F)
    point.output.fill(0)
    stressOf(F, point.stress)
  }
}

/** Gauss's five points on [0, 1], with their weights. */
const PATH = [
  [0.046910077030668, 0.118463442528095],
  [0.230765344947158, 0.239314335249683],
  [0.5, 0.284444444444444],
  [0.769234655052842, 0.239314335249683],
  [0.953089922969332, 0.118463442528095],
]

/** The energy, as the work ∫ τ : ln V ds along F(s) = Vˢ R, a path that keeps the volume if F does. */
export function workOf(call: StressCall): (point: MaterialPoint) => number {
  const stressOf = kirchhoffStress(call)
  const principal = new SymmetricEigensystem()
  const [F, partial, stretches, back, strain, stress] = [9, 9, 3, 6, 6, 6].map((length) => new Float64Array(length))
  return (point) => {
    fillGradient(point, F)
    principalLogStrains(point.displacementGradient, principal)
    principal.compose(principal.values, strain)
    let work = 0
    for (const [s, weight] of PATH) {
      for (let a = 0; a < 3; a++) stretches[a] = Math.exp((s - 1) * principal.values[a])
      principal.compose(stretches, back)
      partial.fill(0)
      for (let k = 0; k < 9; k++) {
        for (let m = 0; m < 3; m++) partial[k] += back[VOIGT_INDEX[k - (k % 3) + m]] * F[3 * m + (k % 3)]
      }
      stressOf(partial, stress)
      for (let k = 0; k < 6; k++) work += weight * (k < 3 ? 1 : 2) * stress[k] * strain[k]
    }
    return work
  }
}
