// The 8-node bricks that bend, and their 4-node kin.
import { historySizeOf } from '../../materials/laws/compiled-material'
import { responseNearRest } from '../../materials/initial-moduli'
import type { FormulationName } from '../../model/schema/sections'
import { QUATERNION_HISTORY } from '../bricks/rotation-brick'
import { EQUIVALENT_HISTORY } from '../solid/equivalent-element'
import { DILATION_MODES } from '../solid/incompatible-modes'
import type { RotationForm } from '../space/space'
import { either, ifDielectric, ifIncompressible, ownPoints, pointsForModes, type Entry, type Objection } from './entry'
import { LOCKING_RATIO, stiffnessRatio, type Setting } from './setting'

const ifNotLinear: Objection = ({ material: { definition, law }, section }) =>
  !definition.linear || historySizeOf(law) || section.prestretch ? 'is not simply linear elastic' : undefined
const ifViscous: Objection = ({ material }) => (material.law.branches?.length ? 'is viscous' : undefined)
const ifSpecial = either(ifDielectric, ifIncompressible)

const withModes = (dilationsOf: (setting: Setting) => number): Entry => ({
  cells: ['hex8', 'quad4'],
  isNotForRings: true,
  objection: ifSpecial,
  build(setting) {
    const { dimension } = setting.type
    const modeCount = dimension ** 2 + (dimension === 3 ? dilationsOf(setting) : 0)
    return { gaussPoints: pointsForModes(setting, 2, [2, 2, 2]), special: { kind: 'incompatible-modes', modeCount } }
  },
})

const keepsVolume = ({ material }: Setting): boolean =>
  stiffnessRatio(material) >= LOCKING_RATIO[1] || !!material.law.branches?.some(({ kappa }) => kappa > 0)

const withFibres = (isEnhanced: boolean): Entry => ({
  cells: ['hex8'],
  objection: ifSpecial,
  build: (setting) => ({
    directed: 'fibre-rotation',
    gaussPoints: pointsForModes(setting, 2, [2, 2, 2]),
    special: { kind: 'fibre-rotation', isEnhanced, shearModulus: setting.material.moduli.shear },
  }),
})

const withRotations = (rotations: RotationForm): Entry => ({
  cells: ['hex8'],
  objection: either(ifSpecial, ifNotLinear),
  build: (setting) => ({
    rotations,
    gaussPoints: ownPoints(setting, [2, 2, 2]),
    special: { kind: 'rotation', shearModulus: setting.material.moduli.shear },
    cellHistory: rotations === 'quaternion' && setting.theory === 'finite' ? 8 * QUATERNION_HISTORY : 0,
  }),
})

export const BRICKS = {
  'incompatible-modes': withModes((setting) => (keepsVolume(setting) ? DILATION_MODES : 0)),
  'wilson-taylor': withModes(() => 0),
  'enhanced-12': { ...withModes(() => 3), cells: ['hex8'] },
  'equivalent-element': {
    cells: ['hex8', 'quad4'],
    isNotForRings: true,
    isForSmallStrain: true,
    objection: either(ifSpecial, ifViscous),
    build: (setting) => ({
      gaussPoints: ownPoints(setting, [1, 1, 1]),
      special: {
        kind: 'equivalent',
        isPlainHourglass: setting.section.hourglass === 'plain',
        elastic: responseNearRest(setting.material.law).tangent.slice(),
      },
      cellHistory: setting.material.law.inelastic ? EQUIVALENT_HISTORY : 0,
    }),
  },
  nh14: {
    cells: ['hex8'],
    isForSmallStrain: true,
    objection: ifSpecial,
    build: (setting) => ({
      directed: 'face-normal',
      gaussPoints: pointsForModes(setting, 3, [3, 3, 3]),
      special: { kind: 'face-normal' },
    }),
  },
  sfr8: withFibres(false),
  sfr8i: withFibres(true),
  'rotation-vector': withRotations('vector'),
  quaternion: withRotations('quaternion'),
  'solid-shell': {
    cells: ['hex8'],
    objection: ifIncompressible,
    build: (setting) => ({ gaussPoints: pointsForModes(setting, 2, [2, 2, 2]), special: { kind: 'solid-shell' } }),
  },
} satisfies Record<string, Entry>

/** They have too few modes to let each point keep its volume. */
const LOCKING: FormulationName[] = ['wilson-taylor', 'sfr8', 'sfr8i', 'rotation-vector', 'quaternion']

export function brickWarnings(name: FormulationName, { section, material, type }: Setting): string[] {
  if (name === 'nh14')
    return [
      'the accuracy of nh14 depends on the shape of its cells: a beam may bend several times too far, or too little',
    ]
  if (section.hourglass === 'plain') return ['the plain hourglass vector fails the patch test on distorted cells']
  if (LOCKING.includes(name) && type.dimension === 3 && stiffnessRatio(material) >= LOCKING_RATIO[2])
    return [`${name} elements may lock where the material keeps its volume; use incompatible-modes or solid-shell`]
  return []
}
