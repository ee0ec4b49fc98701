import { greenStrain, smallStrain } from '../../math/strain'
import { dotAt, VOIGT_INDEX, VOIGT_PAIRS, volumeChange } from '../../math/tensor'
import type { Mesh } from '../../mesh/mesh'
import type { SolidData } from '../solid/solid-data'
import type { SolidSample } from '../solid/solid-outputs'
import type { BlockWork, TermSpec } from '../term'
import { BrickTerm, mirror } from './brick-term'
import { GreenPoint, MEASURES } from './green-point'

export const NODAL = 24

/**
 * A brick whose displacement has further functions, each with a direction of its own, and whose Green strain may be enhanced.
 * The unknowns of the functions follow those of the nodes, and those of the enhancement come last.
 */
export abstract class EnrichedBrick extends BrickTerm {
  /** For each unknown that moves the material, its displacement gradient at the point in hand. */
  protected readonly gradients: Float64Array
  /** For each unknown, the derivative of the strain, with engineering shear. */
  protected readonly rates: Float64Array
  private readonly material: GreenPoint
  private readonly H = new Float64Array(9)
  private readonly column = new Float64Array(6)
  private readonly traction = new Float64Array(9)

  constructor(
    spec: TermSpec<SolidData>,
    mesh: Mesh,
    private readonly movingCount: number,
  ) {
    super(spec, mesh)
    this.gradients = new Float64Array(9 * movingCount)
    this.rates = new Float64Array(6 * spec.blocks.start[1])
    this.material = new GreenPoint(spec, this.points.length * spec.cells!.length)
  }

  /** Sets the gradients of the further functions, and the rates of the enhancement. It is called for each point in turn. */
  protected abstract enrich(block: number, q: number): void
  /** Adds, on and above the diagonal, what holds any spurious modes. */
  protected stabilize?(block: number, work: BlockWork): void

  protected integrate(block: number, work: BlockWork, results?: SolidSample): boolean {
    const { material, points, rates } = this
    const { residual, magnitude, size } = work
    for (let q = 0; q < points.length; q++) {
      const { volume } = points[q]
      this.enrich(block, q)
      if (!this.measure(q, work) || !material.respond(block * points.length + q, work, results && this.H)) return false
      results?.record(q, material.point, volume, material.point.volumeChange)
      for (let k = 0; k < size; k++) {
        residual[k] += volume * (dotAt(rates, 6 * k, material.stress, 0) + dotAt(rates, 6 * k + 3, material.stress, 3))
        if (k < NODAL) continue
        for (let m = 6 * k; m < 6 * k + 6; m++) magnitude[k] += volume * material.magnitude * Math.abs(rates[m])
      }
      if (work.withTangent) this.addStiffness(volume, work)
    }
    this.stabilize?.(block, work)
    if (work.withTangent) mirror(work)
    return true
  }

  private measure(q: number, { values, size }: BlockWork): boolean {
    const { gradients: A, rates, H, finite, movingCount } = this
    const { strain } = this.material
    const { gradients } = this.points[q]
    for (let k = 0; k < NODAL; k++) for (let j = 0; j < 3; j++) A[9 * k + 3 * (k % 3) + j] = gradients[k - (k % 3) + j]
    H.fill(0)
    for (let k = 0; k < movingCount; k++) for (let l = 0; l < 9; l++) H[l] += values[k] * A[9 * k + l]
    for (let k = 0, at = 0; k < movingCount; k++, at += 9) {
      for (let m = 0; m < 6; m++) {
        const i = VOIGT_PAIRS[m][0]
        const j = VOIGT_PAIRS[m][1]
        let rate = A[at + 3 * i + j] + A[at + 3 * j + i]
        for (let r = 0; r < 9 && finite; r += 3) rate += H[r + i] * A[at + r + j] + H[r + j] * A[at + r + i]
        rates[6 * k + m] = m < 3 ? rate / 2 : rate
      }
    }
    ;(finite ? greenStrain : smallStrain)(H, strain)
    for (let m = 0; m < 6; m++) {
      if (m >= 3) strain[m] *= 2
      for (let k = movingCount; k < size; k++) strain[m] += values[k] * rates[6 * k + m]
    }
    return !finite || volumeChange(H) > -1
  }

  private addStiffness(volume: number, { tangent, size, stressScale }: BlockWork): void {
    const { gradients: A, rates, column, traction: t } = this
    const { moduli, stress } = this.material
    for (let k = 0; k < size; k++) {
      for (let m = 0; m < 6; m++)
        column[m] =
          volume * (dotAt(moduli, MEASURES * m, rates, 6 * k) + dotAt(moduli, MEASURES * m + 3, rates, 6 * k + 3))
      for (let l = k; l < size; l++)
        tangent[k * size + l] += dotAt(column, 0, rates, 6 * l) + dotAt(column, 3, rates, 6 * l + 3)
      if (!this.finite || k >= this.movingCount) continue
      t.fill(0)
      for (let i = 0; i < 9; i += 3)
        for (let n = 0; n < 9; n++)
          t[i + (n % 3)] += stressScale * volume * A[9 * k + i + ((n / 3) | 0)] * stress[VOIGT_INDEX[n]]
      for (let l = k; l < this.movingCount; l++)
        tangent[k * size + l] += dotAt(t, 0, A, 9 * l) + dotAt(t, 3, A, 9 * l + 3) + dotAt(t, 6, A, 9 * l + 6)
    }
  }
}
