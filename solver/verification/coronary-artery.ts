import type { Project } from '../model/schema/project'
import { twoFamilies } from './artery-ring'
import { oneBody, rollers, type Entry } from './models'
import type { Discretization } from './standard-models'

/** Yosibash and Priel (2011), Table II, in mm and kPa. */
const WALL = [
  { name: 'media', thickness: 3.8103 - 3.317, mu: 54, fibres: twoFamilies(10, 0.64, 3.54) },
  { name: 'adventitia', thickness: 4.057 - 3.8103, mu: 5.4, fibres: twoFamilies(40, 5.1, 15.4) },
]

export interface Coronary {
  layers: 1 | 2
  /** D₁, per MPa. */
  compliance?: number
  invariants?: 'isochoric' | 'full'
  /** Otherwise it is a slice of a long tube. */
  isClamped: boolean
  angle: number
  /** Around, along, and through each layer. */
  divisions: [number, number, number]
  /** Along the axis, from the clamp. */
  grading?: number
}

/** Half of the artery at 13.3 kPa. The probes `inner`, `outer`, `innerHoop` and `outerHoop` are at mid-length. */
export function coronaryArtery(artery: Coronary, { cell, ...section }: Discretization): Project {
  const { compliance = 0.01, invariants = 'isochoric', isClamped, angle, divisions, grading } = artery
  const wall = WALL.slice(0, artery.layers)
  const radii = { inner: 3.317, outer: wall.reduce((radius, { thickness }) => radius + thickness, 3.317) }
  const length = isClamped ? 10 : 0.5
  const layers = wall.map(({ name, thickness }) => ({ name, thickness, divisions: divisions[2] }))
  const counts = { hoopDivisions: divisions[0], axialDivisions: divisions[1], axialGrading: grading }
  const tissue = { type: 'holzapfel-gasser-ogden', kappa: 2000 / compliance, invariants, tensionTest: 'stretch' }
  return oneBody({ type: 'tube', innerRadius: radii.inner, length, angle, layers, ...counts, cell }, tissue, {
    frames: [{ name: 'vessel', type: 'cylindrical' }],
    materials: wall.map(({ name, mu, fibres }) => ({ name, ...tissue, mu, fibres })),
    sections: wall.map(({ name }) => ({ name, on: `body.${name}`, material: name, frame: 'vessel', ...section })),
    conditions: [
      ...rollers('start', 'end', 'zMax'),
      { name: 'end', type: isClamped ? 'fixed' : 'symmetry', on: 'body.zMin' },
      { name: 'blood', type: 'pressure', on: 'body.inner', value: 13.3 },
    ],
    probes: [
      ...Object.entries(radii).flatMap(([name, radius]): Entry<'probes'>[] => [
        { name, type: 'displacement', component: 'radial', at: [radius, 0, length] },
        { name: `${name}Hoop`, type: 'stress', component: 'hoop', at: [radius, 0, length] },
      ]),
      { name: 'volume', type: 'volume' },
      {
        name: 'swelling',
        type: 'expression',
        value: `volume / ${(Math.PI * angle * length * (radii.outer ** 2 - radii.inner ** 2)) / 360} - 1`,
      },
    ],
    solver: { stability: 'never' },
  })
}
