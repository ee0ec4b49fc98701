// The elements of gels and of excitable tissue.
import { isSimplex } from '../../mesh/cell-types'
import type { FormulationName } from '../../model/schema/sections'
import { Refusal } from '../../problems'
import type { Formulation } from '../solid/solid-data'
import type { Setting } from './setting'

const FOR_GELS: FormulationName[] = ['displacement', 'three-field', 'mean-dilatation']
const FOR_TISSUE: FormulationName[] = [
  ...FOR_GELS,
  ...([
    'continuous-pressure',
    'smoothed-cell',
    'smoothed-face',
    'smoothed-edge',
    'smoothed-node',
    'smoothed-face-node',
  ] as const),
]

export function mediumObjection(name: FormulationName, { material }: Setting): string | undefined {
  const { medium } = material.law
  if (medium?.kind === 'swelling') return FOR_GELS.includes(name) ? undefined : 'is a gel'
  return medium && !FOR_TISSUE.includes(name) ? 'is excitable' : undefined
}

export function storageTraits({ section, type, material }: Setting): Partial<Formulation> {
  const { medium } = material.law
  const refuse = (field: string, cause: string): never => {
    throw new Refusal(cause, { path: [field] })
  }
  if (medium && section.plane === 'stress')
    refuse('plane', 'a gel or an excitable tissue needs plane strain or axisymmetry')
  if (medium?.kind !== 'swelling') return section.storage ? refuse('storage', 'is for gels; leave this out') : {}
  if (section.prestretch) refuse('prestretch', 'a gel takes none; give its polymer fraction, or stretch it in a step')
  const canLump = type.order === 1 && !section.gaussPoints
  if (section.storage === 'lumped' && !canLump)
    refuse('storage', 'only linear cells with their own Gauss points store at the nodes')
  if (canLump && section.storage !== 'consistent') return { isLumped: true, gaussPoints: [2, 2, 2] }
  return isSimplex(type) && type.order === 2 && !section.gaussPoints ? { gaussPoints: [3, 3, 3] } : {}
}

/** Datta recommends F-bar. */
export function automaticForMedium({ type, material }: Setting): { name: FormulationName; reason: string } | undefined {
  const { medium, isIncompressible } = material.law
  if (medium?.kind === 'swelling') {
    return isSimplex(type) && type.order === 1
      ? { name: 'displacement', reason: 'a gel changes its volume as it swells' }
      : {
          name: 'mean-dilatation',
          reason: 'a gel keeps its volume until its solvent moves, which would lock plain cells',
        }
  }
  if (!medium || !isSimplex(type)) return undefined
  if (type.order === 2) return { name: 'continuous-pressure', reason: 'excitable tissue nearly keeps its volume' }
  return type.name === 'tet4' && !isIncompressible
    ? {
        name: 'smoothed-face-node',
        reason: 'excitable tissue nearly keeps its volume, which would lock plain tet4 cells',
      }
    : { name: 'displacement', reason: 'these cells have no other form for excitable tissue' }
}
