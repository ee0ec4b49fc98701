import { looseBodies } from '../../conditions/rigid-body'
import type { TimedStep } from '../../conditions/timeline'
import { Lanczos, type RitzPair } from '../../linear/lanczos'
import { entryIndex } from '../../linear/sparse-matrix'
import { inner } from '../../math/dense'
import { largestMagnitude } from '../../math/vector'
import { shareFloat64 } from '../../parallel/shared-arrays'
import { isSymmetric, symmetrize } from '../assembly/matrix-edits'
import { Mass } from '../mass'
import { solveFully } from '../newton'
import type { Run } from '../run'
import { negativeStiffnesses } from '../stability'
import type { Target } from '../system'
import { followIncrements } from './follow'
import { ModeFrames } from './mode-frames'

type ModalStep = Extract<TimedStep, { type: 'modes' }>

/** Eigenvalues within this of each other, relatively, are not told apart by the count. */
const CLUSTER = 1e-3
const MOST_ROUNDS = 12
const MOST_SHIFTS = 4
/** Eigenvalues whose distances from the shift differ by less than this factor cannot drown each other in round-off. */
const SAFE_SPREAD = 1e3
/** The relative error in an eigenvalue that calls for another shift. */
const BLUR = 1e-6

interface Mode {
  /** ω². */
  eigenvalue: number
  /** On the equations. */
  shape: Float64Array
}

/** Brings on the conditions that are new in the step. */
async function settle(run: Run): Promise<Target> {
  const { system, path } = run
  const target = path.targetAt(path.stageAt(1))
  if (path.position.fraction === 1) return target
  run.beginContacts(target)
  const { magnitudes } = await system.linearize(target)
  const isMet = largestMagnitude(system.change) <= 1e-12 * largestMagnitude(system.values)
  const isBalanced = isMet && largestMagnitude(system.linear.rightHandSide) <= 1e-7 * magnitudes[0]
  // In a state of motion, the modes are those of the instant.
  const isMoving =
    path.velocity.some(Boolean) && !system.plan.conditions.some(({ drive }) => drive.changesIn(path.step))
  if (isBalanced || isMoving) run.advance(target)
  await followIncrements(
    run,
    { type: 'automatic', initial: 1, maximum: 1, minimum: 1e-5 },
    {
      targetAt: (fraction) => path.targetAt(path.stageAt(fraction)),
      async accept(reached, { iterations }, _start, plan) {
        plan(Infinity)
        if (reached.stage.fraction === 1) return run.accept(reached, iterations)
        run.advance(reached)
        system.commit()
      },
    },
  )
  return target
}

class ModeSearch {
  private readonly mass: Mass
  private readonly inertiaFrom: Float64Array
  /** An eigenvalue within this of zero is that of a rigid motion. */
  private rigid = 0

  constructor(
    private readonly run: Run,
    private readonly step: ModalStep,
    private readonly target: Target,
  ) {
    this.mass = new Mass(run.system.plan, step.mass === 'lumped')
    this.inertiaFrom = shareFloat64(run.system.values)
  }

  /** Ascending. Modes very near the shift, as of a free or softly held body, drown the others; it then moves away from them. */
  async find(): Promise<Mode[]> {
    const { plan, constraints } = this.run.system
    let shift = looseBodies(plan.space, constraints.rows).length > 0 ? await this.shiftBelowZero() : 0
    for (let tries = 1; ; tries++) {
      const { modes, better } = await this.findFrom(shift)
      if (better !== undefined && tries < MOST_SHIFTS) {
        shift = better
        continue
      }
      if (better !== undefined) this.run.warn('blurred modes', 'round-off may have spoilt the higher modes')
      return modes.map((mode) => (Math.abs(mode.eigenvalue) < this.rigid ? { ...mode, eigenvalue: 0 } : mode))
    }
  }

