// Newmark's method takes the mean of a contact force over an increment, so a node that leaves is pushed all along its new gap,
// and one that arrives is braked all along its old one. Left alone, that work can multiply the energy of an impact.
import type { Contact, Passage } from '../../conditions/contact/contact'
import { addSpread } from '../../conditions/contact/pairing'
import { add, dot, scale } from '../../math/vector'
import { addExpanded, addReduced } from '../assembly/equations'
import type { Mass } from '../mass'
import type { Run } from '../run'

/** Of the kinetic energy: what contact may have made before an increment is solved again. */
const ALLOWED = 1e-3
/** Of the model's energy: what contact may take in an increment that can be cut, and in a step without a warning. */
const LOSS = { increment: 2e-3, step: 0.15 }
/** What contact may make in a step without a warning. */
const GAIN = 0.03

const isLeaving = ({ forces, gaps }: Passage): boolean => forces[0] > 0 && forces[1] === 0 && gaps[1] > 0

/** The work of the mean force, beyond what the penalty has given up, and that of an old friction which drives a node on. */
function workOf(passage: Passage): number {
  const { forces, gaps, drag, slip } = passage
  const driven = isLeaving(passage) ? Math.max(dot(drag, slip), 0) : 0
  return (forces[0] * gaps[1] - forces[1] * gaps[0] + driven) / 2
}

const sumOf = (passages: Passage[]): number => passages.reduce((sum, passage) => sum + workOf(passage), 0)

/** Keeps the sum of that work over a step from being positive, by weakening the old forces of the nodes that leave. */
export class ImpactBalance {
  /** By contact and node, the share of the old force that still counts in this increment. */
  private shares = new Map<Contact, Map<number, number>>()
  private unchanged?: Float64Array

  constructor(
    private readonly run: Run,
    private readonly mass: Mass,
  ) {}

  /** Undoes the changes of a try that was given up. */
  reset(): void {
    if (this.unchanged) this.run.path.acceleration.set(this.unchanged)
    this.forget()
  }

  /** After convergence. Returns whether it changed the old accelerations, so that the increment has to be solved again. */
  weaken(): boolean {
    const { system, path } = this.run
    const passages = this.passages()
    const leaving = passages.filter(isLeaving)
    const excess = (path.position.carry.contactWork ?? 0) + sumOf(passages)
    if (excess <= 0 || leaving.length === 0) return false
    if (excess <= ALLOWED * this.kineticEnergy(path.velocity)) return false

    const lost = Math.min(excess / sumOf(leaving), 1)
    const [forces, reduced] = [new Float64Array(path.velocity.length), new Float64Array(system.equationCount)]
    for (const { contact, pair, forces: pushes, drag } of leaving) {
      addSpread(pair, add(scale(pair.normal, pushes[0]), drag), -lost, forces)
      const shares = this.shares.get(contact) ?? new Map<number, number>()
      this.shares.set(contact, shares.set(pair.node, (shares.get(pair.node) ?? 1) * (1 - lost)))
    }
    const { equations } = system.linear
    addReduced(equations, forces, 1, reduced)
    this.unchanged ??= path.acceleration.slice()
    addExpanded(equations, this.mass.solve(equations, reduced), path.acceleration)
    return true
  }

  /** Whether the increment brakes nodes over so wide a gap that it should be shorter. */
  isLossy(meanVelocity: Float64Array): boolean {
    const loss = -sumOf(this.passages())
    return loss > 0 && loss > LOSS.increment * this.energyAt(meanVelocity)
  }

  /** Before the contacts commit. */
  accept(meanVelocity: Float64Array): void {
    const { carry } = this.run.path.position
    const work = (carry.contactWork = (carry.contactWork ?? 0) + sumOf(this.passages()))
    const share = work && work / this.energyAt(meanVelocity)
    if (share < -LOSS.step)
      this.run.warn('lossy impact', 'impacts lose much energy to the length of the increments; use shorter ones')
    if (share > GAIN) this.run.warn('gainful impact', 'contact has made energy; use shorter increments')
    this.forget()
  }

  /** The most that the model has had in the step, as far as is known before the increment's frame. */
  private energyAt(meanVelocity: Float64Array): number {
    const { position, velocity } = this.run.path
    return Math.max(position.carry.mostEnergy ?? 0, this.kineticEnergy(velocity), this.kineticEnergy(meanVelocity))
  }

  private kineticEnergy(velocity: Float64Array): number {
    return this.mass.kineticEnergies(velocity).reduce((a, b) => a + b)
  }

  private forget(): void {
    this.shares.clear()
    this.unchanged = undefined
  }

  private passages(): (Passage & { contact: Contact })[] {
    return this.run.system.contacts.active.flatMap((contact) =>
      contact.passages(this.run.system.values).map(({ pair, forces: [before, after], gaps, drag, slip }) => {
        const share = this.shares.get(contact)?.get(pair.node) ?? 1
        return { contact, pair, forces: [share * before, after] as const, gaps, drag: scale(drag, share), slip }
      }),
    )
  }
}
