import { compileExpressions } from '../math/expression/compile'
import { namesIn } from '../math/expression/evaluate'
import type { Expression } from '../math/expression/parse'
import { ZERO, type Vector } from '../math/vector'
import { unknownName, type CheckedModel } from '../model/checked-model'
import { AlreadyReported, atField } from '../model/report'
import type { Amplitude, Condition } from '../model/schema/conditions'
import type { Step } from '../model/schema/steps'
import { Refusal } from '../problems'

export type TimedStep = Step & { readonly index: number; readonly start: number; readonly duration: number }

/** A point of a step. */
export interface Stage {
  readonly step: TimedStep
  /** Of the step's duration. */
  readonly fraction: number
  /** How far the conditions that are new in the step have come in, and those that end have gone out. */
  readonly loadFactor: number
  /** The load factor that each earlier step ended with, which is 1 unless an arc-length step stopped elsewhere. */
  readonly reached: readonly number[]
}

/** How much of a condition acts at some point of a step. */
export interface Level {
  factor: number
  /** The time that the condition's expressions see. */
  clock: number
  /** For a support that is being ramped in: the share left of the motion that it found. */
  carried: number
  /** An arc-length step left the condition short of its value, or beyond it; a support then stays where it is. */
  isLeft?: boolean
}

export interface Drive {
  isActive(step: TimedStep): boolean
  /** Whether its level may change in the step. */
  changesIn(step: TimedStep): boolean
  levelAt(stage: Stage): Level
  /** Times at which the factor has a kink, which increments should not step over. */
  readonly corners: readonly number[]
  /** What varies in time: its amplitude, and its values at a few places. */
  readonly curves: readonly Curve[]
}

export interface Curve {
  at(time: number): number
  corners: number[]
}

export const isFatigueStep = (step: Step): boolean => step.type === 'static' && step.fatigue

export const isQuasiStatic = ({ type }: Step): boolean => ['static', 'transient', 'equilibrium'].includes(type)

/**
 * The fraction of a transient step over which its sudden conditions come in. That is its first increment, so they act at
 * once if they can. A shorter increment would not ease a jump, but it does ease this.
 */
export const riseOf = (step: Step): number =>
  step.type === 'transient' && step.loading === 'sudden' && step.increments.type === 'automatic'
    ? Math.min(step.increments.initial, step.increments.maximum)
    : 0

export const timeAt = (step: TimedStep, fraction: number): number => step.start + fraction * step.duration

function curvesAt(places: readonly Vector[], value: Expression): Curve[] {
  const compiled = compileExpressions([value], ['x', 'y', 'z', 't'])
  const result = new Float64Array(1)
  return places.map((place) => ({
    at(time) {
      compiled(Float64Array.of(...place, time), result)
      return result[0]
    },
    corners: [],
  }))
}

export function curveOf(amplitude: Amplitude): Curve {
  if (amplitude.type === 'expression') return curvesAt([ZERO], amplitude.value)[0]
  const { points, interpolation, until = Infinity } = amplitude
  const backwards = points.findIndex(([time], row) => row > 0 && time <= points[row - 1][0])
  if (backwards > 0) throw new Refusal('the times must rise from row to row', { path: ['points', backwards] })
  const at = (asked: number): number => {
    const time = Math.min(asked, until)
    if (time < points[0][0]) return points[0][1]
    let next = points.length - 1
    if (time >= points[next][0]) return points[next][1]
    for (let before = 0; next - before > 1;) {
      const middle = (before + next) >> 1
      if (points[middle][0] > time) next = middle
      else before = middle
    }
    const [[t0, from], [t1, to]] = [points[next - 1], points[next]]
    const s = (time - t0) / (t1 - t0)
    return from + (to - from) * (interpolation === 'smooth' ? s ** 3 * (10 - 15 * s + 6 * s * s) : s)
  }
  return { at, corners: points.map(([time]) => Math.min(time, until)) }
}

/** The steps laid end to end, and the rise and fall of the conditions along them. */
export class Timeline {
  readonly steps: TimedStep[]
  private readonly curves: Map<string, Curve>

  constructor(private readonly model: CheckedModel) {
    if (model.names('steps').length === 0) model.report.error(['steps'], 'the model has no step yet')
    let end = 0
    this.steps = model.each('steps', (step, index) => {
      const start = end
      // These two take one unit of time, only so that their increments have an order.
      const duration = 'duration' in step ? step.duration : +['arc-length', 'equilibrium'].includes(step.type)
      end += duration
      return { ...step, index, start, duration }
    })
    this.curves = new Map(model.each('amplitudes', (amplitude) => [amplitude.name, curveOf(amplitude)] as const))
  }

  /** `values` are the condition's expressions: one that uses the time is not ramped, and is followed at the `places`. */
  driveOf(condition: Condition, values: readonly Expression[], places: readonly Vector[], corners?: number[]): Drive {
    const names = this.model.names('steps')
    const steps = 'steps' in condition ? condition.steps : undefined
    const unknown = steps?.find((name) => !names.includes(name))
    if (unknown !== undefined) atField('steps', () => this.refuseStep(unknown))
    const activeIn = (index: number): boolean => index >= 0 && (steps?.includes(names[index]) ?? true)
    const amplitude = 'amplitude' in condition ? condition.amplitude : undefined
    const curve = amplitude === undefined ? undefined : atField('amplitude', () => this.curveNamed(amplitude))
    const timed = values.filter((value) => namesIn(value).has('t'))
    const isRamped = !curve && !corners && timed.length === 0
    // A buckling step never applies its conditions, so the next step starts from the one before it.
    const passed = new Set(this.steps.flatMap(({ type, index }) => (type === 'buckling' ? [index] : [])))
    const before = (index: number): number => (passed.has(index - 1) ? before(index - 1) : index - 1)
    const firstOfRun = (index: number): number => (activeIn(before(index)) ? firstOfRun(before(index)) : index)
    const fades = !corners && !('release' in condition && condition.release === 'sudden')
    return {
      corners: corners ?? curve?.corners ?? [],
      curves: [...(curve ? [curve] : []), ...timed.flatMap((value) => curvesAt(places, value))],
      isActive: ({ index }) => activeIn(index),
      changesIn: ({ index, type }) =>
        activeIn(index) !== activeIn(before(index)) ||
        (activeIn(index) && !isRamped && type !== 'arc-length' && type !== 'buckling'),
      levelAt({ step, fraction, loadFactor, reached }) {
        const [isOn, wasOn] = [activeIn(step.index), activeIn(before(step.index))]
        const isBuckling = step.type === 'buckling'
        const clock = isOn && step.type !== 'arc-length' ? timeAt(step, fraction) : step.start
        const left = isRamped && wasOn ? (reached[firstOfRun(before(step.index))] ?? 1) : 1
        const full = left * (curve?.at(clock) ?? 1)
        if (!isOn) return { factor: wasOn && (fades || isBuckling) ? full * (1 - loadFactor) : 0, clock, carried: 0 }
        return (isRamped || isBuckling) && !wasOn
          ? { factor: loadFactor * full, clock, carried: 1 - loadFactor }
          : { factor: full, clock, carried: 0, isLeft: left !== 1 }
      },
    }
  }

  private refuseStep(name: string): never {
    throw unknownName('step', name, this.model.names('steps'))
  }

  private curveNamed(name: string): Curve {
    this.model.find('amplitudes', name)
    const curve = this.curves.get(name)
    if (!curve) throw new AlreadyReported()
    return curve
  }
}
