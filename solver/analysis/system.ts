import type { ConstraintSet } from '../conditions/constraint-set'
import type { Stage } from '../conditions/timeline'
import { isActive, type Instant, type TermSpec } from '../elements/term'
import { nodesOfUnknowns, POTENTIALS, type Potential } from '../elements/unknowns'
import type { SolveOptions, SolveOutcome } from '../linear/linear-solver'
import { SolverChoice } from '../linear/solver-choice'
import type { SolverSetting } from '../linear/solver-names'
import { createMatrix } from '../linear/sparse-matrix'
import { largestMagnitude } from '../math/vector'
import { isPlane } from '../mesh/mesh'
import { sharedFloat64, shareInt32 } from '../parallel/shared-arrays'
import type { Pool, Team } from '../parallel/team'
import type { AssemblySetup, PassReport } from './assembly/assembler'
import { assemblyTeam, type AssemblyMethods } from './assembly/assembly-team'
import { addExpanded, addReduced, numberEquations, patternOf, type Equations } from './assembly/equations'
import { uncouple } from './assembly/matrix-edits'
import { ownersOfNodes } from './assembly/ownership'
import type { LinearSystem } from './assembly/scatter'
import { ContactSet } from './contact-set'
import { EquationGeometry } from './equation-geometry'
import type { Plan } from './prepare'

/** All that is asked of the model at one point of its path. */
export interface Target {
  readonly stage: Stage
  readonly instant: Instant
  /** The right sides of the constraints. */
  readonly sides: Float64Array
  /** External forces beside those of the terms. */
  readonly extraForces?: Float64Array
}

/** Fields of one name, judged together. */
export interface Kind {
  readonly name: string
  readonly isInternal: boolean
  readonly negligible: number
}

const WORTH_KEEPING = 10_000

/** The equations of a model under its present constraints. The threads do the work; this side adds vectors. */
export class System {
  readonly values: Float64Array
  readonly forces: Float64Array
  readonly change: Float64Array
  readonly contacts: ContactSet
  constraints!: ConstraintSet
  linear!: LinearSystem
  private geometry?: EquationGeometry
  private wasRegular = false
  /** The terms of contact that the matrix has room for. */
  private passing: TermSpec[] = []

  private constructor(
    readonly plan: Plan,
    readonly kinds: readonly Kind[],
    readonly shared: AssemblySetup,
    readonly solver: SolverChoice,
    private readonly team: Team<AssemblyMethods>,
  ) {
    ;({ values: this.values, forces: this.forces, change: this.change } = shared)
    this.contacts = new ContactSet(plan)
  }

  static async start(plan: Plan, pool: Pool, setting?: SolverSetting): Promise<System> {
    const { mesh, terms, unknowns, recovery } = plan
    const kinds: Kind[] = []
    const kindOf = new Uint8Array(new SharedArrayBuffer(unknowns.size))
    for (const { name, start, length, perNode, negligible } of unknowns.fields) {
      if (!kinds.some((kind) => kind.name === name)) kinds.push({ name, isInternal: perNode === 0, negligible })
      kindOf.fill(
        kinds.findIndex((kind) => kind.name === name),
        start,
        start + length,
      )
    }
    const [values, forces, change] = [0, 1, 2].map(() => sharedFloat64(unknowns.size))
    const owners = ownersOfNodes(mesh, pool.size)
    const shared: AssemblySetup = {
      mesh,
      terms,
      stores: terms.map(condensationStore),
      nodeOf: shareInt32(nodesOfUnknowns(unknowns)),
      kindOf,
      kindCount: kinds.length,
      owners: shareInt32(unknowns.hosts.map((node) => owners[node])),
      values,
      forces,
      change,
      recovery,
    }
    const solver = new SolverChoice(setting ?? plan.model.settings.solver.linearSolver, pool)
    return new System(plan, kinds, shared, solver, await pool.start(assemblyTeam, shared))
  }

  get equationCount(): number {
    return this.linear.rightHandSide.length
  }

  async constrain(constraints: ConstraintSet): Promise<void> {
    if (constraints === this.constraints) return
    const equations = numberEquations(this.plan.terms, this.plan.unknowns, constraints.elimination)
    this.constraints = constraints
    this.wasRegular = false
    await this.connect(equations)
  }

  /** Those of the plan, then those of contact. */
  get terms(): TermSpec[] {
    return [...this.plan.terms, ...this.passing]
  }

  /** Whether the present values meet the constraints, but for round-off. */
  meets({ sides }: Target): boolean {
    this.constraints.defect(this.values, sides, this.change)
    return (
      largestMagnitude(this.change) <=
      1e-10 * largestMagnitude(this.values.subarray(0, this.plan.unknowns.displacementCount))
    )
  }

  /** Sets the forces at the present values. */
  evaluate(target: Target): Promise<PassReport> {
    return this.pass('evaluate', target)
  }

  /** Also fills the linear system, and leaves in `change` the lift that makes the values meet the constraints. */
  async linearize(target: Target): Promise<PassReport> {
    this.constraints.defect(this.values, target.sides, this.change)
    const report = await this.pass('linearize', target)
    if (target.extraForces) addReduced(this.linear.equations, target.extraForces, 1, this.linear.rightHandSide)
    return report
  }

  /** Whether `keepTangent` can stand in for `linearize`, and saves enough to be worth an iteration now and then. */
  get canKeepTangent(): boolean {
    return this.equationCount >= WORTH_KEEPING && !this.isRough && !this.shared.stores.some(Boolean)
  }