  /** The count of negative pivots shows that none is missed. */
  private async findFrom(shift: number): Promise<{ modes: Mode[]; better?: number }> {
    const { system } = this.run
    const { equations } = system.linear
    const eigenvalueOf = ({ theta }: RitzPair): number => shift + 1 / theta
    const lanczos = new Lanczos({
      size: system.equationCount,
      timesMass: (vector) => this.mass.timesReduced(equations, vector),
      solve: (load) => solveFully(system, load),
    })
    let wanted = this.step.count
    const counted = await this.countBelow(shift)
    // A mechanism, such as a part on a hinge.
    if (counted === undefined && shift === 0) return { modes: [], better: await this.shiftBelowZero() }
    let below = counted ?? 0
    for (let round = 1; ; round++) {
      wanted = Math.max(wanted, below)
      const pairs = (await lanczos.converge(wanted)).sort((a, b) => eigenvalueOf(a) - eigenvalueOf(b))
      const lowest = pairs.slice(0, this.step.count)
      const modes: Mode[] = []
      for (const pair of lowest)
        modes.push({ eigenvalue: eigenvalueOf(pair), shape: await solveFully(system, pair.load) })
      if (modes.length === 0) return { modes }
      const distances = pairs.map(({ theta }) => 1 / Math.abs(theta))
      const [nearest, farthest] = [Math.min(...distances), Math.max(...distances)]
      // The shape of a true mode is θ times a vector of unit mass.
      const isBlurred = ({ shape }: Mode, k: number): boolean =>
        Math.abs(Math.sqrt(inner(shape, this.mass.timesReduced(equations, shape))) / Math.abs(lowest[k].theta) - 1) >
        BLUR
      if (farthest > SAFE_SPREAD * nearest && modes.some(isBlurred))
        return { modes, better: shift - Math.sqrt(nearest * farthest) }
      // Just under the highest, since further modes of that frequency are not wanted.
      const highest = modes.at(-1)!.eigenvalue
      const bound = highest - CLUSTER * Math.abs(highest - shift)
      const missed = ((await this.countBelow(bound)) ?? 0) - modes.filter(({ eigenvalue }) => eigenvalue < bound).length
      if (missed <= 0) return { modes }
      if (round === MOST_ROUNDS) {
        this.run.warn('missed modes', `${missed} modes below the highest frequency were not found`)
        return { modes }
      }
      await lanczos.widen(Math.min(missed, 6))
      wanted += missed
      below = (await this.countBelow(shift)) ?? 0
    }
  }

  /** For a model with motions that have no stiffness. */
  private async shiftBelowZero(): Promise<number> {
    const { system } = this.run
    await this.assemble(0)
    const { matrix, equations } = system.linear
    const ratios = [...this.mass.diagonal(equations)].flatMap((mass, k) =>
      mass > 0 ? matrix.values[entryIndex(matrix.pattern, k, k)] / mass : [],
    )
    this.rigid = 1e-15 * largestMagnitude(ratios)
    return -1e-9 * largestMagnitude(ratios)
  }

  private async assemble(shift: number): Promise<void> {
    const { run, target, inertiaFrom } = this
    const motion = { inertia: -shift, inertiaFrom, isLumped: this.mass.isLumped, lead: 0, leadFrom: inertiaFrom }
    await run.system.linearize({ ...target, instant: { ...target.instant, motion } })
    const { matrix } = run.system.linear
    if (!run.system.isSymmetric(target) && !isSymmetric(matrix)) {
      symmetrize(matrix)
      run.warn(
        'unsymmetric modes',
        'a load here has no potential, as pressure on a free edge; the modes leave out the unsymmetric part of its stiffness',
      )
    }
  }

  /** Leaves the system factored at this shift. */
  private async countBelow(shift: number): Promise<number | undefined> {
    await this.assemble(shift)
    return negativeStiffnesses(this.run.system)
  }
}

export async function runModalStep(run: Run, step: ModalStep): Promise<void> {
  const { position } = run.path
  const target = await settle(run)
  const modes = await new ModeSearch(run, step, target).find()
  const frequencies = modes.map(
    ({ eigenvalue }) => (Math.sign(eigenvalue) * Math.sqrt(Math.abs(eigenvalue))) / (2 * Math.PI),
  )
  // The rigid motions of a free body are zero but for round-off, of either sign.
  const isFree = looseBodies(run.system.plan.space, run.system.constraints.rows).length > 0
  if (isFree) frequencies.forEach((f, k) => f < 0 && -f < 1e-3 * largestMagnitude(frequencies) && (frequencies[k] = 0))
  position.findings.frequencies = frequencies
  if (modes.length < step.count) run.warn('few modes', `the mesh has only ${modes.length} modes`)
  if (frequencies[0] < 0)
    run.warn(
      'unstable modes',
      'the loaded state is unstable: modes with a negative frequency grow instead of vibrating',
    )

  const frames = await ModeFrames.about(run, target)
  await frames.output(modes.map(({ shape }, k) => ({ frequency: frequencies[k], shape })))
}
