// Reese and Govindjee (1998), as in Park and Nguyen (2013), eq. 5–9: F = Fᵉ Fᵛ in each branch, by an exponential map.
// A point remembers its H and its dissipation, and for each branch six numbers: (Cᵛ)⁻¹ − 1, or the small viscous strain.
import { principalLogStrains, smallStrain } from '../../math/strain'
import type { SymmetricEigensystem } from '../../math/symmetric-eigensystem'
import { invert, VOIGT_PAIRS } from '../../math/tensor'
import { largestMagnitude } from '../../math/vector'
import type { ViscousBranch } from '../material'
import type { MaterialPoint, Response } from './point'
import { Relaxation } from './relaxation'
import { Spectral } from './spectral'

const DISSIPATION = 9
const FIRST_BRANCH = 10

export const viscousHistorySize = (branches: ViscousBranch[]): number => FIRST_BRANCH + 6 * branches.length

/** Adds a branch to the point. Updates `viscous`, and returns the largest change of a stress component. */
type BranchUpdate = (
  relaxation: Relaxation,
  point: MaterialPoint,
  before: Float64Array,
  viscous: Float64Array,
  withTangent: boolean,
) => number

export function viscousResponse(branches: ViscousBranch[], isFinite: boolean): Response {
  const relaxations = branches.map((branch) => new Relaxation(branch))
  const update = isFinite ? finiteUpdate() : linearUpdate()
  const [before, viscous] = [new Float64Array(9), new Float64Array(6)]
  return (point, withTangent) => {
    const { committed, trial, historyAt, motion, timeStep } = point
    for (let k = 0; k < 9; k++) {
      before[k] = committed[historyAt + k]
      trial[historyAt + k] = motion[k]
    }
    point.dissipation = committed[historyAt + DISSIPATION]
    point.drift = 0
    for (let b = 0, at = historyAt + FIRST_BRANCH; b < relaxations.length; b++, at += 6) {
      for (let k = 0; k < 6; k++) viscous[k] = committed[at + k]
      relaxations[b].setTimeStep(timeStep)
      const change = update(relaxations[b], point, before, viscous, withTangent)
      point.drift += (change * timeStep) / (timeStep + branches[b].relaxationTime)
      for (let k = 0; k < 6; k++) trial[at + k] = viscous[k]
    }
    trial[historyAt + DISSIPATION] = point.dissipation
    point.driftScale = largestMagnitude(point.stress)
  }
}

function finiteUpdate(): BranchUpdate {
  const spectral = new Spectral()
  const { principal, stresses } = spectral
  const [F, inverse, direction, oldStresses] = [9, 9, 3, 3].map((length) => new Float64Array(length))

  /** Moves (Cᵛ)⁻¹ = F⁻¹ bᵉ F⁻ᵀ as the principal elastic strains move. Returns the work of the stresses on that. */
  function flowTo(
    strains: Float64Array,
    H: Float64Array,
    { values, vectors }: SymmetricEigensystem,
    viscous: Float64Array,
  ): number {
    for (let k = 0; k < 9; k++) F[k] = k % 4 === 0 ? H[k] + 1 : H[k]
    invert(F, inverse)
    let work = 0
    for (let a = 0; a < 3; a++) {
      for (let i = 0; i < 3; i++) {
        direction[i] =
          inverse[3 * i] * vectors[3 * a] +
          inverse[3 * i + 1] * vectors[3 * a + 1] +
          inverse[3 * i + 2] * vectors[3 * a + 2]
      }
      const change = Math.exp(2 * values[a]) * Math.expm1(2 * (strains[a] - values[a]))
      for (let k = 0; k < 6; k++) viscous[k] += change * direction[VOIGT_PAIRS[k][0]] * direction[VOIGT_PAIRS[k][1]]
      work += stresses[a] * (values[a] - strains[a])
    }
    return work
  }

  return (relaxation, point, before, viscous, withTangent) => {
    principalLogStrains(before, principal, viscous)
    relaxation.relaxForward(spectral)
    oldStresses.set(stresses)
    let released = spectral.derivatives[0] - relaxation.energyAt(relaxation.strains)
    let work = flowTo(relaxation.strains, before, principal, viscous)
    principalLogStrains(point.motion, principal, viscous)
    relaxation.relaxBackward(spectral)
    released += relaxation.energyAt(principal.values) - spectral.derivatives[0]
    work += flowTo(relaxation.strains, point.motion, principal, viscous)
    // Over a long step each is too large, but the work is exact in steady flow, and the released energy in relaxation.
    point.dissipation += Math.max(Math.min(work, released), 0)
    spectral.addTo(point, withTangent)
    return Math.max(Math.abs(stresses[0] - oldStresses[0]), Math.abs(stresses[2] - oldStresses[2]))
  }
}

function linearUpdate(): BranchUpdate {
  const [old, now] = [new Float64Array(6), new Float64Array(6)]
  return ({ branch: { mu, kappa }, shear, bulk }, point, before, viscous, withTangent) => {
    smallStrain(before, old)
    smallStrain(point.motion, now)
    let [oldMean, meanChange] = [0, 0]
    for (let k = 0; k < 3; k++) {
      oldMean += (old[k] - viscous[k]) / 3
      meanChange += (now[k] - old[k]) / 3
    }
    const mean = (oldMean * (1 - bulk.before) + meanChange) / (1 + bulk.after)
    let largest = 0
    for (let k = 0; k < 6; k++) {
      const normal = k < 3 ? 1 : 0
      const oldDeviator = old[k] - viscous[k] - normal * oldMean
      const deviator = (oldDeviator * (1 - shear.before) + now[k] - old[k] - normal * meanChange) / (1 + shear.after)
      const [oldStress, stress] = [
        2 * mu * oldDeviator + normal * 3 * kappa * oldMean,
        2 * mu * deviator + normal * 3 * kappa * mean,
      ]
      const elastic = deviator + normal * mean
      point.stress[k] += stress
      point.energy += ((2 - normal) * stress * elastic) / 2
      point.dissipation += ((2 - normal) * (oldStress + stress) * (now[k] - elastic - viscous[k])) / 2
      viscous[k] = now[k] - elastic
      largest = Math.max(largest, Math.abs(stress - oldStress))
      if (!withTangent) continue
      const modulus = mu / (1 + shear.after)
      point.tangent[7 * k] += (1 + normal) * modulus
      for (let j = 0; j < 3 * normal; j++) point.tangent[6 * k + j] += kappa / (1 + bulk.after) - (2 * modulus) / 3
    }
    return largest
  }
}
