import type { CheckedMaterial } from '../../materials/checked-material'
import { flowStress } from '../../materials/inelastic/inelastic-response'
import type { CellType } from '../../mesh/cell-types'
import type { Section } from '../../model/schema/sections'
import { brief, Refusal } from '../../problems'
import { degreeOf, monomialsOf, resolvedBy } from '../../mesh/monomials'
import { fullIntegration, quadratureRule } from '../quadrature'
import { BENDING_MODES, DILATION_MODES } from './incompatible-modes'
import type { Formulation, SpecialElement } from './solid-data'

/** Ratios of bulk to shear modulus from which displacement elements lock, by their order. */
const LOCKING_RATIO = { 1: 45, 2: 1000 }

/** Quadratic simplices get a constant pressure, which costs them an order of accuracy, so they wait longer. */
const mixedFromRatio = ({ family, order }: CellType): number => (order === 2 && family !== 'hexahedron' ? 100 : 10)

/** A material that flows gets hourglass springs of its secant modulus at this strain. Elastic ones would carry the load. */
const TYPICAL_FLOW = 0.2

function specialKind(
  { formulation, gaussPoints }: Section,
  type: CellType,
  { law }: CheckedMaterial,
): SpecialElement['kind'] | undefined {
  if (formulation === 'incompatible-modes' || formulation === 'reduced' || formulation === 'membrane')
    return formulation
  const suitsModes = law.inelastic && law.electric === undefined && type.name === 'hex8' && !gaussPoints?.includes(1)
  return formulation === 'automatic' && suitsModes ? 'incompatible-modes' : undefined
}

function specialFormulation(
  kind: SpecialElement['kind'],
  section: Section,
  type: CellType,
  material: CheckedMaterial,
): Formulation {
  const { law, moduli, name } = material
  const path = ['formulation']
  const cells = kind === 'membrane' ? ['hex8', 'wedge6'] : ['hex8']
  if (!cells.includes(type.name))
    throw new Refusal(`"${kind}" is for ${cells.join(' and ')} elements, not ${type.name}`, { path })
  if (law.electric !== undefined) throw new Refusal(`"${kind}" is not for a dielectric such as "${name}"`, { path })
  const plain = { pressureBasis: [], isModified: false }
  if (kind === 'incompatible-modes') {
    const { gaussPoints = [2, 2, 2] } = section
    if (gaussPoints.includes(1))
      throw new Refusal('incompatible modes need two or more in each direction', { path: ['gaussPoints'] })
    const keepsVolume =
      law.inelastic || moduli.bulk / moduli.shear >= LOCKING_RATIO[1] || law.branches?.some(({ kappa }) => kappa > 0)
    return { ...plain, gaussPoints, special: { kind, modeCount: BENDING_MODES + (keepsVolume ? DILATION_MODES : 0) } }
  }
  if (section.gaussPoints)
    throw new Refusal(`"${kind}" elements have their own; leave this out`, { path: ['gaussPoints'] })
  const youngsModulus = (9 * moduli.bulk * moduli.shear) / (3 * moduli.bulk + moduli.shear)
  const secant = law.inelastic ? flowStress(law.inelastic, TYPICAL_FLOW) / TYPICAL_FLOW : Infinity
  const special = { kind, modulus: Math.min(youngsModulus, secant) }
  return { ...plain, gaussPoints: kind === 'reduced' ? [1, 1, 1] : [2, 2, 1], special }
}

/** Settles how a section's cells of one type are integrated, and says what may go wrong with that. */
export function chooseFormulation(
  section: Section,
  type: CellType,
  material: CheckedMaterial,
): Formulation & { warnings: string[] } {
  const kind = specialKind(section, type, material)
  if (kind) return { ...specialFormulation(kind, section, type, material), warnings: [] }
  const { law, moduli } = material
  const full = fullIntegration(type)
  const gaussPoints = section.gaussPoints ?? full
  const points = quadratureRule(type, gaussPoints).map(({ natural }) => natural)
  // Flow has next to no shear stiffness.
  const ratio = law.inelastic ? Infinity : moduli.bulk / moduli.shear
  const canMix = law.volumetric !== undefined
  if (section.formulation === 'three-field' && !canMix) {
    throw new Refusal(`the energy of "${material.name}" has no volumetric part for three-field elements to treat`, {
      path: ['formulation'],
    })
  }
  const wanted =
    section.formulation === 'automatic' ? ratio >= mixedFromRatio(type) : section.formulation === 'three-field'
  // A flow that depends on the volume must see that of the element, since that of a point is not held.
  const flowsWithVolume =
    law.inelastic !== undefined && (!canMix || (law.inelastic.kind === 'plastic' && !!law.inelastic.isTrueStress))
  const isModified = section.formulation === 'mean-dilatation' || (wanted && flowsWithVolume)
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
    const when = law.inelastic
      ? 'once the material flows'
      : `with a bulk modulus ${brief(ratio)} times the shear modulus`
    warnings.push(`${type.name} elements will lock, and be too stiff, ${when}; use ${remedy}`)
  }
  const viscousBulk = (law.branches ?? []).reduce((sum, { kappa }) => sum + kappa, 0)
  if (viscousBulk / moduli.shear >= LOCKING_RATIO[type.order] && !isModified) {
    warnings.push(
      'the bulk modulus of the viscous branches will lock these elements until it relaxes; use the mean-dilatation formulation',
    )
  }
  if (type.name === 'hex8' && gaussPoints.includes(1)) {
    warnings.push(
      'hex8 elements with one Gauss point in a direction have hourglass modes that nothing resists; use the reduced formulation',
    )
  }
  return { gaussPoints, isModified, pressureBasis: resolvedBy(points, candidates), warnings }
}
