import { compile } from '../../math/expression/compile'
import { ExpressionGraph } from '../../math/expression/graph'
import type { Expression } from '../../math/expression/parse'
import { smallStrain } from '../../math/strain'
import { volumeChange } from '../../math/tensor'
import { Differences } from '../differences/differences'
import type { NumericalTangent } from '../differences/settings'
import { volumetricLaw } from '../differences/stress-programs'
import { inelasticHistorySize, inelasticResponse } from '../inelastic/inelastic-response'
import { usesAxes, type MaterialLaw } from '../material'
import { elasticResponse } from './elastic-response'
import type { Medium } from '../media/medium'
import { electricResponse } from './electric-response'
import { MaterialPoint, type Response } from './point'
import { workOf } from './stress-function'
import { viscousHistorySize, viscousResponse } from './viscous-response'

export type StrainTheory = 'finite' | 'small'

/** The numbers that a point of the material remembers. */
export function historySizeOf({ branches = [], inelastic }: MaterialLaw): number {
  if (inelastic) return inelasticHistorySize(inelastic)
  return branches.length && viscousHistorySize(branches)
}

/** A material ready to evaluate. Its volumetric energy U is kept apart, for the elements to add in their own way. */
export class CompiledMaterial {
  /** The response without U. */
  readonly respond: Response
  /** U, U′ (the mean stress) and U″, as `evaluateVolumetric` left them. */
  readonly volumetric = new Float64Array(3)
  readonly evaluateVolumetric: (volumeChange: number) => void
  readonly finite: boolean
  readonly isIncompressible: boolean
  private readonly volumetricDifferences?: Differences

  constructor(law: MaterialLaw, theory: StrainTheory, medium?: Medium) {
    this.finite = theory === 'finite'
    this.isIncompressible = law.isIncompressible === true
    // The first sets the point's outputs, and the others add to them.
    const responses = [mainResponse(law, this.finite)]
    if (law.branches?.length) responses.push(viscousResponse(law.branches, this.finite))
    if (law.electric !== undefined) responses.push(electricResponse(law.electric))
    this.respond = responses.reduce((first, second) => (point, withTangent) => {
      first(point, withTangent)
      second(point, withTangent)
    })
    this.evaluateVolumetric = medium?.evaluateVolumetric
      ? (volumeChange) => medium.evaluateVolumetric!(volumeChange, this.volumetric)
      : compileVolumetric(law.volumetric ?? 0, this.volumetric, this.finite)
    if (law.tangent && !law.medium && law.volumetric && this.finite)
      this.volumetricDifferences = new Differences(volumetricLaw(law), law.tangent)
  }

  /** Sets the point's volume change from its displacement gradient. */
  measureVolume(point: MaterialPoint): void {
    const H = point.displacementGradient
    point.volumeChange = this.finite ? volumeChange(H) : H[0] + H[4] + H[8]
  }

  /** Adds a mean stress (positive in tension) that changes with J at the rate `bulkModulus`. */
  addMeanStress(point: MaterialPoint, meanStress: number, bulkModulus: number, withTangent: boolean): void {
    const { stress, tangent } = point
    const J = this.finite ? 1 + point.volumeChange : 1
    for (let i = 0; i < 3; i++) stress[i] += J * meanStress
    if (!withTangent) return
    // c = J (p + J dp/dJ) 1 ⊗ 1 − 2 J p I; the terms in p come from the change of geometry.
    const convected = this.finite ? J * meanStress : 0
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) tangent[6 * i + j] += convected + J * J * bulkModulus
      tangent[7 * i] -= 2 * convected
      tangent[7 * (i + 3)] -= convected
    }
  }

  /** The whole response, with U taken at the point's own volume. */
  respondInFull(point: MaterialPoint, withTangent: boolean): void {
    this.respond(point, withTangent)
    this.evaluateVolumetric(point.volumeChange)
    point.energy += this.volumetric[0]
    this.addMeanStress(point, this.volumetric[1], this.volumetric[2], withTangent && !this.volumetricDifferences)
    if (withTangent) this.volumetricDifferences?.addTo(point)
  }
}

function mainResponse(law: MaterialLaw, finite: boolean): Response {
  if (law.inelastic) return inelasticResponse(law.inelastic, finite)
  const response = law.tangent || law.stressFunction ? numericalResponse(law) : elasticResponse(law)
  return finite ? response : linearize(response, usesAxes(law))
}

const FOR_STRESS_FUNCTIONS: NumericalTangent = { scheme: 'central-2', form: 'jaumann', precision: 'double' }

function numericalResponse(law: MaterialLaw): Response {
  const respond = elasticResponse(law)
  const differences = new Differences(law, law.tangent ?? FOR_STRESS_FUNCTIONS)
  const work = law.stressFunction && workOf(law.stressFunction)
  return (point, withTangent) => {
    respond(point, false)
    if (work) point.energy += work(point)
    if (!withTangent) return
    point.tangent.fill(0)
    differences.addTo(point)
  }
}

/** Hooke's law with the moduli that the response has in the undeformed state. */
function linearize(response: Response, anisotropic: boolean): Response {
  const undeformed = new MaterialPoint()
  const strain = new Float64Array(6)
  response(undeformed, true)
  return (point, withTangent) => {
    if (anisotropic) {
      undeformed.axes.set(point.axes)
      response(undeformed, true)
    }
    smallStrain(point.displacementGradient, strain)
    for (let k = 3; k < 6; k++) strain[k] *= 2
    let work = 0
    for (let i = 0; i < 6; i++) {
      let stress = 0
      for (let j = 0; j < 6; j++) stress += undeformed.tangent[6 * i + j] * strain[j]
      point.stress[i] = stress
      work += stress * strain[i]
    }
    point.energy = work / 2
    if (withTangent) point.tangent.set(undeformed.tangent)
  }
}

function compileVolumetric(expression: Expression, outputs: Float64Array, finite: boolean): (v: number) => void {
  const graph = new ExpressionGraph()
  const v = graph.input(0)
  let energy = graph.build(expression, () => v)
  if (!finite) {
    const [kappa] = graph.substitute([graph.derivative(graph.derivative(energy, v), v)], [[v, graph.zero]])
    energy = graph.formula('kappa / 2 * v^2', { kappa, v })
  }
  const meanStress = graph.derivative(energy, v)
  const compiled = compile([energy, meanStress, graph.derivative(meanStress, v)])
  const input = new Float64Array(1)
  return (value) => {
    input[0] = value
    compiled(input, outputs)
  }
}
