import { flowStress } from '../../materials/inelastic/inelastic-response'
import { youngsModulusOf } from '../../materials/initial-moduli'
import type { Vector } from '../../math/vector'
import { isSimplex } from '../../mesh/cell-types'
import { degreeOf, monomialsOf, resolvedBy } from '../../mesh/monomials'
import type { CellName } from '../../model/schema/meshes'
import type { FormulationName } from '../../model/schema/sections'
import { Refusal } from '../../problems'
import { fullIntegration, quadratureRule } from '../quadrature'
import { BENDING_MODES, DILATION_MODES } from '../solid/incompatible-modes'
import type { Formulation, SmoothedOver } from '../solid/solid-data'
import type { SimplexEnrichment } from '../space/basis'
import { flowsWithVolume, hasVolumetricPart, LOCKING_RATIO, stiffnessRatio, type Setting } from './setting'

export interface Entry {
  /** By default, all. */
  readonly cells?: readonly CellName[]
  /** What is wrong with the material for this element, if anything. */
  objection?(setting: Setting): string | undefined
  build(setting: Setting): Formulation
}

export const USUAL_ORDER = 4
/** A material that flows gets hourglass springs of its secant modulus at this strain. Elastic ones would carry the load. */
const TYPICAL_FLOW = 0.2
/** On a simplex, the rule of degree 5. */
const FOR_MODES: Vector = [3, 3, 3]

type Objection = NonNullable<Entry['objection']>

const ifIncompressible: Objection = ({ material, section }) =>
  material.law.isIncompressible && section.plane !== 'stress' ? 'is exactly incompressible' : undefined
const ifDielectric: Objection = ({ material }) => (material.law.electric === undefined ? undefined : 'is a dielectric')
const ifUnsplit: Objection = ({ material }) =>
  hasVolumetricPart(material) ? undefined : 'has an energy without a volumetric part'
/** A constant pressure in a linear simplex holds the volume just as its one point does. */
const ifLocked: Objection = (setting) =>
  isSimplex(setting.type) && setting.type.order === 1 ? ifIncompressible(setting) : undefined
const either =
  (...objections: Objection[]): Objection =>
  (setting) =>
    objections.map((objection) => objection(setting)).find(Boolean)

const pointsOf = ({ section, type }: Setting, usual = fullIntegration(type)): Vector => section.gaussPoints ?? usual

function ownPoints({ section }: Setting, points: Vector): Vector {
  if (!section.gaussPoints) return points
  throw new Refusal(`"${section.formulation}" elements have their own; leave this out`, { path: ['gaussPoints'] })
}

function pointsForModes(setting: Setting, least: number, usual: Vector): Vector {
  const points = pointsOf(setting, usual)
  if (Math.min(...points) >= least) return points
  throw new Refusal(`these elements need ${least} or more in each direction`, { path: ['gaussPoints'] })
}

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
    objection: either(ifUnsplit, ifIncompressible, ({ material }) =>
      flowsWithVolume(material) ? 'has a flow that depends on its volume' : undefined,
    ),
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
  'smoothed-face-bubble': smoothed('face', 'bubble'),
  'smoothed-edge-bubble': smoothed('edge', 'bubble'),
  'incompatible-modes': {
    cells: ['hex8'],
    objection: either(ifDielectric, ifIncompressible),
    build(setting) {
      const { material } = setting
      const keepsVolume =
        stiffnessRatio(material) >= LOCKING_RATIO[1] || material.law.branches?.some(({ kappa }) => kappa > 0)
      return {
        gaussPoints: pointsForModes(setting, 2, [2, 2, 2]),
        special: { kind: 'incompatible-modes', modeCount: BENDING_MODES + (keepsVolume ? DILATION_MODES : 0) },
      }
    },
  },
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
