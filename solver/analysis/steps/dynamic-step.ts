// Newmark (1959), with the inertia of Wood, Bossak and Zienkiewicz (1980): M ((1 + d) a − d aₙ) + C v + f(u) = 0.
// It is of second order for any numerical damping d, and for d = 0 it is the trapezoidal rule.
import type { TimedStep } from '../../conditions/timeline'
import { inner } from '../../math/dense'
import { largestMagnitude } from '../../math/vector'
import { sharedFloat64 } from '../../parallel/shared-arrays'
import { addExpanded, addReduced } from '../assembly/equations'
import { Mass } from '../mass'
import type { Run } from '../run'
import type { Target } from '../system'
import { followIncrements, type Objection, type Stepper } from './follow'
import { ImpactBalance } from './impact'
import { cutFor, errorRatio, growthAfter } from './motion-error'

type DynamicStep = Extract<TimedStep, { type: 'dynamic' }>

/** Of the largest rate: a smaller change at a support is the error of a smooth motion, and not worth a solve. */
const JOLT = 0.01

class Newmark implements Stepper {
  private readonly beta: number
  private readonly gamma: number
  private readonly mass: Mass
  private readonly impacts: ImpactBalance
  /** Only the displacements, which come first, have rates. */
  private readonly count: number
  private readonly inertiaFrom: Float64Array
  private readonly leadFrom: Float64Array
  /** Whether the old accelerations of this try ignore that a material keeps its volume. */
  private isUnconstrained = false

  constructor(
    private readonly run: Run,
    private readonly step: DynamicStep,
  ) {
    this.gamma = 1 / 2 + step.numericalDamping
    this.beta = (1 + step.numericalDamping) ** 2 / 4
    this.mass = new Mass(run.system.plan, step.mass === 'lumped')
    this.impacts = new ImpactBalance(run, this.mass)
    this.count = run.system.plan.unknowns.displacementCount
    this.inertiaFrom = sharedFloat64(this.count)
    this.leadFrom = sharedFloat64(this.count)
  }

  /** Sets the velocities, and the accelerations that balance the loads at the start of the step. */
  async begin(): Promise<void> {
    const { system, path } = this.run
    const { velocity, acceleration } = path
    const { conditions, steps } = system.plan
    const starting = conditions.filter(
      ({ setVelocity, drive }) =>
        setVelocity && steps.find((step) => step.type === 'dynamic' && drive.isActive(step)) === this.step,
    )
    for (const { setVelocity } of starting) setVelocity!(velocity)
    const stated = velocity.slice()
    const target = path.targetAt(path.stageAt(0))
    this.run.beginContacts(target)
    acceleration.fill(0)
    this.prescribeRates(1e-4, starting.length ? stated : undefined)
    if (starting.length) this.warnOfBrokenLink(stated)
    await this.measureDamping(target)
    await system.evaluate(target)
    const { equations } = system.linear
    const forces = system.residual().map((force) => -force)
    addReduced(equations, this.mass.times(acceleration), -1, forces)
    addReduced(equations, path.dampingForces, -1, forces)
    addExpanded(equations, this.mass.solve(equations, forces), acceleration)
  }

  targetAt(fraction: number): Target {
    const { system, path } = this.run
    this.impacts.reset()
    this.isUnconstrained =
      path.position.fraction === 0 &&
      path.acceleration.some(Boolean) &&
      system.plan.groups.some(({ material }) => material.moduli.bulk === Infinity)
    return this.aimAt(fraction)
  }

  revise(fraction: number, start: Float64Array): Target | undefined {
    if (this.isUnconstrained) this.takeMeanAcceleration(fraction * this.step.duration, start)
    else if (!this.impacts.weaken()) return undefined
    this.run.system.values.set(start)
    return this.aimAt(fraction)
  }

  /** That of the first increment keeps the volume. From any other, the pressure would ring. */
  private takeMeanAcceleration(dt: number, start: Float64Array): void {
    const { system, path } = this.run
    for (let k = 0; k < this.count; k++)
      path.acceleration[k] = (2 * (system.values[k] - start[k] - dt * path.velocity[k])) / (dt * dt)
    this.isUnconstrained = false
  }

  private aimAt(fraction: number): Target {
    const { system, path } = this.run
    const { beta, gamma, inertiaFrom, leadFrom } = this
    const { numericalDamping, massDamping, stiffnessDamping } = this.step
    const target = path.targetAt(path.stageAt(fraction))
    const dt = target.instant.timeStep
    this.prescribeRates((fraction - path.position.fraction) / 100)
    const [perAcceleration, perVelocity] = [1 / (beta * dt * dt), gamma / (beta * dt)]
    const inertia = (1 + numericalDamping) * perAcceleration + massDamping * perVelocity
    for (let k = 0; k < this.count; k++) {
      // The displacement and the velocity that a new acceleration of zero would give.
      const coasting = system.values[k] + dt * path.velocity[k] + dt * dt * (1 / 2 - beta) * path.acceleration[k]
      const velocity = path.velocity[k] + dt * (1 - gamma) * path.acceleration[k]
      inertiaFrom[k] = coasting + (numericalDamping * path.acceleration[k] - massDamping * velocity) / inertia
      leadFrom[k] = coasting - velocity / perVelocity
    }
    const motion = {
      inertia,
      inertiaFrom,
      isLumped: this.mass.isLumped,
      lead: stiffnessDamping * perVelocity,
      leadFrom,
    }
    return { ...target, instant: { ...target.instant, motion } }
  }

