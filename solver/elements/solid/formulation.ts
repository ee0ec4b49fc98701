import type { CheckedMaterial } from '../../materials/checked-material'
import type { CellType } from '../../mesh/cell-types'
import type { Section } from '../../model/schema/sections'
import { brief, Refusal } from '../../problems'
import { degreeOf, monomialsOf, resolvedBy } from '../../mesh/monomials'
import { fullIntegration, quadratureRule } from '../quadrature'
import type { Formulation } from './solid-data'

/** Ratios of bulk to shear modulus from which displacement elements lock, by their order. */
const LOCKING_RATIO = { 1: 45, 2: 1000 }

/** Quadratic simplices get a constant pressure, which costs them an order of accuracy, so they wait longer. */
const mixedFromRatio = ({ family, order }: CellType): number => (order === 2 && family !== 'hexahedron' ? 100 : 10)

/** Settles how a section's cells of one type are integrated, and says what may go wrong with that. */
export function chooseFormulation(
  section: Section,
  type: CellType,
  material: CheckedMaterial,
): Formulation & { warnings: string[] } {
  const { law, moduli } = material
  const full = fullIntegration(type)
  const gaussPoints = section.gaussPoints ?? full
  const points = quadratureRule(type, gaussPoints).map(({ natural }) => natural)
  const ratio = moduli.bulk / moduli.shear
  const canMix = law.volumetric !== undefined
  if (section.formulation === 'three-field' && !canMix) {
    throw new Refusal(`the energy of "${material.name}" has no volumetric part for three-field elements to treat`, {
      path: ['formulation'],
    })
  }
  const wanted =
    section.formulation === 'automatic' ? ratio >= mixedFromRatio(type) : section.formulation === 'three-field'
  const isModified = section.formulation === 'mean-dilatation'
  const isMixed = isModified || (wanted && canMix)
  const degree = type.family === 'hexahedron' ? type.order - 1 : 0
  const candidates = monomialsOf(type).filter((monomial) => isMixed && degreeOf(monomial) <= degree)

  const warnings: string[] = []
  const isReduced = points.length < quadratureRule(type, full).length
  if (ratio >= LOCKING_RATIO[type.order] && (type.name === 'tet4' || !(isMixed || isReduced))) {
    const remedy =
      type.name === 'tet4'
        ? 'quadratic tetrahedra or hexahedra'
        : canMix
          ? 'the three-field formulation'
          : 'the mean-dilatation formulation'
    warnings.push(
      `${type.name} elements will lock, and be too stiff, with a bulk modulus ${brief(ratio)} times the shear modulus; use ${remedy}`,
    )
  }
  const viscousBulk = (law.branches ?? []).reduce((sum, { kappa }) => sum + kappa, 0)
  if (viscousBulk / moduli.shear >= LOCKING_RATIO[type.order] && !isModified) {
    warnings.push(
      'the bulk modulus of the viscous branches will lock these elements until it relaxes; use the mean-dilatation formulation',
    )
  }
  if (type.name === 'hex8' && gaussPoints.includes(1)) {
    warnings.push('hex8 elements with one Gauss point in a direction have hourglass modes that nothing resists')
  }
  return { gaussPoints, isModified, pressureBasis: resolvedBy(points, candidates), warnings }
}
