// A membrane in one layer of cells. The material sees the mid-surface's stretch, and the thickness stretch that leaves
// no normal stress. Springs keep the two faces a constant distance apart and square to the mid-surface, so that loads
// and contact can act on either. They also give it about the bending stiffness of a plate, without which a slack
// membrane would be a mechanism.
import type { CompiledMaterial } from '../../materials/laws/compiled-material'
import type { MaterialPoint } from '../../materials/laws/point'
import { determinant, invert, VOIGT_PAIRS } from '../../math/tensor'
import type { CellType } from '../../mesh/cell-types'
import { gradientOf, mapSlopes } from '../geometry'
import type { ShapePoint } from '../shape-functions'
import type { BlockWork } from '../term'
import { Kinematics } from './kinematics'
import { MembraneFaces } from './membrane-faces'
import { FreeThickness } from './thickness'

export class Membrane extends Kinematics {
  private readonly faces: MembraneFaces
  private readonly thickness: FreeThickness
  private readonly tangents = new Float64Array(9)
  private readonly held = new Float64Array(6)
  private readonly projector = new Float64Array(36)
  private readonly product = new Float64Array(36)

  constructor(
    type: CellType,
    material: CompiledMaterial,
    /** The cell's direction that runs through the thickness. */
    private readonly axis: number,
    modulus: number,
  ) {
    super(type.nodes.length, material.finite)
    this.faces = new MembraneFaces(type, axis, modulus, this.positions, material.finite)
    this.thickness = new FreeThickness(material)
  }

  override enter(): void {
    this.faces.volume = 0
  }

  override moveTo({ slopes, weight }: ShapePoint, values: Float64Array, point: MaterialPoint): boolean {
    const { map, inverse, gradients, tangents, axis } = this
    const { normal: N, deformedNormal: n, surfaceMotion: H } = this.thickness
    gradientOf(this.positions, slopes, map)
    this.faces.volume += this.volume = weight * determinant(map)
    const area = unitNormal(map, axis, N)
    for (let i = 0; i < 3; i++) map[3 * i + axis] = N[i]
    invert(map, inverse)
    inverse.fill(0, 3 * axis, 3 * axis + 3)
    mapSlopes(slopes, inverse, gradients)
    gradientOf(values, gradients, H)
    let thinning = 0
    if (this.finite) {
      gradientOf(values, slopes, tangents)
      for (let k = 0; k < 9; k++) tangents[k] += map[k]
      // Constant volume is the first guess.
      thinning = Math.log(area / unitNormal(tangents, axis, n))
      for (let k = 0; k < 9; k++) H[k] += (n[(k / 3) | 0] - N[(k / 3) | 0]) * N[k % 3]
    } else {
      n.set(N)
      for (let j = 0; j < 3; j++) {
        const slope = N[0] * H[j] + N[1] * H[3 + j] + N[2] * H[6 + j]
        for (let i = 0; i < 3; i++) H[3 * i + j] -= N[i] * slope
      }
    }
    this.thickness.begin(thinning, point)
    return this.convect(H)
  }

  override adjust(point: MaterialPoint): boolean {
    if (this.thickness.adjust(point)) return true
    this.keepInPlane(point)
    return false
  }

  override stabilize(work: BlockWork): number {
    return this.faces.hold(work)
  }

  /** Takes the shear across the thickness out of the stress and the tangent. */
  private keepInPlane({ stress, tangent }: MaterialPoint): void {
    const { projector, product, held } = this
    for (let k = 0; k < 6; k++) {
      const i = VOIGT_PAIRS[k][0]
      const j = VOIGT_PAIRS[k][1]
      for (let l = 0; l < 6; l++) {
        const p = VOIGT_PAIRS[l][0]
        const q = VOIGT_PAIRS[l][1]
        projector[6 * k + l] =
          this.inPlane(i, p) * this.inPlane(j, q) + (l < 3 ? 0 : this.inPlane(i, q) * this.inPlane(j, p))
      }
    }
    held.set(stress)
    multiplyRows(projector, held, stress, 1)
    multiplyRows(projector, tangent, product, 6)
    multiplyRows(projector, product, tangent, 6)
  }

  private inPlane(i: number, j: number): number {
    return (i === j ? 1 : 0) - this.thickness.deformedNormal[i] * this.thickness.deformedNormal[j]
  }
}

/** a bᵀ, for a of 6 × 6 and b of `count` × 6. */
function multiplyRows(a: Float64Array, b: Float64Array, result: Float64Array, count: number): void {
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < count; j++) {
      let sum = 0
      for (let k = 0; k < 6; k++) sum += a[6 * i + k] * b[6 * j + k]
      result[count * i + j] = sum
    }
  }
}

/** Of the two columns of a Jacobian other than `axis`. Returns the area that they span. */
function unitNormal(jacobian: Float64Array, axis: number, normal: Float64Array): number {
  const first = (axis + 1) % 3
  const second = (axis + 2) % 3
  for (let i = 0; i < 3; i++) {
    const j = 3 * ((i + 1) % 3)
    const k = 3 * ((i + 2) % 3)
    normal[i] = jacobian[j + first] * jacobian[k + second] - jacobian[k + first] * jacobian[j + second]
  }
  const area = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2)
  for (let i = 0; i < 3; i++) normal[i] /= area
  return area
}
