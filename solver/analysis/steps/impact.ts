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
    if (excess <= ALLOWED * this.mass.kineticEnergies(path.velocity).reduce((a, b) => a + b)) return false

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

  /** Before the contacts commit. */
  accept(): void {
    const { carry } = this.run.path.position
    carry.contactWork = (carry.contactWork ?? 0) + sumOf(this.passages())
    this.forget()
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
