import { isSimplex } from '../../mesh/cell-types'
import type { FormulationName } from '../../model/schema/sections'
import { brief, Refusal } from '../../problems'
import { fullIntegration, quadratureRule } from '../quadrature'
import type { Formulation } from '../solid/solid-data'
import { isHierarchical } from '../space/basis'
import { automaticChoice } from './automatic'
import { brickWarnings } from './bricks'
import { CATALOGUE } from './catalogue'
import { mediumObjection, storageTraits } from './media'
import { hasVolumetricPart, LOCKING_RATIO, stiffnessRatio, type Setting } from './setting'

export interface Choice {
  readonly name: FormulationName
  /** If the choice was automatic. */
  readonly reason?: string
  readonly formulation: Formulation
  readonly warnings: string[]
}

const OWN_FIELDS = [
  ['order', 'hierarchical'],
  ['thicknessDirection', 'solid-shell'],
  ['hourglass', 'equivalent-element'],
] as const

/** Elements in which each point keeps its own volume. */
const POINTWISE = [undefined, 'smoothed', 'solid-shell', 'fibre-rotation']

function objectionTo(name: FormulationName, setting: Setting): string | undefined {
  const { cells, objection, isForSmallStrain, isNotForRings } = CATALOGUE[name]
  const { type, material, section } = setting
  if (cells && !cells.includes(type.name)) return `"${name}" is for ${cells.join(', ')} elements, not ${type.name}`
  if (section.plane === 'stress' && name !== 'displacement')
    return `"${name}" is not for plane stress, which cannot lock`
  if (section.plane === 'axisymmetric' && isNotForRings) return `"${name}" is not for axisymmetric bodies`
  if (setting.theory === 'finite' && isForSmallStrain) return `"${name}" is for small strain`
  const trouble = objection?.(setting) ?? mediumObjection(name, setting)
  return trouble && `"${name}" is not for ${type.name} elements of "${material.name}", which ${trouble}`
}

function planeTraits({ section, type }: Setting): Partial<Formulation> {
  const { plane = 'strain', thickness = 1 } = section
  const given = (['plane', 'thickness'] as const).find((field) => section[field] !== undefined)
  if (type.dimension === 3) {
    if (given) throw new Refusal(`is for 2D cells, not ${type.name}; leave it out`, { path: [given] })
    return {}
  }
  if (plane !== 'axisymmetric')
    return { depth: thickness, ...(plane === 'stress' && { special: { kind: 'plane-stress' } }) }
  if (section.thickness === undefined) return { depth: 'revolved' }
  throw new Refusal('an axisymmetric body is the whole ring; leave this out', { path: ['thickness'] })
}

function warningsOf({ mixed, gaussPoints, special, enrichment }: Formulation, setting: Setting): string[] {
  const { type, material } = setting
  const { law, moduli } = material
  const warnings: string[] = []
  const ratio = stiffnessRatio(material)
  const isLinearSimplex = isSimplex(type) && type.order === 1
  const isPlain =
    special?.kind === 'smoothed'
      ? !enrichment && !special.volumeOver && ['cell', 'face'].includes(special.over)
      : !special
  if (!isPlain && special?.kind !== 'plane-stress') return warnings
  const order = isHierarchical(enrichment) ? enrichment : type.order
  const isReduced = quadratureRule(type, gaussPoints).length < quadratureRule(type, fullIntegration(type)).length
  const isCured = isLinearSimplex ? enrichment : mixed || (isReduced && !enrichment) || order > 5
  // A gel changes its volume freely, but for its first moments.
  if (ratio >= LOCKING_RATIO[order === 1 ? 1 : 2] && isPlain && !isCured && law.medium?.kind !== 'swelling') {
    const remedy = isHierarchical(enrichment)
      ? 'an order of 6 or more'
      : isLinearSimplex
        ? 'the mini formulation, or quadratic cells'
        : `the ${hasVolumetricPart(material) ? 'three-field' : 'mean-dilatation'} formulation`
    const when = law.inelastic
      ? 'once the material flows'
      : `with a bulk modulus ${brief(ratio)} times the shear modulus`
    warnings.push(
      `${isHierarchical(enrichment) ? `order ${order}` : type.name} elements will lock, and be too stiff, ${when}; use ${remedy}`,
    )
  }
  if (enrichment === 'bubble' && type.name === 'tet10' && ratio >= LOCKING_RATIO[1])
    warnings.push(
      'one bubble leaves the pressure in tetrahedra noisy, however fine the mesh; use face-bubbles or cubic',
    )
  const viscousBulk = (law.branches ?? []).reduce((sum, { kappa }) => sum + kappa, 0)
  if (viscousBulk / moduli.shear >= LOCKING_RATIO[type.order] && isPlain && !mixed?.isModified && order < 4) {
    warnings.push(
      'the bulk modulus of the viscous branches will lock these elements until it relaxes; use the mean-dilatation formulation',
    )
  }
  if ((type.name === 'hex8' || type.name === 'quad4') && gaussPoints.slice(0, type.dimension).includes(1)) {
    const remedy = type.name === 'hex8' ? 'the reduced formulation' : 'two'
    warnings.push(
      `${type.name} elements with one Gauss point in a direction have hourglass modes that nothing resists; use ${remedy}`,
    )
  }
  return warnings
}

/** Settles the element for a section's cells of one type, and says what may go wrong with it. */
export function chooseFormulation(setting: Setting): Choice {
  const { section } = setting
  const traits = planeTraits(setting)
  const { name, reason } =
    section.formulation === 'automatic' ? automaticChoice(setting) : { name: section.formulation, reason: undefined }
  const objection = objectionTo(name, setting)
  if (objection) {
    const others = (Object.keys(CATALOGUE) as FormulationName[]).filter((other) => !objectionTo(other, setting))
    throw new Refusal(`${objection}; these would work: ${others.join(', ')}`, { path: ['formulation'] })
  }
  for (const [field, owner] of OWN_FIELDS) {
    if (section[field] !== undefined && name !== owner)
      throw new Refusal(`is for the ${owner} formulation; choose that, or leave this out`, { path: [field] })
  }
  const built = { ...CATALOGUE[name].build(setting), ...traits }
  const { material } = setting
  const isPointwise =
    !built.mixed &&
    POINTWISE.includes(built.special?.kind) &&
    !material.law.inelastic &&
    material.law.medium?.kind !== 'swelling'
  const isStiffInBulk = isPointwise && hasVolumetricPart(material) && stiffnessRatio(material) >= LOCKING_RATIO[1]
  const formulation = { ...built, ...storageTraits(setting), isStiffInBulk }
  return { name, reason, formulation, warnings: [...warningsOf(formulation, setting), ...brickWarnings(name, setting)] }
}
