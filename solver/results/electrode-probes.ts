import { flagsOf, nodesOfCell } from '../mesh/mesh'
import { AlreadyReported, atField } from '../model/report'
import { Refusal } from '../problems'
import type { ProbeContext, Reading } from './field-probes'

interface Electrodes {
  on: string
  against?: string
}

function nodesOf(on: string, { selections, widths, model }: ProbeContext): number[] {
  if (widths.has('potential')) return [...selections.on({ on }, 'nodes')]
  throw model.report.hasErrors ? new AlreadyReported() : new Refusal('the model has no dielectric')
}

/** Warns of a probe whose electrode has neither potential nor charge. */
export function checkElectrodes(probe: Electrodes & { name: string }, context: ProbeContext): void {
  const { model, body, selections } = context
  const { mesh } = selections
  for (const field of ['on', 'against'] as const) {
    const on = probe[field]
    if (on === undefined || model.report.hasErrors) continue
    const isListed = flagsOf(selections.on({ on }, 'nodes'), mesh.nodeIds.length)
    const touches = body.materials.some(
      (material, cell) => material?.law.electric && nodesOfCell(mesh, cell).some((node) => isListed[node]),
    )
    if (!touches)
      model.report.warn(
        ['probes', model.indexOf('probes', probe.name), field],
        `"${on}" touches no dielectric, so it has no potential and no charge`,
      )
  }
}

function potentialReading(on: string, context: ProbeContext): Reading {
  const nodes = nodesOf(on, context)
  return ({ points }) => {
    const values = nodes.map((node) => points.potential![node]).filter((value) => !Number.isNaN(value))
    return values.reduce((sum, value) => sum + value, 0) / values.length
  }
}

export function voltageReading({ on, against }: Electrodes, context: ProbeContext): Reading {
  const high = potentialReading(on, context)
  if (against === undefined) return high
  const low = atField('against', () => potentialReading(against, context))
  return (frame) => high(frame) - low(frame)
}

export function chargeReading({ on }: Electrodes, context: ProbeContext): Reading {
  const nodes = nodesOf(on, context)
  return ({ points }) => nodes.reduce((sum, node) => sum + points.charge![node], 0)
}

export function capacitanceReading(probe: Electrodes, context: ProbeContext): Reading {
  const [charge, voltage] = [chargeReading(probe, context), voltageReading(probe, context)]
  return (frame) => charge(frame) / voltage(frame)
}
