import type { CompiledMaterial } from '../../materials/laws/compiled-material'
import type { MaterialPoint } from '../../materials/laws/point'
import { VOIGT_PAIRS } from '../../math/tensor'
import type { ShapePoint } from '../shape-functions'
import type { DomainMap } from '../space/domain'
import { MappedKinematics } from './mapped-kinematics'

const MOST_ITERATIONS = 60
/** Of the logarithm of the thickness stretch, in one iteration. */
const LARGEST_STEP = 0.3
const SETTLED = 1e-12

/** Finds the thickness of a sheet that leaves it no normal stress, and takes that freedom out of the tangent. */
export class FreeThickness {
  /** The unit normal, undeformed and deformed. */
  readonly normal = Float64Array.of(0, 0, 1)
  readonly deformedNormal = Float64Array.of(0, 0, 1)
  /** H without any change of thickness. */
  readonly surfaceMotion = new Float64Array(9)
  private thinning = 0
  private iterations = 0
  private lastStep = 0
  /** n ⊗ n as a strain, and c : n ⊗ n. */
  private readonly across = new Float64Array(6)
  private readonly coupling = new Float64Array(6)
  private readonly byField = new Float64Array(3)

  constructor(private readonly material: CompiledMaterial) {}

  /** Call with the normals and the surface motion set, and a guess at the logarithm of the thickness stretch. */
  begin(thinning: number, point: MaterialPoint): void {
    const { deformedNormal: n } = this
    this.thinning = thinning
    this.iterations = 0
    this.lastStep = Infinity
    for (let k = 0; k < 6; k++) this.across[k] = (k < 3 ? 1 : 2) * n[VOIGT_PAIRS[k][0]] * n[VOIGT_PAIRS[k][1]]
    this.deform(point)
  }

  /** A step of Newton's method. Returns true if it has changed the deformation. */
  adjust(point: MaterialPoint): boolean {
    const { finite, isIncompressible } = this.material
    if (isIncompressible) {
      const step = finite ? -Math.log1p(point.volumeChange) : -point.volumeChange
      if (Math.abs(step) > SETTLED) return this.move(step, point)
      this.material.addMeanStress(point, -this.onNormal(point.stress, 0, 1), 0, true)
    }
    const { coupling } = this
    for (let i = 0; i < 6; i++) coupling[i] = this.onNormal(point.tangent, 6 * i, 1)
    const normalStress = this.onNormal(point.stress, 0, 1)
    const stiffness = this.onNormal(coupling, 0, 1)
    const step = isIncompressible ? 0 : -normalStress / Math.abs(stiffness + (finite ? 2 * normalStress : 0))
    if (Math.abs(step) > SETTLED) {
      // A step back goes at most half way, which ends any cycle about the kink of a yield point.
      const most = step * this.lastStep < 0 ? Math.min(Math.abs(this.lastStep) / 2, LARGEST_STEP) : LARGEST_STEP
      return this.move(Math.max(-most, Math.min(step, most)), point)
    }
    for (let i = 0; i < 6; i++) point.stress[i] += step * coupling[i]
    this.condense(point, stiffness)
    return false
  }

  private move(step: number, point: MaterialPoint): boolean {
    if (++this.iterations > MOST_ITERATIONS) {
      point.stress.fill(NaN)
      return false
    }
    this.thinning += this.lastStep = step
    this.deform(point)
    return true
  }

  /** An incompressible material gets the limit of an infinite bulk modulus. */
  private condense({ tangent, stressByGradient, fluxByGradient }: MaterialPoint, stiffness: number): void {
    const { coupling: a, byField } = this
    const { isIncompressible } = this.material
    for (let k = 0; k < 3; k++) byField[k] = this.onNormal(stressByGradient, k, 3)
    for (let i = 0; i < 6; i++) {
      const response = isIncompressible ? +(i < 3) : a[i] / stiffness
      for (let j = 0; j < 6; j++)
        tangent[6 * i + j] -= response * a[j] + (isIncompressible && j < 3 ? a[i] - response * stiffness : 0)
      for (let k = 0; k < 3; k++) stressByGradient[3 * i + k] -= response * byField[k]
    }
    for (let k = 0; k < 9 && !isIncompressible; k++)
      fluxByGradient[k] -= (byField[(k / 3) | 0] * byField[k % 3]) / stiffness
  }

  private onNormal(tensor: Float64Array, first: number, stride: number): number {
    let sum = 0
    for (let i = 0; i < 6; i++) sum += this.across[i] * tensor[first + stride * i]
    return sum
  }

  private deform({ displacementGradient: H }: MaterialPoint): void {
    const change = this.material.finite ? Math.expm1(this.thinning) : this.thinning
    for (let k = 0; k < 9; k++)
      H[k] = this.surfaceMotion[k] + change * this.deformedNormal[(k / 3) | 0] * this.normal[k % 3]
  }
}

export class PlaneStress extends MappedKinematics {
  private readonly thickness: FreeThickness

  constructor(domain: DomainMap, material: CompiledMaterial) {
    super(domain, material.finite)
    this.thickness = new FreeThickness(material)
  }

  override moveTo(shape: ShapePoint, values: Float64Array, point: MaterialPoint): boolean {
    if (!super.moveTo(shape, values, point)) return false
    const H = point.displacementGradient
    this.thickness.surfaceMotion.set(H)
    // Constant volume is the first guess.
    this.thickness.begin(this.finite ? -Math.log1p(H[0] + H[4] + H[0] * H[4] - H[1] * H[3]) : 0, point)
    return true
  }

  override adjust(point: MaterialPoint): boolean {
    return this.thickness.adjust(point)
  }
}
