import { LoadValue } from '../conditions/load-value'
import type { SolidData } from '../elements/solid/solid-data'
import { createSolid } from '../elements/solid/create-solid'
import { basisNamed } from '../elements/space/basis'
import { DomainMap } from '../elements/space/domain'
import { BlockWork, type TermSpec } from '../elements/term'
import type { Vector } from '../math/vector'
import { flagsOf } from '../mesh/mesh'
import type { Probe } from '../model/schema/probes'
import { Refusal } from '../problems'
import type { ProbeContext, Reading } from './field-probes'
import type { Frame } from './frame'

type ErrorProbe = Extract<Probe, { type: 'error' }>

/** How often each component counts in the norm. */
const WEIGHTS = { displacement: [1, 1, 1], pressure: [1], stress: [1, 1, 1, 2, 2, 2] }

/** Goes through integration points, with each one's position, volume and components. */
type Sweep = (frame: Frame, visit: (position: Float64Array, volume: number, found: ArrayLike<number>) => void) => void

/** At an element's own points the error is often much smaller than between them. */
function finerRule(name: Parameters<typeof basisNamed>[0]): Vector {
  const count = Math.max(basisNamed(name).degree, 2) + 2
  return [count, count, count]
}

function displacementSweeps(cells: Int32Array, { body: { space } }: ProbeContext): Sweep[] {
  return space.alike('elements', cells).map((group) => {
    const domain = space.domainOf('elements', group, finerRule(space.basisOf('elements', group[0])))
    const map = new DomainMap(domain, space.mesh)
    const found = new Float64Array(3)
    return ({ unknowns }, visit) =>
      map.forEachPoint(({ values }, volume, block) => {
        found.fill(0)
        for (let a = 0; a < map.count; a++)
          for (let i = 0; i < 3; i++) found[i] += values[a] * unknowns[3 * domain.nodes[map.count * block + a] + i]
        visit(map.position, volume, found)
      })
  })
}

function stressSweep(own: TermSpec<SolidData>, isChosen: Uint8Array, { body: { space } }: ProbeContext): Sweep {
  const { axes, prestretch, special, domain, enrichment } = own.data
  // What is kept point by point, or built on a rule, ties an element to its own points.
  const isTied =
    own.history || axes || prestretch || (special && special.kind !== 'plane-stress') || typeof enrichment === 'number'
  const data = isTied ? own.data : { ...own.data, domain: { ...domain, gaussPoints: finerRule(domain.basis) } }
  const term = createSolid({ ...own, data }, space.mesh)
  const { start, items } = own.blocks
  const work = Object.assign(new BlockWork(start[1]), { size: start[1] })
  return ({ unknowns, time }, visit) =>
    own.cells!.forEach((cell, block) => {
      if (!isChosen[cell]) return
      work.instant = { time, timeStep: 0, factors: [], clocks: [] }
      for (let k = 0; k < work.size; k++) work.values[k] = unknowns[items[start[block] + k]]
      const { fields, volumes } = term.samplePoints(block, work)
      term.map.enter(block)
      volumes.forEach((volume, q) => {
        term.map.moveTo(q)
        term.map.locate()
        visit(term.map.position, volume, fields.stress!.subarray(6 * q, 6 * q + 6))
      })
    })
}

/** Over the undeformed cells. Where the solution is zero, it is the norm of the error itself. */
export function errorReading(probe: ErrorProbe, context: ProbeContext): Reading {
  const weights = WEIGHTS[probe.field]
  if (probe.exact.length !== weights.length)
    throw new Refusal(`needs ${weights.length} for the ${probe.field}, not ${probe.exact.length}`, { path: ['exact'] })
  const exact = new LoadValue(probe.exact.map(({ value }) => value))
  const cells = context.selections.on(probe, 'elements')
  const isChosen = flagsOf(cells, context.body.regions.length)
  const solids = context.body.terms.filter(({ kind }) => kind === 'solid') as TermSpec<SolidData>[]
  let sweeps: Sweep[] | undefined
  return (frame) => {
    sweeps ??=
      probe.field === 'displacement'
        ? displacementSweeps(cells, context)
        : solids.map((spec) => stressSweep(spec, isChosen, context))
    let [error, size] = [0, 0]
    for (const sweep of sweeps) {
      sweep(frame, (position, volume, found) => {
        exact.at(position, frame.time).forEach((value, i) => {
          const own = probe.field === 'pressure' ? -(found[0] + found[1] + found[2]) / 3 : found[i]
          error += volume * weights[i] * (own - value) ** 2
          size += volume * weights[i] * value ** 2
        })
      })
    }
    return Math.sqrt(error / (size || 1))
  }
}
