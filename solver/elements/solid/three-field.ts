// Schönherr, Schneider and Mittelstedt (2022), CL3F: Π = ∫ W + U(Θ) + p (J − Θ) dV. Θ − 1 and p are unknowns, so Newton's
// method updates them by eq. 22 and 23 and does not reset them. With Θ = 1 it is Kadapa's (2024) incompressible form.
import { initialModuli } from '../../materials/initial-moduli'
import type { CompiledMaterial } from '../../materials/laws/compiled-material'
import type { MaterialPoint } from '../../materials/laws/point'
import { solveDense } from '../../math/dense'
import { largestMagnitude } from '../../math/vector'
import { layoutNamed, linearLayoutOf } from '../../mesh/cell-types'
import { monomialAt } from '../../mesh/monomials'
import { shapeFunctionsOf, type ShapePoint } from '../shape-functions'
import type { BlockWork } from '../term'
import type { Kinematics } from './kinematics'
import { ModifiedDeformation } from './modified-deformation'
import type { SolidData } from './solid-data'
import { addStressColumn } from './virtual-work'

/**
 * The tangent of an incompressible material, but not its residual, has a bulk modulus of this many shear moduli. So a
 * pressure that nothing determines, as in a confined body or a chequerboard, stays as it is and stops no solve.
 */
const TANGENT_BULK = 1e8

export class ThreeField {
  /** Θ − 1 and p (positive in tension) at the point in hand. */
  dilation = 0
  private pressure = 0
  private readonly basis: Float64Array[]
  private readonly modified?: ModifiedDeformation
  private readonly isElectric: boolean
  /** The place of the first pressure among the block's unknowns. */
  private readonly pressures: number
  private readonly give: number
  private readonly products: Float64Array
  private readonly moments: Float64Array

  constructor(
    private readonly material: CompiledMaterial,
    { mixed, law, domain }: SolidData,
    points: ShapePoint[],
    /** The place of the first dilation, if there is any. */
    private readonly dilations: number,
  ) {
    const { basis, isModified } = mixed!
    const corners = shapeFunctionsOf(linearLayoutOf(layoutNamed(domain.basis.layout)))
    this.basis = points.map(({ natural }) =>
      basis === 'corners' ? corners.valuesAt(natural) : Float64Array.from(basis, (term) => monomialAt(term, natural)),
    )
    const width = this.basis[0].length
    this.pressures = dilations + (material.isIncompressible ? 0 : width)
    this.give = material.isIncompressible ? 1 / (TANGENT_BULK * initialModuli(law).shear) : 0
    this.products = new Float64Array(width * width)
    this.moments = new Float64Array(width)
    this.isElectric = law.electric !== undefined
    if (isModified) this.modified = new ModifiedDeformation(material, this.isElectric)
  }

  /** Simo, Taylor and Pister's form (eq. 5 and 6): sets Θ and p to the projections of J and U′(Θ). */
  recompute(volumes: Float64Array, volumeChanges: Float64Array, { values }: BlockWork): void {
    const { material } = this
    this.project(volumes, volumeChanges, values, this.dilations)
    for (let q = 0; q < volumes.length; q++) {
      material.evaluateVolumetric(this.valueAt(q, values, this.dilations))
      volumeChanges[q] = material.volumetric[1]
    }
    this.project(volumes, volumeChanges, values, this.pressures)
  }

  /** The whole response at point `q`. */
  respond(q: number, point: MaterialPoint, { values, withTangent }: BlockWork): void {
    const { material } = this
    const dilation = (this.dilation = material.isIncompressible ? 0 : this.valueAt(q, values, this.dilations))
    this.pressure = this.valueAt(q, values, this.pressures)
    if (this.modified) this.modified.respond(point, dilation, withTangent)
    else material.respond(point, withTangent)
    material.evaluateVolumetric(dilation)
    material.volumetric[1] += this.modified?.meanStress ?? 0
    material.volumetric[2] += this.modified?.bulkModulus ?? 0
    point.energy += material.volumetric[0]
    material.addMeanStress(point, this.pressure, 0, withTangent)
  }

