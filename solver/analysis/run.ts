import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Instant } from '../elements/term'
import type { Frame } from '../results/frame'
import { atPoints } from '../results/result-mesh'
import { findEquilibrium, type Attempt } from './newton'
import { Path, type Checkpoint } from './path'
import type { RunEvent } from './run-events'
import type { System, Target } from './system'

/** A frame with what goes with it. Its arrays are its own. */
export interface Output {
  frame: Frame
  probes: Record<string, number>
  checkpoint: Checkpoint
}

export interface Observer {
  onEvent?(event: RunEvent): void
  /** Gets the undeformed state, and then each converged increment. The run waits for it. */
  onOutput?(output: Output): void | Promise<void>
}

/** What every kind of step does: seek equilibrium, and hand on what has converged. */
export class Run {
  readonly path: Path
  probes: Record<string, number> = {}

  constructor(
    readonly system: System,
    private readonly observer: Observer,
  ) {
    this.path = new Path(system)
  }

  tell(event: RunEvent): void {
    this.observer.onEvent?.(event)
  }

  async equilibrate(target: Target, impatient: boolean): Promise<Attempt> {
    const { position, step } = this.path
    const attempt = await findEquilibrium(this.system, target, {
      ...this.system.plan.model.settings.solver,
      peaks: position.peaks,
      impatient,
      onIteration: (iteration, residual) => {
        const moment = { step: step.name, time: target.instant.time, increment: position.increments + 1 }
        this.tell({ type: 'iteration', ...moment, iteration, residual })
        // A small model runs on this thread, where a request to cancel has to get its turn.
        return nextTurn()
      },
    })
    position.iterations += attempt.iterations
    return attempt
  }

  /** Takes the system's state as converged, at the place that the path has already moved to. */
  async accept({ instant }: Target, iterations: number): Promise<void> {
    const { path } = this
    path.position.increments++
    const frame = await this.frameAt(instant)
    this.system.commit()
    await this.output(frame)
    const { progress, position } = path
    const { step, time } = frame
    this.tell({
      type: 'increment',
      step,
      time,
      increment: position.increments,
      iterations,
      progress,
      probes: this.probes,
    })
  }

  async outputStart(): Promise<void> {
    const idle = this.system.plan.conditions.map(() => 0)
    await this.output(await this.frameAt({ time: 0, timeStep: 0, factors: idle, clocks: idle }))
  }

  private async output(frame: Frame): Promise<void> {
    const probes = this.system.plan.probes.read(frame)
    await this.observer.onOutput?.({ frame, probes, checkpoint: this.path.checkpoint() })
    this.probes = probes
  }

  private async frameAt(instant: Instant): Promise<Frame> {
    const { system } = this
    const { resultMesh, recovery, mesh } = system.plan
    await system.sample(instant)
    const motion = (vector: Float64Array): Float64Array => vector.subarray(0, mesh.coordinates.length)
    const copies = (where: 'points' | 'cells'): Frame['cells'] =>
      Object.fromEntries(recovery.fields.map((field) => [field.name, field[where].slice()]))
    return {
      step: this.path.step.name,
      time: instant.time,
      points: {
        displacement: atPoints(resultMesh, motion(system.values), 3),
        reaction: atPoints(resultMesh, motion(system.constraints.reactions(system.forces)), 3, true),
        ...copies('points'),
      },
      cells: copies('cells'),
      cellVolumes: recovery.cellVolumes,
    }
  }
}
