import { CompiledMaterial } from '../../materials/laws/compiled-material'
import { MaterialPoint } from '../../materials/laws/point'
import { identityMatrix } from '../../math/dense'
import { dotAt, invert, multiply, strainTransform, VOIGT_INDEX } from '../../math/tensor'
import { largestMagnitude } from '../../math/vector'
import { mapSlopes } from '../geometry'
import { PressureForecast } from '../solid/pressure-forecast'
import { Sites } from '../solid/sites'
import type { SolidData } from '../solid/solid-data'
import type { BlockWork, TermSpec } from '../term'

/** Six components of strain, with engineering shear, and three of the potential's gradient. */
export const MEASURES = 9

/**
 * A material as a function of the Green strain, for elements whose strain is not that of any displacement. The material sees
 * a deformation that has this strain, and what it gives is pulled back.
 */
export class GreenPoint {
  /** Row i is the vector Gⁱ that the components go with: E = Σ eᵢⱼ Gⁱ ⊗ Gʲ. */
  readonly basis = identityMatrix(3)
  readonly strain = new Float64Array(MEASURES)
  /** The derivatives of the energy by the measures. */
  readonly stress = new Float64Array(MEASURES)
  readonly moduli = new Float64Array(MEASURES * MEASURES)
  readonly point = new MaterialPoint()
  /** Of the stress, or of the Maxwell stress where that cancels the elastic one. */
  magnitude = 0
  readonly finite: boolean
  private readonly material: CompiledMaterial
  private readonly sites: Sites
  private readonly forecast?: PressureForecast
  private readonly isElectric: boolean
  private readonly convected = new Float64Array(9)
  private readonly transform = new Float64Array(36)
  private readonly column = new Float64Array(6)
  private readonly F = new Float64Array(9)
  private readonly inverse = new Float64Array(9)
  private readonly rotation = new Float64Array(9)

  constructor(spec: TermSpec<SolidData>, siteCount: number) {
    const { law, theory, isStiffInBulk } = spec.data
    this.material = new CompiledMaterial(law, theory)
    this.finite = this.material.finite
    this.sites = new Sites(spec, this.point)
    this.isElectric = law.electric !== undefined
    if (isStiffInBulk && this.finite) this.forecast = new PressureForecast(this.material, siteCount)
  }

  /**
   * Returns false if no deformation has this strain. For results, give the displacement gradient of the nodes: the
   * deformation is then turned as that one is.
   */
  respond(site: number, work: BlockWork, compatible?: Float64Array): boolean {
    const { point, material, sites, convected, strain } = this
    if (!this.deform()) return false
    if (compatible && this.finite) this.turnLike(compatible)
    if (this.finite) invert(this.F, this.inverse)
    if (this.finite) mapSlopes(this.basis, this.inverse, convected)
    else convected.set(this.basis)
    for (let k = 0; k < 3; k++)
      point.fieldGradient[k] = strain[6] * convected[k] + strain[7] * convected[3 + k] + strain[8] * convected[6 + k]
    sites.visit(site, work)
    material.measureVolume(point)
    sites.stretch(site)
    material.respondInFull(point, work.withTangent)
    sites.leave(work)

    strainTransform(convected, this.transform)
    this.pullBack(point.stress, this.stress, 0, 1)
    for (let i = 0; i < 3 && this.isElectric; i++) this.stress[6 + i] = dotAt(point.flux, 0, convected, 3 * i)
    this.magnitude = Math.max(largestMagnitude(point.stress), largestMagnitude(point.maxwellStress))
    if (work.withTangent) this.pullBackModuli(site, work)
    return true
  }

  /** F is the Cholesky factor of 1 + 2E, worked out so that a small strain keeps its digits. */
  private deform(): boolean {
    const { transform, strain, column: E, F } = this
    const H = this.point.displacementGradient
    strainTransform(this.basis, transform)
    for (let m = 0; m < 6; m++) E[m] = dotAt(transform, 6 * m, strain, 0) + dotAt(transform, 6 * m + 3, strain, 3)
    if (!this.finite) {
      for (let k = 0; k < 9; k++) H[k] = E[VOIGT_INDEX[k]] / (k % 4 === 0 ? 1 : 2)
      return true
    }
    H.fill(0)
    for (let i = 0; i < 3; i++) {
      for (let j = i; j < 3; j++) {
        let rest = (i === j ? 2 : 1) * E[VOIGT_INDEX[3 * i + j]]
        for (let k = 0; k < i; k++) rest -= H[3 * k + i] * H[3 * k + j]
        if (i === j && !(rest > -1)) return false
        H[3 * i + j] = rest / (1 + (i === j ? Math.sqrt(1 + rest) : H[4 * i]))
      }
    }
    for (let k = 0; k < 9; k++) F[k] = k % 4 === 0 ? H[k] + 1 : H[k]
    return true
  }

  /** By the rotation that brings F nearest to the compatible one: the polar factor of F_c Fᵀ, by Newton's method. */
  private turnLike(compatible: Float64Array): void {
    const { F, inverse, rotation: R } = this
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++) R[3 * i + j] = F[3 * j + i] + dotAt(compatible, 3 * i, F, 3 * j)
    for (let change = 1, count = 0; change > 1e-9 && count < 50; count++) {
      invert(R, inverse)
      change = 0
      for (let k = 0; k < 9; k++) {
        const step = (inverse[3 * (k % 3) + ((k / 3) | 0)] - R[k]) / 2
        R[k] += step
        change += Math.abs(step)
      }
    }
    multiply(R, F, inverse)
    F.set(inverse)
    for (let k = 0; k < 9; k++) this.point.displacementGradient[k] = k % 4 === 0 ? F[k] - 1 : F[k]
  }

  private pullBack(stress: Float64Array, result: Float64Array, first: number, stride: number): void {
    for (let n = 0; n < 6; n++) {
      let sum = 0
      for (let m = 0; m < 6; m++) sum += this.transform[6 * m + n] * stress[m]
      result[first + stride * n] = sum
    }
  }

  private pullBackModuli(site: number, { instant }: BlockWork): void {
    const { point, transform: T, column, moduli, convected, forecast } = this
    if (forecast) {
      for (let n = 0; n < 6; n++) forecast.slopes[n] = T[n] + T[6 + n] + T[12 + n]
      forecast.applyAlong(this.strain, site, point, instant.isFollowUp === true)
    }
    for (let n = 0; n < 6; n++) {
      for (let m = 0; m < 6; m++) {
        let sum = 0
        for (let k = 0; k < 6; k++) sum += point.tangent[6 * m + k] * T[6 * k + n]
        column[m] = sum
      }
      this.pullBack(column, moduli, n, MEASURES)
    }
    for (let i = 0; i < 3 && this.isElectric; i++) {
      const row = MEASURES * (6 + i)
      for (let m = 0; m < 6; m++) column[m] = dotAt(point.stressByGradient, 3 * m, convected, 3 * i)
      this.pullBack(column, moduli, 6 + i, MEASURES)
      for (let n = 0; n < 6; n++) moduli[row + n] = moduli[MEASURES * n + 6 + i]
      for (let k = 0; k < 3; k++) column[k] = dotAt(point.fluxByGradient, 3 * k, convected, 3 * i)
      for (let j = 0; j < 3; j++) moduli[row + 6 + j] = dotAt(column, 0, convected, 3 * j)
    }
  }
}
