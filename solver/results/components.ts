import { cylindricalAxes, type AxialFrame } from '../math/frame'
import { SymmetricEigensystem } from '../math/symmetric-eigensystem'
import { project, VOIGT_PAIRS, vonMises } from '../math/tensor'
import { dot, norm, vectorAt, type Vector } from '../math/vector'
import { componentLabels, CYLINDRICAL_COMPONENTS, FIELDS, type FieldName } from '../model/fields'
import { Refusal } from '../problems'

/** Where the values of a field stand, which their cylindrical components depend on. */
export interface Placement {
  frame: AxialFrame
  /** Undeformed for a displacement, deformed for the other fields, which live in the deformed body. */
  positionOf(index: number): Vector
}

/** One number from the values of item `index`. */
export type ComponentReader = (values: ArrayLike<number>, index: number) => number

const CARTESIAN = ['xx', 'yy', 'zz', 'xy', 'yz', 'xz']
const PRINCIPAL = ['max-principal', 'mid-principal', 'min-principal']
const CYLINDRICAL = Object.keys(CYLINDRICAL_COMPONENTS)

export const needsPlacement = (component: string): boolean => CYLINDRICAL.includes(component)

export function componentReader(
  field: FieldName,
  width: number,
  component: string | undefined,
  placement: Placement,
): ComponentReader {
  const names = Object.keys(componentLabels(field, width))
  const name = component ?? names[0]
  if (!names.includes(name)) {
    throw new Refusal(`${field} has no component "${name}"; it has ${names.join(', ')}`, { path: ['component'] })
  }
  const entry =
    (k: number): ComponentReader =>
    (values, index) =>
      values[width * index + k]
  const axesAt = (index: number): readonly Vector[] => cylindricalAxes(placement.frame, placement.positionOf(index))
  const { shape } = FIELDS[field]
  if (shape === 'vector') {
    if (name === 'magnitude') return (values, index) => norm(vectorAt(values, index))
    if (!needsPlacement(name)) return entry('xyz'.indexOf(name))
    const axis = CYLINDRICAL.indexOf(name)
    return (values, index) => dot(vectorAt(values, index), axesAt(index)[axis])
  }
  if (shape !== 'tensor') return entry(names.indexOf(name))
  if (CARTESIAN.includes(name)) return entry(CARTESIAN.indexOf(name))
  if (name === 'von-mises') return (values, index) => vonMises(values, 6 * index)
  if (name === 'pressure')
    return (values, index) => -(values[6 * index] + values[6 * index + 1] + values[6 * index + 2]) / 3
  if (name === 'triaxiality') {
    // Mean over von Mises stress, and 0 where there is no shear to divide by.
    return (values, index) => {
      const mises = vonMises(values, 6 * index)
      return mises === 0 ? 0 : (values[6 * index] + values[6 * index + 1] + values[6 * index + 2]) / (3 * mises)
    }
  }
  if (PRINCIPAL.includes(name)) {
    const [principal, rank] = [new SymmetricEigensystem(), PRINCIPAL.indexOf(name)]
    return (values, index) => {
      principal.decompose(values, 6 * index)
      return principal.values[rank]
    }
  }
  const [i, j] = VOIGT_PAIRS[CYLINDRICAL.indexOf(name)]
  return (values, index) => {
    const axes = axesAt(index)
    return project(values, 6 * index, axes[i], axes[j])
  }
}

/** The placement of values at points. `displacement` is left out at small strain, where the body keeps its shape. */
export function pointPlacement(
  field: FieldName,
  frame: AxialFrame,
  coordinates: Float64Array,
  displacement?: ArrayLike<number>,
): Placement {
  const moved = field === 'displacement' ? undefined : displacement
  const at = (k: number): number => coordinates[k] + (moved ? moved[k] : 0)
  return { frame, positionOf: (point) => [at(3 * point), at(3 * point + 1), at(3 * point + 2)] }
}
