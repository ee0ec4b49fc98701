import { BlockWork, isActive, type Instant, type TakeSample, type Term, type TermSpec } from '../../elements/term'
import type { Mesh } from '../../mesh/mesh'
import { shareOf, type Seat } from '../../parallel/team'
import { addSample, type RecoveryTargets } from '../../results/nodal-recovery'
import { Condensation } from './condensation'
import { Scatter, UNLISTED, type LinearSystem } from './scatter'
import { StressStiffness } from './stress-stiffness'
import { createTerm } from './term-kinds'

/** What the threads share. The vectors have an entry for each unknown. */
export interface AssemblySetup {
  readonly mesh: Mesh
  readonly terms: readonly TermSpec[]
  /** For each term, the room for its `Condensation`. */
  readonly stores: readonly (Float64Array | undefined)[]
  readonly nodeOf: Int32Array
  readonly kindOf: Uint8Array
  readonly kindCount: number
  /** The thread of each node and mode. */
  readonly owners: Int32Array
  readonly values: Float64Array
  /** Internal less external force, before any condensation. */
  readonly forces: Float64Array
  /** The lift while linearizing; after a solve, the whole correction. */
  readonly change: Float64Array
  readonly recovery: RecoveryTargets
}

/** A block that could not be evaluated: it is inside out, or gave a number that is not finite. */
export interface Fault {
  term: number
  block: number
  isInverted: boolean
}

export interface PassReport {
  /** For each kind of unknown, the largest force that any one block exerts. */
  magnitudes: Float64Array
  faults: Fault[]
  /** The largest of any point; see `MaterialPoint`. */
  drift: number
  driftScale: number
}

interface Entry {
  spec: TermSpec
  term: Term
  condensation?: Condensation
  /** Made when buckling first asks for it. */
  stressStiffness?: StressStiffness
  /** Those that touch what this thread owns. */
  blocks: Int32Array
  /** For each block, what `Scatter.addTangent` last gave. */
  listed: Int32Array
}

const MOST_FAULTS = 200

/** One thread's share of the assembly. */
export class Assembler {
  private readonly entries: Entry[]
  private work = new BlockWork(0)
  /** Internal unknowns count as owned: every thread that evaluates their block writes the same values. */
  private readonly ownsUnknown: Uint8Array
  private scatter!: Scatter

  constructor(
    private readonly setup: AssemblySetup,
    private readonly seat: Seat,
  ) {
    const { terms, stores, nodeOf, owners } = setup
    this.entries = terms.map((spec, index) => this.entryOf(spec, stores[index]))
    this.ownsUnknown = Uint8Array.from(nodeOf, (node) => +(node < 0 || owners[node] === seat.index))
  }

  /** `passing` are the terms that come and go, as those of contact do. They follow those of the setup. */
  connect(system: LinearSystem, passing: readonly TermSpec[]): void {
    this.entries.splice(this.setup.terms.length, Infinity, ...passing.map((spec) => this.entryOf(spec)))
    const { links, unknownOf } = system.equations
    const ownsEquation = Uint8Array.from(unknownOf, (unknown) => this.ownsUnknown[unknown])
    const concernsMe = (unknown: number): boolean => {
      for (let k = links.start[unknown]; k < links.start[unknown + 1]; k++)
        if (ownsEquation[links.items[k]]) return true
      return this.ownsUnknown[unknown] === 1
    }
    this.scatter = new Scatter(system, ownsEquation)
    for (const entry of this.entries) {
      const { start, items } = entry.spec.blocks
      const blocks: number[] = []
      for (let block = 0; block + 1 < start.length; block++) {
        const end = start[block + 1] - entry.spec.internalCount
        let k = start[block]
        while (k < end && !concernsMe(items[k])) k++
        if (k < end) blocks.push(block)
      }
      entry.blocks = Int32Array.from(blocks)
      entry.listed.fill(UNLISTED)
    }
  }

  /** Adds to the forces, which must be zero. With the tangent, also fills the linear system. */
  assemble(instant: Instant, withTangent: boolean): PassReport {
    const { work } = this
    const report = { magnitudes: new Float64Array(this.setup.kindCount), faults: [] as Fault[] }
    work.drift = work.driftScale = 0
    if (withTangent) this.scatter.clear()
    work.instant = instant
    this.entries.forEach((entry, term) => {
      const { spec, blocks } = entry
      const stressStiffness =
        instant.stressing && (entry.stressStiffness ??= StressStiffness.of(spec, this.setup.mesh, work.values.length))
      if (!isActive(spec, instant) && !stressStiffness) return
      work.withTangent = withTangent && (spec.tangent !== 'none' || stressStiffness !== undefined)
      for (let k = 0; k < blocks.length && report.faults.length < MOST_FAULTS; k++) {
        const block = blocks[k]
        if (entry.term.isIdle?.(block)) continue
        this.gather(spec, block)
        const isInverted = !entry.term.evaluate(block, work)
        stressStiffness?.addTo(work, block, instant.stressing!)
        if (isInverted || !this.addForces(spec, block, report.magnitudes))
          report.faults.push({ term, block, isInverted })
        else if (withTangent) this.addToSystem(entry, block)
      }
    })
    return { ...report, drift: work.drift, driftScale: work.driftScale }
  }

