import type { Vector } from '../../math/vector'
import type { CellName } from '../../model/schema/meshes'
import { Refusal } from '../../problems'
import { fullIntegration } from '../quadrature'
import type { Formulation } from '../solid/solid-data'
import type { Setting } from './setting'

/** What is wrong with the material for an element, if anything. */
export type Objection = (setting: Setting) => string | undefined

/** An element of the catalogue. */
export interface Entry {
  /** By default, all. */
  readonly cells?: readonly CellName[]
  readonly isNotForRings?: boolean
  readonly isForSmallStrain?: boolean
  readonly objection?: Objection
  build(setting: Setting): Formulation
}

export const ifIncompressible: Objection = ({ material, section }) =>
  material.law.isIncompressible && section.plane !== 'stress' ? 'is exactly incompressible' : undefined
export const ifDielectric: Objection = ({ material }) =>
  material.law.electric === undefined ? undefined : 'is a dielectric'
export const either =
  (...objections: Objection[]): Objection =>
  (setting) =>
    objections.map((objection) => objection(setting)).find(Boolean)

export const pointsOf = ({ section, type }: Setting, usual = fullIntegration(type)): Vector =>
  section.gaussPoints ?? usual

export function ownPoints({ section }: Setting, points: Vector): Vector {
  if (!section.gaussPoints) return points
  throw new Refusal(`"${section.formulation}" elements have their own; leave this out`, { path: ['gaussPoints'] })
}

export function pointsForModes(setting: Setting, least: number, usual: Vector): Vector {
  const points = pointsOf(setting, usual)
  if (Math.min(...points) >= least) return points
  throw new Refusal(`these elements need ${least} or more in each direction`, { path: ['gaussPoints'] })
}
