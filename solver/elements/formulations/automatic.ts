import { isSimplex } from '../../mesh/cell-types'
import type { FormulationName } from '../../model/schema/sections'
import { brief } from '../../problems'
import { automaticForMedium } from './media'
import { flowsWithVolume, hasVolumetricPart, stiffnessRatio, type Setting } from './setting'

/** The element for a section that leaves the choice open, and why. */
export function automaticChoice(setting: Setting): {
  name: FormulationName
  reason: string
} {
  const { section, type, material, isLaminate } = setting
  const { law } = material
  const ratio = stiffnessRatio(material)
  if (section.plane === 'stress') return { name: 'displacement', reason: 'a sheet that is free to thin cannot lock' }
  const forMedium = automaticForMedium(setting)
  if (forMedium) return forMedium
  // A stretched film gains nothing from it, and may meet its spurious instabilities.
  if (isLaminate && !law.medium && !section.prestretch && !law.isIncompressible && !section.gaussPoints?.includes(1))
    return { name: 'solid-shell', reason: 'thin layers of an actuator bend, which would lock other hex8 cells' }
  if (law.inelastic && law.electric === undefined && type.name === 'hex8' && !section.gaussPoints?.includes(1))
    return { name: 'incompatible-modes', reason: 'metal parts bend, and their flow keeps the volume' }

  const nature = law.isIncompressible
    ? 'the material is incompressible'
    : law.inelastic
      ? 'the flow of the material keeps its volume'
      : `the bulk modulus is ${brief(ratio)} times the shear modulus`
  // Quadratic simplices and wedges lock late, and their mixed forms cost more.
  const isLate = type.order === 2 && (isSimplex(type) || type.family === 'wedge')
  if (ratio < (isLate ? 100 : 10)) return { name: 'displacement', reason: `${nature}, too little to lock these cells` }
  if (!hasVolumetricPart(material) && !law.inelastic)
    return { name: 'displacement', reason: 'the energy has no volumetric part for a mixed element to treat' }

  const reason = `${nature}, which would lock plain ${type.name} cells`
  if (isSimplex(type) && type.order === 1) return { name: 'mini', reason }
  // A pressure of their own keeps triangles from turning inside out under a squeeze, as a continuous one lets them.
  if (type.name === 'tri6' && !law.inelastic) return { name: 'bubble', reason }
  if (isSimplex(type) && !law.inelastic) return { name: 'continuous-pressure', reason }
  return { name: flowsWithVolume(material) ? 'mean-dilatation' : 'three-field', reason }
}
