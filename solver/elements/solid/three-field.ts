// Schönherr, Schneider and Mittelstedt (2022), CL3F with discontinuous fields: Π = ∫ W + U(Θ) + p (J − Θ) dV.
// Θ − 1 and p are unknowns of the element, so Newton's method updates them by eq. 22 and 23 and does not reset them.
import type { CompiledMaterial } from '../../materials/laws/compiled-material'
import type { MaterialPoint } from '../../materials/laws/point'
import { largestMagnitude } from '../../math/vector'
import { monomialAt } from '../../mesh/monomials'
import type { ShapePoint } from '../shape-functions'
import type { BlockWork } from '../term'
import type { Kinematics } from './kinematics'
import { ModifiedDeformation } from './modified-deformation'
import type { SolidData } from './solid-data'
import { addStressColumn } from './virtual-work'

export class ThreeField {
  /** Θ − 1 and p (positive in tension) at the point in hand. */
  dilation = 0
  private pressure = 0
  private readonly basis: Float64Array[]
  private readonly modified?: ModifiedDeformation
  private readonly isElectric: boolean

  constructor(
    private readonly material: CompiledMaterial,
    { pressureBasis, isModified, law }: SolidData,
    points: ShapePoint[],
    /** The place of the first dilation among the block's unknowns. */
    private readonly first: number,
  ) {
    this.basis = points.map(({ natural }) =>
      Float64Array.from(pressureBasis, (monomial) => monomialAt(monomial, natural)),
    )
    this.isElectric = law.electric !== undefined
    if (isModified) this.modified = new ModifiedDeformation(material, this.isElectric)
  }

  /** The whole response at point `q`. */
  respond(q: number, point: MaterialPoint, { values, withTangent }: BlockWork): void {
    const { material, first } = this
    const basis = this.basis[q]
    let [dilation, pressure] = [0, 0]
    for (let l = 0; l < basis.length; l++) {
      dilation += basis[l] * values[first + l]
      pressure += basis[l] * values[first + basis.length + l]
    }
    this.dilation = dilation
    this.pressure = pressure
    if (this.modified) this.modified.respond(point, dilation, withTangent)
    else material.respond(point, withTangent)
    material.evaluateVolumetric(dilation)
    material.volumetric[1] += this.modified?.meanStress ?? 0
    material.volumetric[2] += this.modified?.bulkModulus ?? 0
    point.energy += material.volumetric[0]
    material.addMeanStress(point, pressure, 0, withTangent)
  }

  /** Eq. 14 and 20: the equations of Θ and p, on and above the diagonal. */
  addEquations(q: number, point: MaterialPoint, { gradients, volume }: Kinematics, work: BlockWork): void {
    const { residual, magnitude, tangent, size } = work
    const { volumetric, finite } = this.material
    const basis = this.basis[q]
    const [dilations, pressures] = [this.first, this.first + basis.length]
    const J = finite ? 1 + point.volumeChange : 1
    const stressSize = volume * Math.max(largestMagnitude(point.stress), Math.abs(this.pressure))
    const strainSize = volume * largestMagnitude(point.displacementGradient)
    for (let l = 0; l < basis.length; l++) {
      const weight = volume * basis[l]
      residual[dilations + l] += weight * (volumetric[1] - this.pressure)
      residual[pressures + l] += weight * (point.volumeChange - this.dilation)
      magnitude[dilations + l] += stressSize
      magnitude[pressures + l] += strainSize
      if (!work.withTangent) continue
      for (let k = 0; k < gradients.length; k++) tangent[k * size + pressures + l] += weight * J * gradients[k]
      if (this.modified) this.addCoupling(this.modified, gradients, weight, dilations + l, work)
      for (let m = 0; m < basis.length; m++) {
        tangent[(dilations + l) * size + dilations + m] += weight * basis[m] * volumetric[2]
        tangent[(dilations + l) * size + pressures + m] -= weight * basis[m]
      }
    }
  }

  private addCoupling(
    { stressByDilation, fluxByDilation: f }: ModifiedDeformation,
    g: Float64Array,
    weight: number,
    column: number,
    work: BlockWork,
  ): void {
    addStressColumn(g, stressByDilation, weight, column, work)
    if (!this.isElectric) return
    for (let a = 0; a < g.length; a += 3) {
      work.tangent[(g.length + a / 3) * work.size + column] +=
        weight * (f[0] * g[a] + f[1] * g[a + 1] + f[2] * g[a + 2])
    }
  }
}