  /** Gives the linear system the residual of the last evaluation, whose values must meet the constraints. */
  keepTangent(): void {
    this.change.fill(0)
    addReduced(this.linear.equations, this.forces, -1, this.linear.rightHandSide.fill(0))
  }

  /** The forces of the present values at another instant. The system's own stay as they are. */
  async forcesAt(instant: Instant): Promise<Float64Array> {
    const held = this.forces.slice()
    await this.pass('evaluate', { instant })
    const forces = this.forces.slice()
    this.forces.set(held)
    return forces
  }

  async solve(load: Float64Array, solution: Float64Array, options: SolveOptions): Promise<SolveOutcome> {
    const displacements = this.plan.model.settings.strain === 'finite' ? this.values : undefined
    const problem = { matrix: this.linear.matrix, locate: () => this.geometry?.at(displacements) }
    // A model that has been regular has no mechanism. It may pass critical points, where its residual still judges it.
    const outcome = await this.solver.solve(problem, load, solution, { ...options, mayBeCritical: this.wasRegular })
    this.wasRegular ||= outcome.status === 'solved'
    return outcome
  }

  /** Adds a solution of the equations to `change`, and sets its internal unknowns. Without `isCorrection`, they ignore their own residual. */
  async expand(solution: Float64Array, isCorrection: boolean): Promise<void> {
    addExpanded(this.linear.equations, solution, this.change)
    if (this.shared.stores.some(Boolean)) await this.team.all('recover', +isCorrection)
  }

  /** Whether the response has corners: yield, transformation or contact. */
  get isRough(): boolean {
    return this.contacts.all.size > 0 || this.plan.materials.some((material) => material?.law.inelastic)
  }

  activeTerms(instant: Instant): TermSpec[] {
    return this.terms.filter((term) => isActive(term, instant))
  }

  isSymmetric({ instant }: Target): boolean {
    // Damping stiffens the columns of the displacements, and not those of the potentials.
    const isSkewed = Boolean(instant.motion?.lead) && this.kinds.filter(({ isInternal }) => !isInternal).length > 1
    return !isSkewed && this.activeTerms(instant).every(({ tangent }) => tangent !== 'unsymmetric')
  }

  uncouple(): void {
    const { matrix, equations } = this.linear
    uncouple(
      matrix,
      (equation) =>
        +POTENTIALS.includes(this.kinds[this.shared.kindOf[equations.unknownOf[equation]]].name as Potential),
    )
  }

  /** The out-of-balance force of each equation. */
  residual(forces = this.forces): Float64Array {
    const residual = new Float64Array(this.equationCount)
    addReduced(this.linear.equations, forces, 1, residual)
    return residual
  }

  /** Fills the plan's recovery arrays from the present values. */
  async sample(instant: Instant): Promise<void> {
    const { fields, cellVolumes } = this.plan.recovery
    for (const sums of [cellVolumes, ...fields.flatMap(({ points, cells }) => [points, cells])]) sums.fill(0)
    await this.team.all('sample', instant)
  }

  /** Makes the state of the last evaluation the one that the next increment starts from. */
  commit(): void {
    for (const { history } of this.plan.terms) history?.committed.set(history.trial)
    this.contacts.commit(this.values)
  }

  /** Frees the factorization. */
  release(): void {
    this.solver.release()
  }

  private async connect(equations: Equations): Promise<void> {
    this.passing = this.contacts.terms
    const pattern = patternOf(this.terms, equations)
    if (equations !== this.linear?.equations) {
      const { mesh } = this.plan
      const hasOnlyDisplacements = !isPlane(mesh) && equations.unknownOf.every((k) => k < mesh.coordinates.length)
      this.solver.choose(pattern, hasOnlyDisplacements)
      this.geometry = hasOnlyDisplacements ? new EquationGeometry(mesh, equations) : undefined
    }
    const matrix = createMatrix(pattern)
    const rightHandSide =
      equations === this.linear?.equations ? this.linear.rightHandSide : sharedFloat64(matrix.pattern.size)
    this.linear = { equations, matrix, rightHandSide }
    this.release()
    await this.team.all('connect', [this.linear, this.passing])
  }

  private async pass(
    method: 'evaluate' | 'linearize',
    { instant, extraForces }: Pick<Target, 'instant' | 'extraForces'>,
  ): Promise<PassReport> {
    const { terms } = this.contacts
    if (terms.length !== this.passing.length || terms.some((term, k) => term !== this.passing[k]))
      await this.connect(this.linear.equations)
    this.forces.fill(0)
    const reports = await this.team.all(method, instant)
    extraForces?.forEach((force, unknown) => (this.forces[unknown] -= force))
    return {
      magnitudes: reports[0].magnitudes.map((_, kind) =>
        Math.max(...reports.map(({ magnitudes }) => magnitudes[kind])),
      ),
      faults: reports.flatMap(({ faults }) => faults),
      drift: Math.max(...reports.map(({ drift }) => drift)),
      driftScale: Math.max(...reports.map(({ driftScale }) => driftScale)),
    }
  }
}

function condensationStore({ blocks: { start }, internalCount }: TermSpec): Float64Array | undefined {
  return internalCount ? sharedFloat64((start.length - 1) * internalCount * (start[1] - internalCount + 1)) : undefined
}
