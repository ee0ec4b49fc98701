import { massEntry, type InertiaData } from '../elements/inertia'
import type { TermSpec } from '../elements/term'
import { inner } from '../math/dense'
import { addExpanded, addReduced, type Equations } from './assembly/equations'
import type { Plan } from './prepare'

/** The mass matrix, cell by cell, on vectors of all unknowns. Only displacements have mass. */
export class Mass {
  private readonly terms: TermSpec<InertiaData>[]

  constructor(
    private readonly plan: Plan,
    readonly isLumped: boolean,
  ) {
    this.terms = plan.terms.filter(({ role }) => role === 'inertia') as TermSpec<InertiaData>[]
  }

  times(vector: Float64Array): Float64Array {
    const product = new Float64Array(vector.length)
    this.forEachEntry((row, column, mass) => {
      product[row] += mass * vector[column]
      product[row + 1] += mass * vector[column + 1]
      product[row + 2] += mass * vector[column + 2]
    })
    return product
  }

  /** Tᵀ M T on a vector of the equations. */
  timesReduced(equations: Equations, vector: Float64Array): Float64Array {
    const [expanded, product] = [new Float64Array(this.plan.unknowns.size), new Float64Array(vector.length)]
    addExpanded(equations, vector, expanded)
    addReduced(equations, this.times(expanded), 1, product)
    return product
  }

  /** Of the unknown of each equation. */
  diagonal({ unknownOf }: Equations): Float64Array {
    const diagonal = new Float64Array(this.plan.unknowns.size)
    this.forEachEntry((row, column, mass) => {
      if (row === column) for (let i = 0; i < 3; i++) diagonal[row + i] += mass
    })
    return Float64Array.from(unknownOf, (unknown) => diagonal[unknown])
  }

  kineticEnergies(velocity: Float64Array): Float64Array {
    const energies = new Float64Array(this.plan.mesh.elementIds.length)
    this.forEachEntry((row, column, mass, cell) => {
      for (let i = 0; i < 3; i++) energies[cell] += (mass * velocity[row + i] * velocity[column + i]) / 2
    })
    return energies
  }

  /** The accelerations that forces on the equations cause, by conjugate gradients, which a mass matrix makes quick. */
  solve(equations: Equations, forces: Float64Array): Float64Array {
    const weights = this.diagonal(equations).map((mass) => (mass > 0 ? 1 / mass : 0))
    const [solution, residual, direction] = [
      new Float64Array(forces.length),
      forces.slice(),
      new Float64Array(forces.length),
    ]
    for (let iteration = 0, previous = Infinity, first = 0; iteration < 500; iteration++) {
      const scaled = residual.map((force, k) => force * weights[k])
      const size = inner(residual, scaled)
      first ||= size
      if (size <= 1e-24 * first) break
      direction.forEach((old, k) => (direction[k] = scaled[k] + (size / previous) * old))
      const product = this.timesReduced(equations, direction)
      const length = size / inner(direction, product)
      direction.forEach((entry, k) => (solution[k] += length * entry))
      product.forEach((entry, k) => (residual[k] -= length * entry))
      previous = size
    }
    return solution
  }

  /** `row` and `column` are the first unknowns of two nodes. */
  private forEachEntry(visit: (row: number, column: number, mass: number, cell: number) => void): void {
    for (const { data, blocks, cells } of this.terms) {
      const n = data.nodeCount
      const isDiagonal = this.isLumped && data.lumped
      for (let block = 0; block < cells!.length; block++) {
        const first = blocks.start[block]
        for (let a = 0; a < n; a++) {
          for (let b = isDiagonal ? a : 0, end = isDiagonal ? a + 1 : n; b < end; b++) {
            visit(
              blocks.items[first + 3 * a],
              blocks.items[first + 3 * b],
              massEntry(data, this.isLumped, block, a, b),
              cells![block],
            )
          }
        }
      }
    }
  }
}
