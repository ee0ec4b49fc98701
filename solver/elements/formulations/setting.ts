import type { CheckedMaterial } from '../../materials/checked-material'
import type { StrainTheory } from '../../materials/laws/compiled-material'
import type { CellType } from '../../mesh/cell-types'
import type { Section } from '../../model/schema/sections'

/** What an element is chosen for. */
export interface Setting {
  readonly section: Section
  readonly type: CellType
  readonly material: CheckedMaterial
  readonly theory: StrainTheory
  /** Whether most of the cells lie in a thin sheet of several layers, in a model with a dielectric. */
  readonly isLaminate: boolean
}

/** Ratios of bulk to shear modulus from which displacement elements lock, by their order. */
export const LOCKING_RATIO = { 1: 45, 2: 1000 }

/** Of the bulk to the shear modulus. Flow has next to no shear stiffness. */
export function stiffnessRatio({ law, moduli }: CheckedMaterial): number {
  return law.inelastic ? Infinity : moduli.bulk / moduli.shear
}

/** Whether the energy has a volumetric part that a field of its own can take over. */
export const hasVolumetricPart = ({ law }: CheckedMaterial): boolean => law.volumetric !== undefined

/** A flow that depends on the volume must see that of the element, since that of a point is not held. */
export function flowsWithVolume(material: CheckedMaterial): boolean {
  const { inelastic } = material.law
  if (!inelastic) return false
  return !hasVolumetricPart(material) || (inelastic.kind === 'plastic' && !!inelastic.isTrueStress)
}
