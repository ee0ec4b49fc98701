import { cylindricalAxes, type AxialFrame } from '../math/frame'
import { SymmetricEigensystem } from '../math/symmetric-eigensystem'
import { project, VOIGT_PAIRS, vonMises } from '../math/tensor'
import { dot, vectorAt } from '../math/vector'
import { pointPlacement } from './components'
import type { Frame } from './frame'

export interface DerivedArray {
  name: string
  /** A label for each value of a point. */
  components: string[]
  values: Float32Array
}

export interface Presentation {
  coordinates: Float64Array
  isFinite: boolean
  /** Cylindrical components are given where the model has a cylindrical frame. */
  frame?: AxialFrame
}

/** What a ParaView user would otherwise have to work out from the stress and the displacement. */
export function derivedArrays({ points, mode }: Frame, { coordinates, isFinite, frame }: Presentation): DerivedArray[] {
  const [stress, displacement] = [points.stress!, points.displacement!]
  const count = coordinates.length / 3
  const arrays: DerivedArray[] = []
  const add = (name: string, components: string[]): Float32Array => {
    arrays.push({ name, components, values: new Float32Array(components.length * count) })
    return arrays.at(-1)!.values
  }
  const [mises, pressure] = [add('von_mises', ['']), add('pressure', [''])]
  const principals = add('principal_stress', ['max', 'mid', 'min'])
  const principal = new SymmetricEigensystem()
  for (let p = 0; p < count; p++) {
    mises[p] = vonMises(stress, 6 * p)
    pressure[p] = -(stress[6 * p] + stress[6 * p + 1] + stress[6 * p + 2]) / 3
    principal.decompose(stress, 6 * p)
    for (let k = 0; k < 3; k++) principals[3 * p + k] = principal.values[k]
  }
  if (!frame) return arrays

  const motion = add('displacement_cylindrical', ['R', 'T', 'Z'])
  const turned = add('stress_cylindrical', ['RR', 'TT', 'ZZ', 'RT', 'TZ', 'RZ'])
  const { positionOf } = pointPlacement('stress', frame, coordinates, isFinite && !mode ? displacement : undefined)
  for (let p = 0; p < count; p++) {
    const undeformed = cylindricalAxes(frame, vectorAt(coordinates, p))
    for (let k = 0; k < 3; k++) motion[3 * p + k] = dot(vectorAt(displacement, p), undeformed[k])
    const axes = cylindricalAxes(frame, positionOf(p))
    for (let k = 0; k < 6; k++)
      turned[6 * p + k] = project(stress, 6 * p, axes[VOIGT_PAIRS[k][0]], axes[VOIGT_PAIRS[k][1]])
  }
  return arrays
}
