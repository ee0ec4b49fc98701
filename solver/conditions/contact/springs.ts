import { packBlocks, type TermSpec } from '../../elements/term'
import { displacementUnknowns } from '../../elements/unknowns'
import { sharedFloat64 } from '../../parallel/shared-arrays'
import { addSpread, applyStencil, type Stencil } from './pairing'
import { MODEL_SIZE, springForce, type SpringData } from './spring-term'

export interface Spring extends Stencil {
  /** What it goes by from one iteration to the next. */
  readonly node: number
}

/** The caller's side of a term of springs. New unknowns in a block cost a new ordering, so blocks keep room to spare. */
export class Springs {
  /** Replaced whenever the blocks change. */
  spec: TermSpec<SpringData>
  private nodesOf = new Map<number, number[]>()
  private blockOf = new Map<number, number>()
  private springs: readonly Spring[] = []

  constructor() {
    this.spec = this.createSpec()
  }

  /** Takes these as the springs, all slack. `spare` gives those that may be needed soon, should the blocks have to change. */
  use(springs: readonly Spring[], spare: () => readonly Spring[] = () => []): void {
    const fits = ({ node, nodes }: Spring): boolean => nodes.every((other) => this.nodesOf.get(node)?.includes(other))
    if (!springs.every(fits)) {
      const old = this.nodesOf
      this.nodesOf = new Map()
      for (const { node, nodes } of [...spare(), ...springs]) {
        const both = [...new Set([...nodes, ...(this.nodesOf.get(node) ?? old.get(node) ?? [])])]
        // What has slid out of reach is dropped once it is a burden.
        this.nodesOf.set(
          node,
          (both.length > 1.5 * nodes.length ? [...nodes] : both).sort((a, b) => a - b),
        )
      }
      this.spec = this.createSpec()
    }
    this.springs = springs
    const { blocks, data } = this.spec
    data.weights.fill(0)
    data.models.fill(0)
    for (const { node, nodes, weights } of springs) {
      const [first, own] = [blocks.start[this.blockOf.get(node)!] / 3, this.nodesOf.get(node)!]
      nodes.forEach((other, k) => (data.weights[first + own.indexOf(other)] = weights[k]))
    }
  }

  /** Gives a spring its force at the present values, and its stiffness (3 × 3). */
  set(spring: Spring, values: Float64Array, force: ArrayLike<number>, stiffness: ArrayLike<number>): void {
    const { models } = this.spec.data
    const at = MODEL_SIZE * this.blockOf.get(spring.node)!
    models.set(force, at)
    models.set(applyStencil(spring, values), at + 3)
    models.set(stiffness, at + 6)
  }

  /** The force of each spring at these values, by its node. */
  forcesAt(values: Float64Array): Map<number, Float64Array> {
    return new Map(
      this.springs.map((spring) => {
        const force = new Float64Array(3)
        springForce(this.spec.data.models, this.blockOf.get(spring.node)!, applyStencil(spring, values), force)
        return [spring.node, force]
      }),
    )
  }

  /** Adds a multiple of what the term adds to the nodal forces. */
  addForces(values: Float64Array, factor: number, nodal: Float64Array): void {
    const forces = this.forcesAt(values)
    for (const spring of this.springs) addSpread(spring, forces.get(spring.node)!, factor, nodal)
  }

  private createSpec(): TermSpec<SpringData> {
    const lists = [...this.nodesOf.values()]
    this.blockOf = new Map([...this.nodesOf.keys()].map((node, block) => [node, block]))
    const blocks = packBlocks(lists.length, (block) => displacementUnknowns(lists[block]))
    const data = { weights: sharedFloat64(blocks.items.length / 3), models: sharedFloat64(MODEL_SIZE * lists.length) }
    return { kind: 'springs', blocks, internalCount: 0, tangent: 'symmetric', linear: false, data }
  }
}
