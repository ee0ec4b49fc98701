// Connolly, Mackenzie and Gorash (2019), §3.2: the error of numerical tangents against the step.
import { compileDoubleDouble } from '../../math/expression/double-double'
import { UnroundedGraph } from '../../math/expression/double-double-functions'
import { matrixOf, plusIdentity, volumeChangeOf } from '../../math/expression/matrices'
import { determinant, volumeChange, VOIGT_INDEX } from '../../math/tensor'
import { Refusal } from '../../problems'
import { elasticResponse } from '../laws/elastic-response'
import { invariantDerivatives } from '../laws/invariant-response'
import { MaterialPoint } from '../laws/point'
import { principalResponse } from '../laws/principal-response'
import type { ElasticLaw, MaterialLaw } from '../material'
import { Differences } from './differences'
import { FORM_RULES } from './forms'
import { SCHEMES, type Form, type Precision, type Scheme } from './settings'
import { volumetricLaw } from './stress-programs'

export interface TangentErrorOptions {
  /** Row by row, in the material axes. By default, a stretch and shear of 10 to 20 %. */
  deformationGradient?: readonly number[]
  form?: Form
  precision?: Precision
  /** By default, all. */
  schemes?: readonly Scheme[]
  /** By default 1 and 3 times the powers of ten, from 1 down to 1e-18, or to 1e-36 in double-double. */
  steps?: readonly number[]
}

export interface TangentErrorCurve {
  scheme: Scheme
  /** The error is relative, in the Frobenius norm (eq. 33). A step that leads past the end of the energy is left out. */
  points: { step: number; error: number }[]
}

/** F₅ of eq. 32. */
export const USUAL_GRADIENT = [1.1, 0.2, 0.2, 0, 0.9535, 0.2, 0, 0, 0.9535]

export function pointAt(F: readonly number[]): MaterialPoint {
  if (F.length !== 9 || !(determinant(F) > 0))
    throw new Refusal('a deformation gradient has nine numbers and a determinant above 0')
  const point = new MaterialPoint()
  point.displacementGradient.set(F.map((entry, k) => entry - +(k % 4 === 0)))
  point.volumeChange = volumeChange(point.displacementGradient)
  return point
}

/** All that is elastic, with the volumetric energy. */
export const wholeEnergyOf = (law: MaterialLaw): ElasticLaw => ({
  ...law,
  parts: [...law.parts, ...volumetricLaw(law).parts],
})

/** The exact moduli of a form, as 36 pairs of doubles. What comes from principal stretches has only 16 digits. */
export function exactModuli({ parts, principal }: ElasticLaw, form: Form, point: MaterialPoint): Float64Array {
  if (principal !== undefined) principalResponse(principal)(point, true)
  const graph = new UnroundedGraph()
  const H = matrixOf((i, j) => graph.input(3 * i + j))
  const outputs = graph
    .substitute(invariantDerivatives(graph, parts), [[graph.input(18), volumeChangeOf(graph, H)]])
    .map((output, k) => graph.apply('+', output, graph.constant(principal === undefined ? 0 : point.output[k])))
  const state = { graph, F: plusIdentity(graph, H), tau: matrixOf((i, j) => outputs[1 + VOIGT_INDEX[3 * i + j]]) }
  const moduli = new Float64Array(72)
  const inputs = Float64Array.from([...point.input].flatMap((value) => [value, 0]))
  compileDoubleDouble(FORM_RULES[form].fromSpatial(state, outputs.slice(7)))(inputs, moduli)
  return moduli
}

function usualSteps(precision: Precision): number[] {
  const decades = Array.from({ length: precision === 'double' ? 18 : 36 }, (_, k) => k + 1)
  return [1, ...decades.flatMap((k) => [Number(`3e-${k}`), Number(`1e-${k}`)])]
}

export function tangentErrorsOf(law: MaterialLaw, options: TangentErrorOptions = {}): TangentErrorCurve[] {
  const { form = 'jaumann', precision = 'double', steps = usualSteps(precision) } = options
  if (law.inelastic) throw new Refusal('only an elastic material has numerical tangents')
  if (law.stressFunction) throw new Refusal('a stress function has no exact tangent to compare with')
  const [point, energy] = [pointAt(options.deformationGradient ?? USUAL_GRADIENT), wholeEnergyOf(law)]
  const exact = exactModuli(energy, form, point)
  const size = Math.hypot(...exact)
  elasticResponse(energy)(point, false)
  if (!Number.isFinite(size + point.energy)) throw new Refusal('the material cannot reach this deformation')

  return (options.schemes ?? (Object.keys(SCHEMES) as Scheme[])).map((scheme) => {
    const differences = new Differences(energy, { scheme, form, precision })
    const { width } = differences
    const points = steps.map((step) => {
      const found = differences.moduli(point, step)
      const gaps = Array.from(
        { length: 36 },
        (_, k) => found[width * k] - exact[2 * k] + ((width > 1 ? found[2 * k + 1] : 0) - exact[2 * k + 1]),
      )
      return { step, error: Math.hypot(...gaps) / size }
    })
    return { scheme, points: points.filter(({ error }) => Number.isFinite(error)) }
  })
}
