import { setImmediate as nextTurn } from 'node:timers/promises'
import { TISSUE } from '../elements/unknowns'
import type { Problem } from '../problems'
import { noteActivation } from '../results/diffusing-fields'
import type { Frame } from '../results/frame'
import { watchArtificialEnergy, watchPenetration } from './artifice-watch'
import { diagnose } from './diagnosis'
import { DielectricWatch } from './dielectric-watch'
import { frameOf } from './frames'
import { findEquilibrium, type Attempt, type NewtonOptions } from './newton'
import { highestOrder, strainEnergyOf } from './order-study'
import { Path, type Checkpoint } from './path'
import type { Instability, RunEvent } from './run-events'
import type { System, Target } from './system'

/** A frame with what goes with it. Its arrays are its own. */
export interface Output {
  frame: Frame
  probes: Record<string, number>
  checkpoint: Checkpoint
}

export interface Observer {
  onEvent?(event: RunEvent): void
  /** Gets the undeformed state, and then each converged increment and each mode. The run waits for it. */
  onOutput?(output: Output): void | Promise<void>
}

/** What every kind of step does: seek equilibrium, and hand on what has converged. */
export class Run {
  readonly path: Path
  /** Of the last converged increment. */
  probes: Record<string, number> = {}
  readonly dielectric?: DielectricWatch

  constructor(
    readonly system: System,
    private readonly observer: Observer,
  ) {
    this.path = new Path(system)
    if (system.plan.unknowns.find('potential')) this.dielectric = new DielectricWatch(this)
  }

  tell(event: RunEvent): void {
    this.observer.onEvent?.(event)
  }

  /** Only the first warning of each kind is given. */
  warn(kind: string, message: string, detail: Partial<Problem> = {}): void {
    const { position, step } = this.path
    if (kind in position.warnings) return
    const problem: Problem = {
      severity: 'warning',
      place: `step "${step.name}"`,
      path: ['steps', step.index],
      message,
      ...detail,
    }
    position.warnings[kind] = problem
    this.tell({ type: 'warning', problem })
  }

  /** Records that the last converged increment is where stability is lost. */
  markInstability(kind: Instability['kind'], moment: Partial<Instability> = {}): Instability {
    const { position, step, time } = this.path
    const { loadFactor, findings } = position
    const voltage = this.dielectric?.voltage
    const instability = {
      kind,
      step: step.name,
      time,
      loadFactor,
      voltage,
      frame: position.frames - 1,
      probes: this.probes,
      ...moment,
    }
    findings.instabilities = [...(findings.instabilities ?? []), instability]
    if (kind === 'pull-in') findings.pullInVoltage ??= voltage
    this.tell({ type: 'instability', instability })
    return instability
  }

  /** Finds what touches in the converged state, on the way to a target. */
  beginContacts({ stage }: Target, settled = this.system.values.slice()): void {
    const { fraction, loadFactor } = this.path.position
    this.system.contacts.begin(this.path.stageAt(fraction, loadFactor), stage, settled, this.system.values)
  }

  /** From the converged state, or from that plus a `guess`. */
  async equilibrate(
    target: Target,
    options: Pick<NewtonOptions, 'impatient' | 'persistent' | 'corrector'>,
    guess?: Float64Array,
  ): Promise<Attempt> {
    const { position, step } = this.path
    const settled = this.system.values.slice()
    guess?.forEach((entry, k) => (this.system.values[k] += entry))
    this.beginContacts(target, settled)
    const attempt = await findEquilibrium(this.system, target, {
      ...this.system.plan.model.settings.solver,
      ...options,
      isGuessed: guess !== undefined,
      peaks: position.peaks,
      onIteration: (iteration, residual) => {
        const moment = { step: step.name, time: target.instant.time, increment: position.increments + 1 }
        this.tell({ type: 'iteration', ...moment, iteration, residual })
        // A small model runs on this thread, where a request to cancel has to get its turn.
        return nextTurn()
      },
    })
    position.iterations += attempt.iterations
    if (attempt.setback) return attempt
    const contact = this.system.contacts.leaper(this.system.values)
    if (contact === undefined) return attempt
    const setback = { cause: 'leap', contact } as const
    if (options.impatient) return { ...attempt, setback }
    this.warn(`leap of ${contact}`, `${diagnose(this.system, setback).cause}; use more increments`)
    return attempt
  }

  /** Moves the path to the system's state, which has converged at the target. */
  advance({ stage: { fraction, loadFactor } }: Target): void {
    Object.assign(this.path.position, { fraction, loadFactor })
  }

  /** Also hands the state on. `stepProgress` is by default the fraction of the step. */
  async accept(
    target: Target,
    iterations: number,
    extras: Partial<Frame> & { stepProgress?: number } = {},
  ): Promise<void> {
    const { path, system } = this
    const { position } = path
    const { stepProgress = target.stage.fraction, ...more } = extras
    const potentials = system.plan.unknowns.within(TISSUE, system.values)
    if (potentials) noteActivation(path.activation, path.lastPotentials, potentials, path.time, target.instant.time)
    path.lastPotentials.set(potentials ?? [])
    this.advance(target)
    position.increments++
    const frame = { ...(await frameOf(system, path, target.instant)), ...more }
    system.commit()
    const probes = system.plan.probes.read(frame, this.probes)
    this.dielectric?.observe(frame)
    if (system.plan.model.settings.solver.orderStudy) {
      const [order, unknowns] = [highestOrder(system.plan), system.equationCount]
      position.findings.orders = [{ order, unknowns, energy: strainEnergyOf(frame), probes }]
    }
    if (frame.kineticEnergies) {
      const energy = frame.kineticEnergies.reduce((sum, part) => sum + part, strainEnergyOf(frame))
      position.carry.mostEnergy = Math.max(position.carry.mostEnergy ?? 0, energy)
    }
    watchPenetration(this)
    watchArtificialEnergy(this, frame)
    await this.output(frame, probes)
    this.probes = probes
    const progress = (position.step + stepProgress) / system.plan.steps.length
    this.tell({
      type: 'increment',
      step: frame.step,
      time: frame.time,
      increment: position.increments,
      iterations,
      progress,
      probes,
    })
  }

  async outputStart(): Promise<void> {
    const { system } = this
    const frame = await frameOf(system, this.path, this.path.unloadedTarget().instant)
    this.probes = system.plan.probes.read(frame)
    await this.output(frame, this.probes)
  }

  async output(frame: Frame, probes: Record<string, number>): Promise<void> {
    this.path.position.frames++
    await this.observer.onOutput?.({ frame, probes, checkpoint: this.path.checkpoint() })
  }
}
