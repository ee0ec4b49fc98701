import type { TimedStep } from '../../conditions/timeline'
import { Lanczos } from '../../linear/lanczos'
import { brief } from '../../problems'
import { timesVector } from '../assembly/matrix-edits'
import { AnalysisFailure } from '../diagnosis'
import { solveFully } from '../newton'
import type { Run } from '../run'
import { negativeStiffnesses } from '../stability'
import { bucklingMatrices, type BucklingMatrices } from './buckling-matrices'
import { ModeFrames } from './mode-frames'
import { edgeChanges } from './strain-change'

interface BucklingMode {
  factor: number
  /** On the equations. */
  shape: Float64Array
}

/** Factors within this of each other, relatively, are not told apart by the count. */
const CLUSTER = 1e-3
const MOST_ROUNDS = 12
/** A factor that would take the displacement gradients beyond this comes from round-off. */
const ABSURD = 1e5
/** Of the strain before buckling, up to which a linear estimate holds. */
const LINEAR_STRAIN = 0.05

/** Of two that are equal but for their sign, as under shear, the positive comes first. */
const sizeOf = (factor: number): number => Math.abs(factor) * (factor < 0 ? 1 + 1e-6 : 1)

/** The factors nearest zero. The count of negative pivots, under the loads and under their reverse, shows that none is missed. */
async function findModes(run: Run, matrices: BucklingMatrices, count: number): Promise<BucklingMode[]> {
  const { system } = run
  const { stiffness, stressing, gradient } = matrices
  /** Leaves the system factored there. */
  function countUpTo(factor: number): Promise<number | undefined> {
    const { values } = system.linear.matrix
    for (let k = 0; k < values.length; k++) values[k] = stiffness.values[k] + factor * stressing.values[k]
    return negativeStiffnesses(system)
  }
  if (await countUpTo(0)) {
    const cause = 'the state that the earlier steps left is unstable already'
    throw new AnalysisFailure({ cause, remedy: 'Lower the preloads, or let them start in the buckling step.' })
  }
  // G is indefinite, so the inner product is that of K, which is positive wherever pressures and potentials are in balance.
  const image = (vector: Float64Array): Promise<Float64Array> =>
    solveFully(
      system,
      timesVector(stressing, vector).map((force) => -force),
    )
  const lanczos = new Lanczos({
    size: system.equationCount,
    timesMass: (vector) => timesVector(stiffness, vector),
    solve: (_load, vector) => image(vector),
    purify: image,
  })
  for (let round = 1, wanted = count + 1; ; round++) {
    const modes = (await lanczos.converge(wanted))
      .map(({ theta, vector }) => ({ factor: 1 / theta, shape: vector }))
      .filter(({ factor }) => Math.abs(factor) * gradient < ABSURD)
      .sort((a, b) => sizeOf(a.factor) - sizeOf(b.factor))
      .slice(0, count)
    if (modes.length === 0) return modes
    const bound = (1 - CLUSTER) * Math.abs(modes.at(-1)!.factor)
    const existing = ((await countUpTo(bound)) ?? 0) + ((await countUpTo(-bound)) ?? 0)
    const missed = existing - modes.filter(({ factor }) => Math.abs(factor) < bound).length
    if (missed <= 0) return modes
    if (round === MOST_ROUNDS) {
      run.warn('missed buckling modes', `${missed} modes below the highest factor were not found`)
      return modes
    }
    await countUpTo(0)
    await lanczos.widen(Math.min(missed, 6))
    wanted += missed
  }
}

function qualify(run: Run, factors: number[], count: number, { response, gradient }: BucklingMatrices): void {
  const { plan, values, contacts } = run.system
  const warn = (kind: string, message: string): void => run.warn(`${kind} ${run.path.step.index}`, message)
  if (factors.length === 0) return warn('no buckling', 'its loads stress nothing that could buckle')
  if (factors.length < count) warn('few buckling modes', `the mesh has only ${factors.length} buckling modes`)
  const positive = factors.find((factor) => factor > 0)
  if (factors.some((factor) => factor < 0)) {
    const asGiven = positive
      ? `first buckle it at a factor of ${brief(positive)}`
      : `do not buckle it up to a factor of ${brief(-factors.at(-1)!)}`
    warn(
      'negative factors',
      `at a negative factor, the model buckles under the reversed loads. As given, they ${asGiven}`,
    )
  }
  const step = 1e-6 / gradient
  const { strain } = edgeChanges(
    plan.mesh,
    values,
    values.map((value, k) => value + step * response[k]),
  )
  const reached = (strain / step) * Math.abs(factors[0])
  if (reached > LINEAR_STRAIN)
    warn(
      'large buckling strain',
      `the first factor adds a strain of ${brief(100 * reached)} %, too much for a linear estimate; preload the model at finite strain, nearer to that load`,
    )
  if (plan.materials.some((material) => material?.law.inelastic))
    warn(
      'elastic buckling',
      'the factors are those of elastic buckling; a part that yields or transforms gives way earlier',
    )
  if (contacts.active.length)
    warn(
      'buckling in contact',
      'in the modes, contact neither opens nor closes, and its normals do not turn; a joint that can lift or slide gives way earlier',
    )
}

/** Leaves the state as it finds it. */
export async function runBucklingStep(run: Run, step: Extract<TimedStep, { type: 'buckling' }>): Promise<void> {
  const { path } = run
  const [base, loaded] = [0, 1].map((fraction) => path.targetAt(path.stageAt(fraction)))
  run.beginContacts(base)
  const matrices = await bucklingMatrices(run, base, loaded)
  const modes = await findModes(run, matrices, step.count)
  const factors = (path.position.findings.bucklingFactors = modes.map(({ factor }) => factor))
  qualify(run, factors, step.count, matrices)
  const frames = await ModeFrames.about(run, base)
  await frames.output(modes.map(({ factor, shape }) => ({ bucklingFactor: factor, shape })))
}