  async review(target: Target, start: Float64Array, canCut: boolean): Promise<Objection | undefined> {
    if (!canCut) return undefined
    const size = cutFor(this.errorOf(this.jerkAt(target, start), target.instant.timeStep))
    if (size) return { reason: 'too long for the motion', size }
    const isLossy = this.impacts.isLossy(this.meanVelocity(target, start))
    return isLossy ? { reason: 'too long for an impact', size: 1 / 3 } : undefined
  }

  /** The change of the accelerations over the increment. */
  private jerkAt({ instant: { timeStep: dt } }: Target, start: Float64Array): Float64Array {
    const { velocity, acceleration } = this.run.path
    return this.run.system.values
      .subarray(0, this.count)
      .map(
        (value, k) => (value - start[k] - dt * velocity[k] - (dt * dt * acceleration[k]) / 2) / (this.beta * dt * dt),
      )
  }

  private errorOf(jerk: Float64Array, dt: number): number {
    return errorRatio(this.run, dt * dt * (this.beta - 1 / 6) * largestMagnitude(jerk))
  }

  private meanVelocity({ instant }: Target, start: Float64Array): Float64Array {
    return this.run.system.values.map((value, k) => (k < this.count ? (value - start[k]) / instant.timeStep : 0))
  }

  accept: Stepper['accept'] = async (target, { iterations }, start, plan) => {
    const { run, gamma } = this
    const { values } = run.system
    const { velocity, acceleration, dampingForces, position } = run.path
    const dt = target.instant.timeStep
    this.impacts.accept(this.meanVelocity(target, start))
    const jerk = this.jerkAt(target, start)
    for (let k = 0; k < this.count; k++) {
      velocity[k] += dt * (acceleration[k] + gamma * jerk[k])
      acceleration[k] += jerk[k]
    }
    plan(growthAfter(run, this.errorOf(jerk, dt)))

    const moved = values.map((value, k) => value - start[k])
    const before = inner(dampingForces, moved)
    if (await this.measureDamping(target)) await run.system.evaluate(target)
    position.dampingWork += (before + inner(dampingForces, moved)) / 2
    await run.accept(target, iterations, { kineticEnergies: this.mass.kineticEnergies(velocity) })
  }

  /** Velocities that break a tie or an equation are mended at whichever of its nodes are eliminated. */
  private warnOfBrokenLink(stated: Float64Array): void {
    const { system, path } = this.run
    const { constraints } = system
    const [asked, met] = [stated, path.velocity].map((velocity) => constraints.leftSides(velocity))
    const tolerance = 1e-4 * largestMagnitude(stated)
    const broken = constraints.sources.find(
      (source, row) =>
        source.constraints!.isLink &&
        Math.abs(asked[row] - met[row]) > tolerance * largestMagnitude(constraints.rows[row].weights),
    )
    if (broken)
      this.run.warn(
        'broken link',
        `the initial velocities break "${broken.name}", so some of its nodes start with others; give the nodes that it joins velocities that agree`,
      )
  }

  /** Sets the path's forces of Rayleigh damping. Returns whether that disturbed the trial history. */
  private async measureDamping({ instant }: Target): Promise<boolean> {
    const { system, path } = this.run
    const { massDamping, stiffnessDamping } = this.step
    path.dampingForces.set(
      massDamping ? this.mass.times(path.velocity).map((force) => massDamping * force) : path.dampingForces.fill(0),
    )
    if (stiffnessDamping === 0) return false
    const still = { ...instant, motion: undefined }
    const [held, undamped] = [system.values.slice(), await system.forcesAt(still)]
    for (let k = 0; k < this.count; k++) system.values[k] += stiffnessDamping * path.velocity[k]
    const damped = await system.forcesAt(still)
    system.values.set(held)
    for (let k = 0; k < this.count; k++) path.dampingForces[k] += damped[k] - undamped[k]
    return true
  }

  /** Supported nodes take the rates of their own motion: those of Newmark's formulas would ring after every corner. */
  private prescribeRates(gap: number, stated?: Float64Array): void {
    const { system, path } = this.run
    const [now, next, last] = [0, 1, 2].map((k) => path.sidesAt(path.stageAt(path.position.fraction + k * gap)))
    const dt = gap * this.step.duration
    const correction = new Float64Array(system.values.length)
    const impose = (rates: Float64Array, sideRates: Float64Array): void => {
      system.constraints.defect(rates, sideRates, correction)
      // An initial velocity that a support overrules has never been had.
      const jolt = correction.map((change, k) => (k < this.count && !stated?.[k] ? change : 0))
      if (largestMagnitude(jolt) > JOLT * largestMagnitude(rates)) this.addRecoil(jolt, correction)
      for (let k = 0; k < this.count; k++) rates[k] += correction[k]
    }
    impose(
      path.velocity,
      now.map((side, k) => (4 * (next[k] - side) - (last[k] - side)) / (2 * dt)),
    )
    impose(
      path.acceleration,
      now.map((side, k) => (last[k] - next[k] - (next[k] - side)) / (dt * dt)),
    )
  }

  /** A consistent mass passes a jolt of the supports on to their neighbours. Without that, a jump would leave them its speed. */
  private addRecoil(jolt: Float64Array, rates: Float64Array): void {
    const { equations } = this.run.system.linear
    const impulses = new Float64Array(this.run.system.equationCount)
    addReduced(equations, this.mass.times(jolt), -1, impulses)
    addExpanded(equations, this.mass.solve(equations, impulses), rates)
  }
}

export async function runDynamicStep(run: Run, step: DynamicStep): Promise<void> {
  const newmark = new Newmark(run, step)
  if (run.path.position.fraction === 0) await newmark.begin()
  await followIncrements(run, step.increments, newmark)
}
