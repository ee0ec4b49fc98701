// Simo, Taylor and Pister (1985), as in Park and Nguyen (2013), eq. 13–23: the energy is taken at F̄ = (Θ/J)^⅓ F,
// with the nominal electric field unchanged.
import type { CompiledMaterial } from '../../materials/laws/compiled-material'
import type { MaterialPoint } from '../../materials/laws/point'

export class ModifiedDeformation {
  /** The derivatives by Θ of the energy (first and second), of τ and of the flux. */
  meanStress = 0
  bulkModulus = 0
  readonly stressByDilation = new Float64Array(6)
  readonly fluxByDilation = new Float64Array(3)
  private readonly held = new Float64Array(19)
  private readonly heldMotion = new Float64Array(9)
  /** c : 1 */
  private readonly swelling = new Float64Array(6)

  constructor(
    private readonly material: CompiledMaterial,
    private readonly isElectric: boolean,
  ) {}

  /** Responds at F̄, and leaves in the point the derivatives by F at fixed Θ. `dilation` is Θ − 1. */
  respond(point: MaterialPoint, dilation: number, withTangent: boolean): void {
    const { finite } = this.material
    const { displacementGradient: H, motion, fieldGradient } = point
    const shift = finite
      ? Math.expm1((Math.log1p(dilation) - Math.log1p(point.volumeChange)) / 3)
      : (dilation - point.volumeChange) / 3
    const scale = finite ? 1 + shift : 1
    this.held.set(point.input)
    this.heldMotion.set(motion)
    for (let k = 0; k < 9; k++) {
      H[k] = scale * H[k] + (k % 4 === 0 ? shift : 0)
      motion[k] = scale * motion[k] + (k % 4 === 0 ? shift : 0)
    }
    for (let i = 0; i < 3; i++) fieldGradient[i] /= scale
    point.volumeChange = dilation
    this.material.respond(point, withTangent)
    point.input.set(this.held)
    motion.set(this.heldMotion)
    for (let i = 0; i < 3; i++) fieldGradient[i] *= scale

    const theta = finite ? 1 + dilation : 1
    const { stress } = point
    const mean = (stress[0] + stress[1] + stress[2]) / 3
    for (let i = 0; i < 3; i++) stress[i] -= mean
    this.meanStress = mean / theta
    if (withTangent) this.projectTangent(point, mean, theta)
    if (this.isElectric) this.projectField(point, scale, theta)
  }

  /** c = P c̄ P + 2 m P − ⅔ (dev τ̄ ⊗ 1 + 1 ⊗ dev τ̄), with P the deviatoric projection and m the mean of τ̄. */
  private projectTangent({ tangent: c, stress }: MaterialPoint, mean: number, theta: number): void {
    const { swelling, stressByDilation } = this
    const convected = this.material.finite ? 1 : 0
    for (let i = 0; i < 6; i++) swelling[i] = c[6 * i] + c[6 * i + 1] + c[6 * i + 2]
    const trace = swelling[0] + swelling[1] + swelling[2]
    this.bulkModulus = (trace - convected * 3 * mean) / (9 * theta * theta)
    for (let i = 0; i < 6; i++) {
      stressByDilation[i] = (swelling[i] - (i < 3 ? trace / 3 : 0) + convected * 2 * stress[i]) / (3 * theta)
      const side = (swelling[i] + convected * 2 * stress[i]) / 3
      for (let j = 0; j < 3; j++) {
        c[6 * i + j] -= side
        c[6 * j + i] -= side
        if (i < 3) c[6 * i + j] += trace / 9 - (convected * 2 * mean) / 3
      }
      c[7 * i] += convected * (i < 3 ? 2 : 1) * mean
    }
  }

  private projectField(
    { flux, fluxByGradient, stressByGradient: s }: MaterialPoint,
    scale: number,
    theta: number,
  ): void {
    for (let k = 0; k < 9; k++) fluxByGradient[k] /= scale * scale
    for (let k = 0; k < 18; k++) s[k] /= scale
    for (let i = 0; i < 3; i++) {
      const mean = (s[i] + s[3 + i] + s[6 + i]) / 3
      flux[i] /= scale
      this.fluxByDilation[i] = mean / theta
      for (let m = 0; m < 3; m++) s[3 * m + i] -= mean
    }
  }
}
