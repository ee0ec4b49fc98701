// The defaults of Liu, Foo and Zhang (2017), in SI units, and the models that several cases share.
import type { Solution } from '../analysis/solve-in-memory'
import { withParameters } from '../model/parameters'
import type { Project } from '../model/schema/project'
import type { Entry } from './models'

export const SHEAR_MODULUS = 4.3e4
export const PERMITTIVITY = 4.12225e-11
export const ELASTOMER = {
  type: 'gent',
  mu: SHEAR_MODULUS,
  kappa: 4.3e10,
  jm: 115,
  volumetric: 'simo-taylor',
  density: 1000,
  permittivity: PERMITTIVITY,
}

/** The voltage that is 1 when normalized. */
export const unitVoltage = (thickness: number): number => thickness * Math.sqrt(SHEAR_MODULUS / PERMITTIVITY)

/** The in-plane stress over μ of the incompressible Gent film in equibiaxial stretch. */
export const filmStress = (stretch: number): number =>
  (stretch ** 2 - stretch ** -4) / (1 - (2 * stretch ** 2 + stretch ** -4 - 3) / ELASTOMER.jm)

/** A copy of an example's text, with other parameters. */
export function exampleWith(text: string, values: Record<string, number> = {}): Project {
  return withParameters(JSON.parse(text) as Project, values)
}

export function named<C extends 'conditions' | 'materials' | 'sections'>(
  project: Project,
  collection: C,
  name: string,
): Entry<C> {
  return project[collection]!.find((entry) => entry.name === name) as Entry<C>
}

export type Curve = [x: number, y: number][]

export function curveOf({ history }: Solution, x: string, y: string, step?: string): Curve {
  return history.filter((row) => (step ?? row.step) === row.step).map(({ probes }) => [probes[x], probes[y]])
}

function parabolaThrough([[x0, y0], [x1, y1], [x2, y2]]: Curve): { at(x: number): number; vertex: number } {
  const slope = (y1 - y0) / (x1 - x0)
  const bend = ((y2 - y1) / (x2 - x1) - slope) / (x2 - x0)
  return { at: (x) => y0 + (x - x0) * (slope + bend * (x - x1)), vertex: (x0 + x1) / 2 - slope / (2 * bend) }
}

/** The curve's x must rise. */
export function readAt(curve: Curve, x: number): number {
  const next = curve.findIndex(([own]) => own >= x)
  return next < 0 ? NaN : parabolaThrough(curve.slice(Math.max(next - 2, 0))).at(x)
}

/** The maxima and minima of y, in their order. */
export function turningPoints(curve: Curve): Curve {
  return curve.slice(1, -1).flatMap(([, y], k): Curve => {
    if ((y - curve[k][1]) * (curve[k + 2][1] - y) >= 0) return []
    const { at, vertex } = parabolaThrough(curve.slice(k))
    return [[vertex, at(vertex)]]
  })
}