  recover(residualShare: number): void {
    for (const { spec, condensation } of this.entries) {
      if (!condensation) continue
      const { start, items } = spec.blocks
      const [from, to] = shareOf(this.seat, start.length - 1)
      for (let block = from; block < to; block++)
        condensation.recover(block, items, start[block], this.setup.change, residualShare)
    }
  }

  /** Adds to the recovery's arrays, which must be zero. */
  sample(instant: Instant): void {
    const { work } = this
    const { recovery, owners } = this.setup
    const isMine = (node: number): boolean => owners[node] === this.seat.index
    const take: TakeSample = (cell, piece, sample) =>
      addSample(recovery, recovery.pieceStart[cell] + piece, sample, isMine)
    work.instant = instant
    work.withTangent = false
    for (const { spec, term, blocks } of this.entries) {
      if (!spec.outputs) continue
      for (const block of blocks) {
        this.gather(spec, block)
        term.sample!(block, work, take)
      }
    }
  }

  private entryOf(spec: TermSpec, store?: Float64Array): Entry {
    const { start } = spec.blocks
    const largest = start.reduce((most, end, block) => (block ? Math.max(most, end - start[block - 1]) : 0), 0)
    if (largest > this.work.values.length) this.work = new BlockWork(largest)
    const condensation = store && new Condensation(spec.internalCount, start[1] - spec.internalCount, store)
    const term = createTerm(spec, this.setup.mesh)
    return { spec, term, condensation, blocks: new Int32Array(0), listed: new Int32Array(start.length - 1) }
  }

  private gather({ blocks, role }: TermSpec, block: number): void {
    const { work } = this
    const first = blocks.start[block]
    const size = (work.size = blocks.start[block + 1] - first)
    for (let i = 0; i < size; i++) {
      work.values[i] = this.setup.values[blocks.items[first + i]]
      work.residual[i] = 0
      work.magnitude[i] = 0
    }
    if (work.withTangent) work.tangent.fill(0, 0, size * size)
    const { motion } = work.instant
    if (role !== 'body' || !motion?.lead) return
    for (let i = 0; i < size && blocks.items[first + i] < motion.leadFrom.length; i++) {
      work.values[i] += motion.lead * (work.values[i] - motion.leadFrom[blocks.items[first + i]])
    }
  }

  /** Returns whether the forces are finite. */
  private addForces({ blocks, internalCount }: TermSpec, block: number, magnitudes: Float64Array): boolean {
    const { residual, magnitude, size } = this.work
    const { forces, kindOf } = this.setup
    const first = blocks.start[block]
    for (let i = 0; i < size; i++) {
      const unknown = blocks.items[first + i]
      const force = residual[i]
      if (!Number.isFinite(force)) return false
      if (i >= size - internalCount) forces[unknown] = force
      else if (this.ownsUnknown[unknown]) forces[unknown] += force
      const kind = kindOf[unknown]
      magnitudes[kind] = Math.max(magnitudes[kind], Math.abs(force), magnitude[i])
    }
    return true
  }

  private addToSystem({ spec, condensation, listed }: Entry, block: number): void {
    const { work, scatter } = this
    const { residual, tangent, size } = work
    const { items, start } = spec.blocks
    const kept = size - spec.internalCount
    scatter.select(items, start[block], kept)
    if (work.withTangent) {
      const { motion } = work.instant
      for (
        let j = 0;
        spec.role === 'body' && motion?.lead && j < kept && items[start[block] + j] < motion.leadFrom.length;
        j++
      ) {
        for (let i = 0; i < size; i++) tangent[i * size + j] *= 1 + motion.lead
      }
      condensation?.condense(block, work)
      for (let j = 0; j < kept; j++) {
        const lift = this.setup.change[items[start[block] + j]]
        if (lift !== 0) for (let i = 0; i < kept; i++) residual[i] += tangent[i * size + j] * lift
      }
      listed[block] = scatter.addTangent(work, listed[block])
    }
    scatter.addResidual(work)
  }
}
