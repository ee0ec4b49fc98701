import { norm, vectorAt } from '../../math/vector'
import { extentOf } from '../../mesh/mesh'
import type { FieldName } from '../../model/fields'
import type { FieldArrays, Frame, Mode } from '../../results/frame'
import { atPoints } from '../../results/result-mesh'
import { frameOf } from '../frames'
import type { Run } from '../run'
import type { Target } from '../system'

/** The amplitude at which the fields are differenced, relative to the model. */
const SMALL = 1e-7

/** Gives each field of a mode as its change, per unit of the mode's largest displacement. */
export class ModeFrames {
  private constructor(
    private readonly run: Run,
    private readonly target: Target,
    private readonly base: Frame,
  ) {}

  static async about(run: Run, target: Target): Promise<ModeFrames> {
    await run.system.evaluate(target)
    return new ModeFrames(run, target, await frameOf(run.system, run.path, target.instant))
  }

  /** The shapes are on the equations of the system, which must still be linearized. */
  async output(modes: (Omit<Mode, 'number'> & { shape: Float64Array })[]): Promise<void> {
    const { run } = this
    const { position, step } = run.path
    // A resumed run has written some of them already.
    for (let k = position.carry.modes ?? 0; k < modes.length; k++) {
      const { shape, ...value } = modes[k]
      const mode = { number: k + 1, ...value }
      const frame = await this.of(shape, mode)
      position.carry.modes = k + 1
      await run.output(frame, run.probes)
      run.tell({ type: 'mode', step: step.name, mode })
    }
  }

  private async of(shape: Float64Array, mode: Mode): Promise<Frame> {
    const { run, target, base } = this
    const { system } = run
    const { values, forces, change, plan } = system
    change.fill(0)
    await system.expand(shape, false)
    const motion = atPoints(plan.resultMesh, change, 3)
    const largest = plan.resultMesh.nodeIds.reduce((most, _, node) => Math.max(most, norm(vectorAt(motion, node))), 0)
    const sign = Math.sign(motion.find((entry) => Math.abs(entry) >= largest / 2)!)
    const amplitude = SMALL * extentOf(plan.mesh)

    const [heldValues, heldForces] = [values.slice(), forces.slice()]
    change.forEach((entry, k) => (values[k] += (sign * amplitude * entry) / largest))
    await system.evaluate(target)
    const moved = await frameOf(system, run.path, target.instant)
    values.set(heldValues)
    forces.set(heldForces)

    const difference = (after: FieldArrays, before: FieldArrays): FieldArrays =>
      Object.fromEntries(
        Object.entries(after).map(([name, array]) => [
          name,
          array.map((value, k) => (value - before[name as FieldName]![k]) / amplitude),
        ]),
      )
    return { ...base, mode, points: difference(moved.points, base.points), cells: difference(moved.cells, base.cells) }
  }
}
