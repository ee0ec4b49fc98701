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
