// A tangent from the stress alone. Perturbation, stress and differences all have the chosen precision, and only the
// result is rounded (Connolly, Mackenzie and Gorash 2019, §2.4).
import { compile, type Compiled } from '../../math/expression/compile'
import { compileDoubleDouble } from '../../math/expression/double-double'
import { UnroundedGraph } from '../../math/expression/double-double-functions'
import { ExpressionGraph, type Node } from '../../math/expression/graph'
import { matrixOf, plusIdentity, volumeChangeOf, type Matrix } from '../../math/expression/matrices'
import { Recent } from '../../math/recent'
import { VOIGT_INDEX, VOIGT_PAIRS } from '../../math/tensor'
import type { MaterialPoint } from '../laws/point'
import type { ElasticLaw } from '../material'
import { FORM_RULES } from './forms'
import { stencilOf, stepOf, type NumericalTangent, type Stencil } from './settings'
import { stressProgram } from './stress-programs'

// Places among the numbers that the programs share. The first 19 are the inputs of a point, at the perturbed state.
const [AXES, VOLUME_CHANGE, BASE, STRAIN] = [9, 18, 19, 28]
const [MULTIPLE, STEP, WEIGHT, DIVISOR] = [34, 35, 36, 37]
const [STRESS, SUM, SUMS, PLACES] = [38, 44, 50, 86]

type Programs = Record<'perturb' | 'measure' | 'gather' | 'moduli' | 'spatial', Compiled>
const programs = new Recent<Programs>(6)

function programsOf({ form, precision }: NumericalTangent): Programs {
  const [graph, emit] =
    precision === 'double' ? [new ExpressionGraph(), compile] : [new UnroundedGraph(), compileDoubleDouble]
  const rules = FORM_RULES[form]
  const input = (at: number): Node => graph.input(at)
  const [H, base] = [0, BASE].map((at) => matrixOf((i, j) => input(at + 3 * i + j)))
  const [tau, strain] = [STRESS, STRAIN].map((at): Matrix => matrixOf((i, j) => input(at + VOIGT_INDEX[3 * i + j])))
  const state = { graph, F: plusIdentity(graph, H), tau }

  const change = rules.perturbation({ ...state, F: plusIdentity(graph, base) }, strain).flat()
  const amount = graph.apply('*', input(MULTIPLE), input(STEP))
  const stress = rules.stress(state)
  const scale = graph.formula('1 / (divisor * step)', { divisor: input(DIVISOR), step: input(STEP) })
  const slopes = VOIGT_PAIRS.flatMap((_, a) =>
    VOIGT_PAIRS.map((_, b) => graph.apply('*', scale, input(SUMS + 6 * b + a))),
  )
  const moduli = rules.moduli(state, slopes)
  return {
    perturb: emit(base.flat().map((h, k) => graph.formula('h + amount * change', { h, amount, change: change[k] }))),
    measure: emit([volumeChangeOf(graph, H)]),
    gather: emit(VOIGT_PAIRS.map(([i, j], k) => graph.dot([graph.one, input(WEIGHT)], [input(SUM + k), stress[i][j]]))),
    moduli: emit(moduli),
    spatial: emit(rules.toSpatial(state, moduli)),
  }
}

/** A step that leads past the end of the energy, as at Gent's limit, is cut by ten this many times at most. */
const MOST_CUTS = 6

export class Differences {
  /** The doubles that make up one number. */
  readonly width: number
  private readonly programs: Programs
  private readonly stressOf: Compiled
  private readonly stencil: Stencil
  private readonly step: number
  private readonly numbers: Float64Array
  private readonly volumeChange: Float64Array
  private readonly stress: Float64Array
  private readonly sum: Float64Array
  private readonly centreSum: Float64Array
  private readonly centreStress: Float64Array
  private readonly result: Float64Array

  constructor(law: ElasticLaw, settings: NumericalTangent) {
    const width = (this.width = settings.precision === 'double' ? 1 : 2)
    this.programs = programs.get(`${settings.form} ${settings.precision}`, () => programsOf(settings))
    this.stressOf = stressProgram(law, settings.precision)
    this.stencil = stencilOf(settings.scheme)
    this.step = stepOf(settings)
    const numbers = (this.numbers = new Float64Array(width * PLACES))
    this.volumeChange = numbers.subarray(width * VOLUME_CHANGE)
    this.stress = numbers.subarray(width * STRESS, width * SUM)
    this.sum = numbers.subarray(width * SUM, width * SUMS)
    this.centreSum = this.sum.slice()
    this.centreStress = this.sum.slice()
    this.result = new Float64Array(36 * width)
    numbers[width * DIVISOR] = this.stencil.divisor
  }

  /** The 6×6 moduli of the form itself, neither rounded nor made symmetric. They hold until the next call. */
  moduli(point: MaterialPoint, step = this.step): Float64Array {
    this.sweep(point, step)
    this.programs.moduli(this.numbers, this.result)
    return this.result
  }

  /** Adds the symmetric part of the spatial moduli to the point's tangent. */
  addTo(point: MaterialPoint): void {
    const { result, width } = this
    for (let cuts = 0, step = this.step; cuts <= MOST_CUTS; cuts++, step /= 10) {
      this.sweep(point, step)
      this.programs.spatial(this.numbers, result)
      if (result.every(Number.isFinite) || !Number.isFinite(point.energy)) break
    }
    for (let a = 0; a < 6; a++) {
      for (let b = 0; b < 6; b++)
        point.tangent[6 * a + b] += (result[width * (6 * a + b)] + result[width * (6 * b + a)]) / 2
    }
  }

  /** Fills the weighted sums of all six strains, and leaves the state unperturbed. */
  private sweep(point: MaterialPoint, step: number): void {
    const { numbers, width, sum, stencil } = this
    for (let k = 0; k < 9; k++) {
      numbers[width * (BASE + k)] = point.displacementGradient[k]
      numbers[width * (AXES + k)] = point.axes[k]
    }
    numbers[width * STEP] = step
    sum.fill(0)
    this.gather(0, stencil.centre)
    this.centreSum.set(sum)
    this.centreStress.set(this.stress)
    for (let b = 0; b < 6; b++) {
      sum.set(this.centreSum)
      numbers[width * (STRAIN + b)] = b < 3 ? 1 : 0.5
      for (const { multiple, weight } of stencil.points) this.gather(multiple, weight)
      numbers[width * (STRAIN + b)] = 0
      numbers.set(sum, width * (SUMS + 6 * b))
    }
    this.programs.perturb(numbers, numbers)
    this.stress.set(this.centreStress)
  }

  private gather(multiple: number, weight: number): void {
    const { numbers, programs, width } = this
    numbers[width * MULTIPLE] = multiple
    numbers[width * WEIGHT] = weight
    programs.perturb(numbers, numbers)
    programs.measure(numbers, this.volumeChange)
    this.stressOf(numbers, this.stress)
    programs.gather(numbers, this.sum)
  }
}
