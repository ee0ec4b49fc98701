import { historySizeOf } from '../../materials/laws/compiled-material'
import type { MaterialPoint } from '../../materials/laws/point'
import { fibresOf } from '../../materials/material'
import { greenStrain, logStrain, smallStrain } from '../../math/strain'
import { project } from '../../math/tensor'
import type { Vector } from '../../math/vector'
import type { CellSample, TermSpec } from '../term'
import type { SolidData } from './solid-data'

export function solidOutputs({ law, theory, special }: SolidData): NonNullable<TermSpec['outputs']> {
  const finite = theory === 'finite'
  const families = fibresOf(law).length
  return {
    stress: 6,
    strain: 6,
    ...(finite && { green_strain: 6 }),
    J: 1,
    energy_density: 1,
    ...(families > 0 && { fibre_stretch: families }),
    ...(historySizeOf(law) > 0 && { dissipation_density: 1 }),
    ...(law.inelastic?.hardening && { plastic_strain: 1 }),
    ...(law.inelastic?.kind === 'superelastic' && { martensite_fraction: 1 }),
    ...(special &&
      ('modulus' in special || (special.kind === 'equivalent' && law.inelastic)) && { artificial_energy_density: 1 }),
    ...(law.medium?.kind === 'swelling' && { polymer_fraction: 1, solvent_uptake: 1, solvent_flux: 3 }),
    ...(law.medium?.kind === 'excitation' && { active_tension: 1 }),
    ...(law.electric !== undefined && {
      electric_field: 3,
      nominal_electric_field: 3,
      electric_displacement: 3,
      maxwell_stress: 6,
      electric_energy_density: 1,
    }),
  }
}

/** Turns the state of a cell's material points into result fields. */
export class SolidSample {
  readonly fields: CellSample['fields']
  readonly volumes: Float64Array
  private readonly finite: boolean
  private readonly fibres: Vector[]
  private readonly direction = new Float64Array(3)

  constructor(data: SolidData, pointCount: number) {
    const outputs = Object.entries(solidOutputs(data))
    this.fields = Object.fromEntries(outputs.map(([name, width]) => [name, new Float64Array(width * pointCount)]))
    this.volumes = new Float64Array(pointCount)
    this.finite = data.theory === 'finite'
    this.fibres = fibresOf(data.law)
  }

  /** `dilation` is J − 1 as the formulation sees it. */
  record(q: number, point: MaterialPoint, volume: number, dilation: number): void {
    const { fields, finite, fibres, direction } = this
    const { displacementGradient: H, axes } = point
    const J = finite ? 1 + point.volumeChange : 1
    this.volumes[q] = volume
    for (let k = 0; k < 6; k++) fields.stress![6 * q + k] = point.stress[k] / J
    fields.J![q] = 1 + dilation
    fields.energy_density![q] = point.energy
    if (fields.dissipation_density) fields.dissipation_density[q] = point.dissipation
    if (fields.plastic_strain) fields.plastic_strain[q] = point.plasticStrain
    if (fields.martensite_fraction) fields.martensite_fraction[q] = point.martensiteFraction
    if (fields.electric_field) this.recordElectric(q, point, J)
    if (finite) {
      logStrain(H, fields.strain!, 6 * q)
      greenStrain(H, fields.green_strain!, 6 * q)
    } else smallStrain(H, fields.strain!, 6 * q)
    for (let family = 0; family < fibres.length; family++) {
      const fibre = fibres[family]
      for (let i = 0; i < 3; i++) direction[i] = fibre[0] * axes[i] + fibre[1] * axes[3 + i] + fibre[2] * axes[6 + i]
      const along = project(fields.green_strain ?? fields.strain!, 6 * q, direction, direction)
      fields.fibre_stretch![q * fibres.length + family] = finite ? Math.sqrt(1 + 2 * along) : 1 + along
    }
  }

  /** Spreads the energy of a cell's stabilization over its recorded points. That of an elastic Q1EP is real bending energy. */
  recordStabilization(energy: number): void {
    const { artificial_energy_density: artificial, energy_density: real } = this.fields
    const density = energy / this.volumes.reduce((sum, volume) => sum + volume)
    if (artificial) artificial.fill(density)
    else real![0] += density
  }

  private recordElectric(
    q: number,
    { fieldGradient: g, motion: H, flux, maxwellStress, electric }: MaterialPoint,
    J: number,
  ): void {
    const { fields } = this
    for (let i = 0; i < 3; i++) {
      fields.electric_field![3 * q + i] = -g[i]
      fields.nominal_electric_field![3 * q + i] = -(g[i] + H[i] * g[0] + H[3 + i] * g[1] + H[6 + i] * g[2])
      fields.electric_displacement![3 * q + i] = flux[i] / J
    }
    for (let k = 0; k < 6; k++) fields.maxwell_stress![6 * q + k] = maxwellStress[k] / J
    // The energy in the field, ½ J E · D, is the negative of the enthalpy that the equations come from.
    fields.electric_energy_density![q] = -electric[0]
  }
}
