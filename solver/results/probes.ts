import { evaluate, namesIn } from '../math/expression/evaluate'
import { parseExpression, type Expression } from '../math/expression/parse'
import type { Quantity } from '../math/quantities'
import { quantityOf } from '../model/fields'
import { resolveExpression } from '../model/numbers'
import { AlreadyReported, atField } from '../model/report'
import type { Probe } from '../model/schema/probes'
import { Refusal } from '../problems'
import { capacitanceReading, chargeReading, checkElectrodes, voltageReading } from './electrode-probes'
import { enclosedVolumeReading } from './enclosed-volume'
import { energyReading, integralReading } from './energy-probes'
import { errorReading } from './error-norm'
import { fieldReading, reactionReading, type ProbeContext, type Reading } from './field-probes'
import type { Frame } from './frame'
import { torqueReading } from './torque'

interface CompiledProbe {
  name: string
  quantity: Quantity
  /** A formula with an `extreme` is compared with the probe's own last value. */
  source: Reading | { formula: Expression; extreme?: 'max' | 'min' }
}

/** The other columns of the history, and the time in expressions. */
const RESERVED = ['step', 'time', 't']

const loadFactorReading: Reading = (frame) => frame.loadFactor

function contactProbe(
  { of, measure }: Extract<Probe, { type: 'contact' }>,
  { model }: ProbeContext,
): Omit<CompiledProbe, 'name'> {
  if (!('friction' in atField('of', () => model.find('conditions', of))))
    throw new Refusal(`"${of}" is no contact`, { path: ['of'] })
  const source: Reading = ({ contacts }) => {
    const totals = contacts.get(of)
    if (!totals) return 0
    return measure === 'x' || measure === 'y' || measure === 'z'
      ? totals.force['xyz'.indexOf(measure)]
      : totals[measure]
  }
  return { quantity: measure === 'area' ? 'area' : measure === 'penetration' ? 'length' : 'force', source }
}

function compileProbe(probe: Probe, context: ProbeContext): Omit<CompiledProbe, 'name'> {
  switch (probe.type) {
    case 'displacement':
    case 'stress':
    case 'field': {
      const field = probe.type === 'field' ? probe.field : probe.type
      return { quantity: quantityOf(field, probe.component), source: fieldReading(field, probe, context) }
    }
    case 'reaction':
      return { quantity: 'force', source: reactionReading(probe, context) }
    case 'torque':
      return { quantity: 'moment', source: torqueReading(probe, context) }
    case 'volume':
      return { quantity: 'volume', source: integralReading(['J'], probe, context) }
    case 'uptake':
      if (!context.widths.has('solvent_uptake') && !context.model.report.hasErrors)
        throw new Refusal('the model has no gel')
      return { quantity: 'amount', source: integralReading(['solvent_uptake'], probe, context) }
    case 'energy':
      return { quantity: 'energy', source: energyReading(probe, context) }
    case 'enclosed-volume':
      return { quantity: 'volume', source: enclosedVolumeReading(probe, context) }
    case 'voltage':
      return { quantity: 'voltage', source: voltageReading(probe, context) }
    case 'charge':
      return { quantity: 'charge', source: chargeReading(probe, context) }
    case 'capacitance':
      return { quantity: 'capacitance', source: capacitanceReading(probe, context) }
    case 'contact':
      return contactProbe(probe, context)
    case 'error':
      return { quantity: 'ratio', source: errorReading(probe, context) }
    case 'load-factor':
      return { quantity: 'ratio', source: loadFactorReading }
    case 'peak':
      atField('of', () => context.model.find('probes', probe.of))
      return { quantity: 'ratio', source: { formula: probe.of, extreme: probe.extreme } }
    case 'expression': {
      const { model } = context
      // A probe hides a parameter of the same name, but not from itself.
      const others = model.names('probes').filter((name) => name !== probe.name || !model.scope.has(name))
      const scope = new Map([...model.scope].filter(([name]) => !others.includes(name)))
      const isFaulty = (name: string): boolean => !others.includes(name) && model.isFaultyParameter(name)
      if ([...namesIn(atField('value', () => parseExpression(probe.value)))].some(isFaulty)) throw new AlreadyReported()
      const formula = atField('value', () => resolveExpression(probe.value, scope, [...others, 't']))
      return { quantity: probe.quantity, source: { formula } }
    }
  }
}

/** The numbers that a model follows from increment to increment. */
export class Probes {
  private readonly probes: Map<string, CompiledProbe>

  constructor(context: ProbeContext) {
    const { model } = context
    const compiled = model.each('probes', (probe) => {
      if (RESERVED.includes(probe.name)) throw new Refusal(`${RESERVED.join(', ')} are taken`, { path: ['name'] })
      const own = compileProbe(probe, context)
      if (probe.type === 'voltage' || probe.type === 'charge' || probe.type === 'capacitance')
        checkElectrodes(probe, context)
      return { name: probe.name, ...own }
    })
    this.probes = new Map(compiled.map((probe) => [probe.name, probe]))
    model.each('probes', ({ name }) => this.refuseCircle([name]))
  }

  get headings(): { name: string; quantity: Quantity }[] {
    return [...this.probes.values()].map(({ name }) => ({ name, quantity: this.quantityOf(name) }))
  }

  read(frame: Frame, last: Record<string, number> = {}): Record<string, number> {
    return this.valuesFrom((_, reading) => reading(frame), frame.time, last)
  }

  /** What the `last` values of one step are at the start of the next, where the load factor is 0 again. */
  atStartOfStep(last: Record<string, number>, time: number): Record<string, number> {
    return this.valuesFrom((name, reading) => (reading === loadFactorReading ? 0 : last[name]), time, last)
  }

  private valuesFrom(
    measure: (name: string, reading: Reading) => number,
    time: number,
    last: Record<string, number>,
  ): Record<string, number> {
    const scope = new Map([['t', time]])
    const valueOf = (name: string): number => {
      if (scope.has(name)) return scope.get(name)!
      const { source } = this.probes.get(name)!
      if (!('formula' in source)) return scope.set(name, measure(name, source)).get(name)!
      for (const used of namesIn(source.formula)) valueOf(used)
      const known = [evaluate(source.formula, scope), ...(source.extreme ? [last[name]] : [])].filter(
        (value) => !Number.isNaN(value ?? NaN),
      )
      return scope.set(name, known.length ? Math[source.extreme ?? 'max'](...known) : NaN).get(name)!
    }
    return Object.fromEntries([...this.probes.keys()].map((name) => [name, valueOf(name)]))
  }

  private quantityOf(name: string): Quantity {
    const { quantity, source } = this.probes.get(name)!
    return 'extreme' in source ? this.quantityOf(source.formula as string) : quantity
  }

  private refuseCircle(chain: string[], cleared = new Set<string>()): void {
    const source = this.probes.get(chain.at(-1)!)?.source
    for (const used of source && 'formula' in source ? namesIn(source.formula) : []) {
      if (used === chain[0])
        throw new Refusal(`the probes go round in a circle: ${[...chain, used].join(' → ')}`, { path: ['value'] })
      if (!cleared.has(used)) this.refuseCircle([...chain, used], cleared.add(used))
    }
  }
}
