import { BlockWork, type Stressing, type Term, type TermSpec } from '../../elements/term'
import type { Mesh } from '../../mesh/mesh'
import { createTerm } from './term-kinds'

/** Beside so large a stress, the rest of a tangent is below round-off. A power of two divides out exactly. */
const OVERWHELMING = 2 ** 100

/** The part of a term's tangent that buckles a model: the initial-stress stiffness of a body, or a load's own stiffness. */
export class StressStiffness {
  private readonly term: Term
  private readonly work: BlockWork

  private constructor(
    private readonly spec: TermSpec,
    mesh: Mesh,
    capacity: number,
  ) {
    this.term = createTerm(spec, mesh)
    this.work = new BlockWork(capacity)
    this.work.withTangent = true
    this.work.stressScale = spec.role === 'body' ? OVERWHELMING : 1
  }

  /** Nothing for a term that has no such part. */
  static of(given: TermSpec, mesh: Mesh, capacity: number): StressStiffness | undefined {
    const spec = { ...given, ...given.atFiniteStrain }
    const hasOne = spec.role === 'body' || (spec.drive !== undefined && spec.tangent !== 'none')
    return hasOne ? new StressStiffness(spec, mesh, capacity) : undefined
  }

  /** Adds to the tangent of a block, before that is condensed. */
  addTo({ tangent, size }: BlockWork, block: number, { bodies, loads }: Stressing): void {
    const { work, spec } = this
    const { items, start } = spec.blocks
    work.size = size
    for (const { values, instant, weight } of spec.role === 'body' ? bodies : loads) {
      for (let i = 0; i < size; i++) work.values[i] = values[items[start[block] + i]]
      work.instant = instant
      work.residual.fill(0)
      work.tangent.fill(0, 0, size * size)
      this.term.evaluate(block, work)
      const share = weight / work.stressScale
      for (let k = 0; k < size * size; k++) tangent[k] += share * work.tangent[k]
    }
  }
}
