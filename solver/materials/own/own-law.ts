import { compile } from '../../math/expression/compile'
import { substituted } from '../../math/expression/evaluate'
import { ExpressionGraph } from '../../math/expression/graph'
import { parseExpression, type Expression } from '../../math/expression/parse'
import { largestMagnitude } from '../../math/vector'
import { brief, Refusal } from '../../problems'
import { energyOf, sumOf } from '../hyperelastic'
import { initialModuli, responseNearRest } from '../initial-moduli'
import type { MaterialLaw, Remark } from '../material'
import type { SplitEnergy } from './split'

/** U′ and U″ at J = 1. */
function slopesAtRest(volumetric: Expression): Float64Array {
  const graph = new ExpressionGraph()
  const v = graph.input(0)
  const slope = graph.derivative(
    graph.build(volumetric, () => v),
    v,
  )
  const slopes = new Float64Array(2)
  compile([slope, graph.derivative(slope, v)])(Float64Array.of(0), slopes)
  return slopes
}

function withSummand(law: MaterialLaw, energy: Expression): MaterialLaw {
  return energy === 0 ? law : { ...law, parts: [...law.parts, { energy }] }
}

const timesLogJ = (factor: number): Expression => factor && energyOf('factor * log(J)', { factor })

/** Where the terms in J go. Elements expect a volumetric energy that is stiff, and free of stress at J = 1. */
function withVolumeTerms(law: MaterialLaw, ofVolume: Expression): MaterialLaw {
  if (law.isIncompressible) {
    // At J = 1 any pressure will do. This one leaves the undeformed material free of stress.
    const [xx, yy, zz] = responseNearRest(law).stress
    return withSummand(law, timesLogJ(-(xx + yy + zz) / 3))
  }
  if (!resistsVolume(ofVolume))
    return withSummand(law, ofVolume && substituted(ofVolume, () => parseExpression('J - 1')))
  const [slope] = slopesAtRest(ofVolume)
  const volumetric = sumOf([law.volumetric ?? 0, ofVolume, energyOf('-slope * log1p(v)', { slope })])
  return { ...withSummand(law, timesLogJ(slope)), volumetric }
}

const TRIAL_STRAIN = [1, 0.31, -0.23, 0.31, -0.57, 0.43, -0.23, 0.43, 0.19]

/** Whether the stiffness jumps at rest, as that of a fibre that takes only tension. */
function hasKink(law: MaterialLaw): boolean {
  const [ahead, behind] = [1e-8, -1e-8].map(
    (size) =>
      responseNearRest(
        law,
        TRIAL_STRAIN.map((strain) => size * strain),
      ).tangent,
  )
  return !(largestMagnitude(ahead.map((entry, k) => entry - behind[k])) <= 1e-4 * largestMagnitude(ahead))
}

/** The largest stress in the undeformed state, unless it is mere round-off. */
function stressAtRest(law: MaterialLaw): number {
  const { stress, tangent } = responseNearRest(law)
  const largest = largestMagnitude(stress)
  return largest > 1e-8 * Math.abs(tangent[21]) + 1e-14 * largestMagnitude(tangent) ? largest : 0
}

/** Completes a law with a user's energy, and checks that it can stand at rest. */
export function ownLaw(start: MaterialLaw, { ofVolume, ...elastic }: SplitEnergy): MaterialLaw {
  const law = withVolumeTerms({ ...start, ...elastic }, ofVolume)
  const { output } = responseNearRest(law)
  const broken = output.findIndex((value) => !Number.isFinite(value))
  if (broken >= 0) {
    const what = broken === 0 ? 'value' : broken < 7 ? 'stress' : 'stiffness'
    throw new Refusal(`has no finite ${what} in the undeformed state; look for a root, logarithm or division of 0`)
  }
  const { shear, bulk } = initialModuli(law)
  if (shear > 0 && !(bulk > 1e-6 * shear))
    throw new Refusal('nothing resists a change of volume; add a term in J, give κ, or choose exactly incompressible')
  const pieces = [
    { ...law, volumetric: 0 },
    { ...start, parts: [], volumetric: law.volumetric },
  ]
  // Energy counts from the undeformed state, also if the user has left out the 3 of I1 − 3.
  const fromRest = withSummand(law, -output[0])
  return { ...fromRest, linearizable: !stressAtRest(law) && !pieces.some(hasKink) }
}

export function remarksOn(law: MaterialLaw, path: string[]): Remark[] {
  const stress = stressAtRest(law)
  const message = `gives a stress of ${brief(stress)} in the undeformed state, so the body will deform under no load`
  return stress ? [{ path, message }] : []
}

/** Whether these terms have a bulk modulus of their own. */
export function resistsVolume(ofVolume: Expression): boolean {
  const [slope, curvature] = slopesAtRest(ofVolume)
  return curvature + slope > 0.02 * Math.abs(slope)
}