  /** Eq. 14 and 20: the equations of Θ and p, on and above the diagonal. */
  addEquations(q: number, point: MaterialPoint, kinematics: Kinematics, work: BlockWork): void {
    const { gradients, volume } = kinematics
    const { residual, magnitude, tangent, size } = work
    const { finite, isIncompressible } = this.material
    const { pressures } = this
    const basis = this.basis[q]
    const J = finite ? 1 + point.volumeChange : 1
    const strainSize = volume * largestMagnitude(point.displacementGradient)
    for (let l = 0; l < basis.length; l++) {
      const weight = volume * basis[l]
      residual[pressures + l] += weight * (point.volumeChange - this.dilation)
      magnitude[pressures + l] += strainSize
      if (!work.withTangent) continue
      for (let k = 0; k < gradients.length; k++) tangent[k * size + pressures + l] += weight * J * gradients[k]
      for (let m = 0; m < basis.length && isIncompressible; m++)
        tangent[(pressures + l) * size + pressures + m] -= weight * basis[m] * this.give
    }
    if (!isIncompressible) this.addDilationEquations(basis, point, kinematics, work)
  }

  /** Adds a derivative by the dilation at a point to entries that are `stride` apart, one for each of the block's unknowns. */
  addByDilation(q: number, slope: number, entries: Float64Array, first: number, stride: number): void {
    const basis = this.basis[q]
    for (let l = 0; l < basis.length && slope !== 0; l++)
      entries[first + stride * (this.dilations + l)] += slope * basis[l]
  }

  private addDilationEquations(
    basis: Float64Array,
    point: MaterialPoint,
    kinematics: Kinematics,
    work: BlockWork,
  ): void {
    const { residual, magnitude, tangent, size } = work
    const { volumetric } = this.material
    const { dilations, pressures } = this
    const stressSize = kinematics.volume * Math.max(largestMagnitude(point.stress), Math.abs(this.pressure))
    for (let l = 0; l < basis.length; l++) {
      const weight = kinematics.volume * basis[l]
      residual[dilations + l] += weight * (volumetric[1] - this.pressure)
      magnitude[dilations + l] += stressSize
      if (!work.withTangent) continue
      if (this.modified) this.addCoupling(this.modified, kinematics, weight, dilations + l, work)
      for (let m = 0; m < basis.length; m++) {
        tangent[(dilations + l) * size + dilations + m] += weight * basis[m] * volumetric[2]
        tangent[(dilations + l) * size + pressures + m] -= weight * basis[m]
      }
    }
  }

  private addCoupling(
    { stressByDilation, fluxByDilation: f }: ModifiedDeformation,
    { gradients: g, functionCount }: Kinematics,
    weight: number,
    column: number,
    work: BlockWork,
  ): void {
    addStressColumn(g, stressByDilation, weight, column, work)
    for (let a = 0; a < functionCount && this.isElectric; a++) {
      work.tangent[(g.length + a) * work.size + column] +=
        weight * (f[0] * g[3 * a] + f[1] * g[3 * a + 1] + f[2] * g[3 * a + 2])
    }
  }

  private valueAt(q: number, values: Float64Array, first: number): number {
    const basis = this.basis[q]
    let sum = 0
    for (let l = 0; l < basis.length; l++) sum += basis[l] * values[first + l]
    return sum
  }

  private project(volumes: Float64Array, samples: Float64Array, values: Float64Array, first: number): void {
    const [products, moments] = [this.products.fill(0), this.moments.fill(0)]
    const width = moments.length
    for (let q = 0; q < volumes.length; q++) {
      const basis = this.basis[q]
      for (let l = 0; l < width; l++) {
        moments[l] += volumes[q] * basis[l] * samples[q]
        for (let m = 0; m < width; m++) products[width * l + m] += volumes[q] * basis[l] * basis[m]
      }
    }
    solveDense(products, moments, width, 1)
    values.set(moments, first)
  }
}
