import { Contact, STATUS } from '../conditions/contact/contact'
import { Springs, type Spring } from '../conditions/contact/springs'
import type { AppliedCondition } from '../conditions/condition'
import { looseBodies } from '../conditions/rigid-body'
import type { Stage, TimedStep } from '../conditions/timeline'
import type { TermSpec } from '../elements/term'
import { largestMagnitude } from '../math/vector'
import { nodesOfCell, sortedSet } from '../mesh/mesh'
import type { Plan } from './prepare'

/** Of the anchors, relative to a cell: enough to make the matrix regular, too little to slow the iterations. */
const ANCHOR = 1e-9

/**
 * The contacts of a model. A body that only contact holds gets anchors: weak springs that are slack again after each
 * iteration, so they are in the tangent alone, and add no force and no energy to the result.
 */
export class ContactSet {
  readonly all: Map<AppliedCondition, Contact>
  active: Contact[] = []
  private step?: TimedStep
  private readonly anchors = new Springs()
  private anchored: (Spring & { stiffness: number })[] = []

  constructor(private readonly plan: Plan) {
    this.all = new Map(
      plan.conditions.flatMap((condition) =>
        condition.contact ? [[condition, new Contact(condition.contact(condition.drive))]] : [],
      ),
    )
  }

  get terms(): TermSpec[] {
    return this.springs.map(({ spec }) => spec)
  }

  /** Starts an increment from the converged values, at a guess. */
  begin(from: Stage, to: Stage, settled: Float64Array, values: Float64Array): void {
    const { step } = to
    if (step !== this.step) this.enter(step)
    for (const [{ drive }, contact] of this.all) {
      if (!drive.isActive(step)) continue
      const isNew = step.index === 0 || !drive.isActive(this.plan.steps[step.index - 1])
      if (isNew && from.fraction === 0) contact.engage(from, settled)
      contact.begin(from, to, settled, values, isNew ? Math.max(1 - to.loadFactor, 0) : 0)
    }
    this.slackenAnchors(values)
  }

  /** Makes the springs, and with them the nodal forces, true to the values that an iteration has led to. */
  update(values: Float64Array, forces: Float64Array, residual: number): void {
    for (const springs of this.springs) springs.addForces(values, -1, forces)
    for (const contact of this.active) contact.update(values, residual)
    this.slackenAnchors(values)
    for (const springs of this.springs) springs.addForces(values, 1, forces)
  }

  /** The part of a correction that may be taken: a loaded body that touches nothing yet would fly past what it is to meet. */
  allowedShare(change: Float64Array): number {
    const touches = this.active.flatMap((contact) => contact.touches)
    if (this.anchored.length === 0 || touches.some(({ status }) => status !== STATUS.open)) return 1
    const size = Math.min(...this.active.map((contact) => contact.size))
    const gap = touches.reduce((least, touch) => Math.min(least, touch.gap), touches.length ? Infinity : size)
    return Math.min(1, (gap + 0.01 * size) / largestMagnitude(change.subarray(0, this.plan.mesh.coordinates.length)))
  }

  /** A copy of nodal forces, with the springs' share replaced by what the contacts really exert at these values. */
  trueForces(values: Float64Array, forces: Float64Array): Float64Array {
    const copy = forces.slice()
    for (const contact of this.active) {
      contact.springs.addForces(values, -1, copy)
      contact.addTrueForces(values, copy)
    }
    return copy
  }

  /** The name of a rigid surface that has gone through the model in this increment. */
  leaper(values: Float64Array): string | undefined {
    return [...this.all].find(([, contact]) => this.active.includes(contact) && contact.hasLeapt(values))?.[0].name
  }

  commit(values: Float64Array): void {
    for (const contact of this.active) contact.commit(values)
  }

  /** Adds the forces that the contacts which end before this step exert. */
  addEndingForces(coming: TimedStep, values: Float64Array, forces: Float64Array): void {
    for (const [{ drive }, contact] of this.all) {
      if (this.active.includes(contact) && !drive.isActive(coming)) contact.springs.addForces(values, -1, forces)
    }
  }

  private get springs(): Springs[] {
    return this.active.length ? [...this.active.map(({ springs }) => springs), this.anchors] : []
  }

  private enter(step: TimedStep): void {
    const { mesh, space, constraints, materials } = this.plan
    this.step = step
    this.active = [...this.all].filter(([{ drive }]) => drive.isActive(step)).map(([, contact]) => contact)
    // Weak as they are, anchors would raise the buckling load of a slender body.
    const needsAnchors = this.active.length > 0 && step.type !== 'dynamic' && step.type !== 'buckling'
    const loose = needsAnchors ? looseBodies(space, constraints[step.index].rows) : []
    const size = Math.min(...this.active.map((contact) => contact.size))
    this.anchored = loose.flatMap(({ cells }) => {
      const stiffness =
        ANCHOR * size * cells.reduce((least, cell) => Math.min(least, materials[cell]!.moduli.shear), Infinity)
      const nodes = sortedSet(cells.flatMap((cell) => [...nodesOfCell(mesh, cell)]))
      return Array.from(nodes, (node) => ({ node, nodes: [node], weights: [1], stiffness }))
    })
    this.anchors.use(this.anchored)
  }

  private slackenAnchors(values: Float64Array): void {
    for (const anchor of this.anchored) {
      const k = anchor.stiffness
      this.anchors.set(anchor, values, [0, 0, 0], [k, 0, 0, 0, k, 0, 0, 0, k])
    }
  }
}
