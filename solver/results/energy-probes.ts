import type { FieldName } from '../model/fields'
import type { Probe } from '../model/schema/probes'
import type { ProbeContext, Reading } from './field-probes'
import type { Frame } from './frame'
import { piecesOf } from './result-mesh'

/** The integral of scalar fields over the undeformed cells of a selection. A cell that lacks a field adds nothing. */
export function integralReading(fields: FieldName[], probe: { on: string }, context: ProbeContext): Reading {
  const cells = piecesOf(context.mesh, context.selections.on(probe, 'elements'))
  const integral = (frame: Frame, field: FieldName): number =>
    cells.reduce((sum, cell) => sum + frame.cellVolumes[cell] * (frame.cells[field]?.[cell] || 0), 0)
  return (frame) => fields.reduce((sum, field) => sum + integral(frame, field), 0)
}

export function energyReading(probe: Extract<Probe, { type: 'energy' }>, context: ProbeContext): Reading {
  const cells = [...context.selections.on(probe, 'elements')]
  switch (probe.kind) {
    case 'strain':
      return integralReading(['energy_density'], probe, context)
    case 'electric':
      return integralReading(['electric_energy_density'], probe, context)
    case 'stored':
      return integralReading(['energy_density', 'electric_energy_density'], probe, context)
    case 'artificial':
      return integralReading(['artificial_energy_density'], probe, context)
    case 'kinetic':
      return ({ kineticEnergies }) => cells.reduce((sum, cell) => sum + (kineticEnergies?.[cell] ?? 0), 0)
    case 'dissipated': {
      const inMaterial = integralReading(['dissipation_density'], probe, context)
      // Rayleigh damping is known only for the model as a whole.
      const isWhole = cells.length === context.selections.mesh.elementIds.length
      return (frame) => inMaterial(frame) + (isWhole ? frame.dampingWork : 0)
    }
  }
}
