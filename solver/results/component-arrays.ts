// One component of a field at every point or cell, quickly enough to follow a slider.
import { cylindricalAxes, type AxialFrame } from '../math/frame'
import { project, VOIGT_PAIRS } from '../math/tensor'
import { normalize, vectorAt } from '../math/vector'
import type { Mesh } from '../mesh/mesh'
import { CYLINDRICAL_COMPONENTS, FIELDS, type FieldName } from '../model/fields'
import { componentReader, needsPlacement, type ComponentReader } from './components'

type Values = Float32Array | Float64Array

export interface Places {
  frame: AxialFrame
  /** Needed only for cylindrical components. */
  positions: Values
}

const PRINCIPAL = ['max-principal', 'min-principal', 'mid-principal']

/** Whether no mirror or rotation changes a component. */
export const isInvariant = (component: string): boolean =>
  ['magnitude', 'von-mises', 'pressure', 'triaxiality', 'value', ...PRINCIPAL].includes(component) ||
  component.startsWith('family-')

/** Smith (1961). At repeated values it keeps half the digits, which is all that single precision holds. */
function principalReader(root: number): ComponentReader {
  return (s, index) => {
    const at = 6 * index
    const mean = (s[at] + s[at + 1] + s[at + 2]) / 3
    const a = s[at] - mean
    const b = s[at + 1] - mean
    const c = s[at + 2] - mean
    const d = s[at + 3]
    const e = s[at + 4]
    const f = s[at + 5]
    const size = Math.sqrt((a * a + b * b + c * c + 2 * (d * d + e * e + f * f)) / 6)
    if (size < 1e-100) return mean
    const det = a * b * c + 2 * d * e * f - a * e * e - b * f * f - c * d * d
    const angle = Math.acos(Math.max(-1, Math.min(1, det / (2 * size * size * size))))
    return mean + 2 * size * Math.cos((angle + 2 * Math.PI * root) / 3)
  }
}

function cylindricalReader(isTensor: boolean, component: string, { frame, positions }: Places): ComponentReader {
  const [i, j] = VOIGT_PAIRS[Object.keys(CYLINDRICAL_COMPONENTS).indexOf(component)]
  const axes = [new Float64Array(3), new Float64Array(3), Float64Array.from(normalize(frame.axis))]
  const [radial, hoop, axial] = axes
  const origin = Float64Array.from(frame.origin)
  return (values, index) => {
    let along = 0
    for (let k = 0; k < 3; k++) along += (radial[k] = positions[3 * index + k] - origin[k]) * axial[k]
    for (let k = 0; k < 3; k++) radial[k] -= along * axial[k]
    const radius = Math.sqrt(radial[0] * radial[0] + radial[1] * radial[1] + radial[2] * radial[2])
    if (radius > 1e-8 * Math.abs(along)) for (let k = 0; k < 3; k++) radial[k] /= radius
    else radial.set(cylindricalAxes(frame, vectorAt(positions, index))[0])
    hoop[0] = axial[1] * radial[2] - axial[2] * radial[1]
    hoop[1] = axial[2] * radial[0] - axial[0] * radial[2]
    hoop[2] = axial[0] * radial[1] - axial[1] * radial[0]
    if (isTensor) return project(values, 6 * index, axes[i], axes[j])
    return values[3 * index] * axes[i][0] + values[3 * index + 1] * axes[i][1] + values[3 * index + 2] * axes[i][2]
  }
}

export function componentArray(
  field: FieldName,
  width: number,
  component: string,
  values: Values,
  places: Places,
): Float32Array {
  // This one also refuses a component that the field lacks.
  let read = componentReader(field, width, component, { ...places, positionOf: (k) => vectorAt(places.positions, k) })
  if (PRINCIPAL.includes(component)) read = principalReader(PRINCIPAL.indexOf(component))
  if (needsPlacement(component)) read = cylindricalReader(FIELDS[field].shape === 'tensor', component, places)
  const result = new Float32Array(values.length / width)
  for (let index = 0; index < result.length; index++) result[index] = read(values, index)
  return result
}

/** The mean of each cell's nodes. */
export function cellCentres({ cellStart, cellNodes }: Mesh, positions: Values): Float64Array {
  const centres = new Float64Array(3 * (cellStart.length - 1))
  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    const share = 1 / (cellStart[cell + 1] - cellStart[cell])
    for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) {
      for (let i = 0; i < 3; i++) centres[3 * cell + i] += share * positions[3 * cellNodes[k] + i]
    }
  }
  return centres
}
