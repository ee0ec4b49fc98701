import { flowStress } from '../../materials/inelastic/inelastic-response'
import { youngsModulusOf } from '../../materials/initial-moduli'
import type { Vector } from '../../math/vector'
import { isSimplex } from '../../mesh/cell-types'
import { degreeOf, monomialsOf, resolvedBy } from '../../mesh/monomials'
import type { FormulationName } from '../../model/schema/sections'
import { fullIntegration, quadratureRule } from '../quadrature'
import type { Formulation, SmoothedOver } from '../solid/solid-data'
import type { SimplexEnrichment } from '../space/basis'
import { BRICKS } from './bricks'
import {
  either,
  ifDielectric,
  ifIncompressible,
  ownPoints,
  pointsForModes,
  pointsOf,
  type Entry,
  type Objection,
} from './entry'
import { flowsWithVolume, hasVolumetricPart, type Setting } from './setting'

export const USUAL_ORDER = 4
/** A material that flows gets hourglass springs of its secant modulus at this strain. Elastic ones would carry the load. */
const TYPICAL_FLOW = 0.2
/** On a simplex, the rule of degree 5. */
const FOR_MODES: Vector = [3, 3, 3]

const ifUnsplit: Objection = ({ material }) =>
  hasVolumetricPart(material) ? undefined : 'has an energy without a volumetric part'
const ifFlowing: Objection = ({ material }) =>
  flowsWithVolume(material) ? 'has a flow that depends on its volume' : undefined
/** A constant pressure in a linear simplex holds the volume just as its one point does. */
const ifLocked: Objection = (setting) =>
  isSimplex(setting.type) && setting.type.order === 1 ? ifIncompressible(setting) : undefined

function springModulus({ material: { law, moduli } }: Setting): number {
  return Math.min(
    youngsModulusOf(moduli),
    law.inelastic ? flowStress(law.inelastic, TYPICAL_FLOW) / TYPICAL_FLOW : Infinity,
  )
}

/** Constant, or linear in a quadratic brick or quadrilateral. */
function withCellPressure(setting: Setting, isModified: boolean, isRecomputed = false): Formulation {
  const { type } = setting
  const gaussPoints = pointsOf(setting)
  const degree = type.family === 'hexahedron' || type.family === 'quadrilateral' ? type.order - 1 : 0
  const basis = resolvedBy(
    quadratureRule(type, gaussPoints).map(({ natural }) => natural),
    // A thin brick has one strain through its thickness, so a pressure that varied there would lock its bending.
    monomialsOf(type).filter((monomial) => degreeOf(monomial) <= degree && !(type.isThin && monomial[2])),
  )
  return { gaussPoints, mixed: { basis, isModified, isRecomputed } }
}

const needsModifying = ({ material }: Setting): boolean => flowsWithVolume(material) || !hasVolumetricPart(material)

/** Kadapa (2024), §4.1. */
const withLinearPressure = (enrichment: SimplexEnrichment): Entry => ({
  cells: enrichment === 'face-bubbles' ? ['tet10'] : ['tet10', 'tri6'],
  build: (setting) => ({
    enrichment,
    gaussPoints: pointsForModes(
      setting,
      3,
      enrichment === 'cubic' && setting.type.dimension === 2 ? [4, 4, 4] : FOR_MODES,
    ),
    mixed: {
      basis: monomialsOf(setting.type).filter((monomial) => degreeOf(monomial) <= 1),
      isModified: needsModifying(setting),
    },
  }),
})

const smoothed = (over: SmoothedOver, enrichment?: 'bubble'): Entry => ({
  cells: ['tet4'],
  objection: ifIncompressible,
  build: (setting) => ({ enrichment, special: { kind: 'smoothed', over }, gaussPoints: ownPoints(setting, [1, 1, 1]) }),
})

export const CATALOGUE: Record<FormulationName, Entry> = {
  displacement: { objection: ifIncompressible, build: (setting) => ({ gaussPoints: pointsOf(setting) }) },
  'three-field': {
    objection: either(ifUnsplit, ifLocked),
    build: (setting) => withCellPressure(setting, flowsWithVolume(setting.material)),
  },
  'simo-taylor-pister': {
    objection: either(ifUnsplit, ifIncompressible, ifFlowing),
    build: (setting) => withCellPressure(setting, false, true),
  },
  'mean-dilatation': { objection: ifLocked, build: (setting) => withCellPressure(setting, true) },
  'continuous-pressure': {
    cells: ['hex20', 'hex27', 'tet10', 'wedge15', 'quad8', 'quad9', 'tri6'],
    build: (setting) => ({
      gaussPoints: pointsForModes(setting, 2, fullIntegration(setting.type)),
      mixed: { basis: 'corners', isModified: needsModifying(setting) },
    }),
  },
  bubble: withLinearPressure('bubble'),
  'face-bubbles': withLinearPressure('face-bubbles'),
  cubic: withLinearPressure('cubic'),
  mini: {
    cells: ['tet4', 'tri3'],
    build: (setting) => ({
      enrichment: 'bubble',
      gaussPoints: pointsForModes(setting, 3, FOR_MODES),
      mixed: { basis: 'corners', isModified: needsModifying(setting) },
    }),
  },
  hierarchical: {
    cells: ['hex8', 'hex20', 'hex27'],
    objection: ifIncompressible,
    build(setting) {
      const { order = USUAL_ORDER } = setting.section
      return { enrichment: order, gaussPoints: pointsForModes(setting, order + 1, [order + 2, order + 2, order + 2]) }
    },
  },
  'smoothed-cell': smoothed('cell'),
  'smoothed-face': smoothed('face'),
  'smoothed-edge': smoothed('edge'),
  'smoothed-node': smoothed('node'),
  'smoothed-face-node': {
    cells: ['tet4'],
    objection: either(ifIncompressible, ifUnsplit, ifFlowing),
    build: (setting) => ({
      special: { kind: 'smoothed', over: 'face', volumeOver: 'node' },
      gaussPoints: ownPoints(setting, [1, 1, 1]),
    }),
  },
  'smoothed-face-bubble': smoothed('face', 'bubble'),
  'smoothed-edge-bubble': smoothed('edge', 'bubble'),
  ...BRICKS,
  reduced: {
    cells: ['hex8'],
    objection: ifDielectric,
    build: (setting) => ({
      gaussPoints: ownPoints(setting, [1, 1, 1]),
      special: { kind: 'reduced', modulus: springModulus(setting) },
      mixed: setting.material.law.isIncompressible ? { basis: [[0, 0, 0]], isModified: false } : undefined,
    }),
  },
  membrane: {
    cells: ['hex8', 'wedge6'],
    objection: ifDielectric,
    build: (setting) => ({
      gaussPoints: ownPoints(setting, [2, 2, 1]),
      special: { kind: 'membrane', modulus: springModulus(setting) },
    }),
  },
}
