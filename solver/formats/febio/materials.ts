import type { Project } from '../../model/schema/project'
import { unsupported } from '../deck/notes'
import type { XmlElement } from '../meshes/xml-tree'
import { allowOnly, constant, titleOf, typeOf, wordIn } from './values'

export type Material = NonNullable<Project['materials']>[number]
type Constants = { type: string; [constant: string]: unknown }

/** By number and by name. */
const PRESSURE_MODELS = new Map(
  [
    ['default', 'logarithmic'],
    ['nike3d', 'simo-taylor'],
    ['abaqus', 'quadratic'],
    ['abaqus (goh)', 'simo-taylor'],
  ].flatMap(([name, energy], k) => [[name, energy] as const, [`${k}`, energy] as const]),
)
const COMMON = ['density', 'mat_axis']
const TERMS = [1, 2, 3, 4, 5, 6]

function uncoupled(element: XmlElement, own: string[], pressureModel = 'default'): object {
  allowOnly(element, [...COMMON, ...own, 'k', 'pressure_model', 'atol'], ['laugon'])
  const volumetric = PRESSURE_MODELS.get(wordIn(element, 'pressure_model') ?? pressureModel)
  if (!volumetric) throw unsupported(element, 'this <pressure_model>')
  return { kappa: constant(element, 'k'), volumetric }
}

function elastic(element: XmlElement): { youngsModulus: number; poissonsRatio: number } {
  allowOnly(element, [...COMMON, 'e', 'v'])
  return { youngsModulus: constant(element, 'E'), poissonsRatio: constant(element, 'v') }
}

function constantsOf(element: XmlElement): Constants {
  const value = (tag: string, byDefault?: number): number => constant(element, tag, byDefault)
  switch (typeOf(element)) {
    case 'isotropic elastic':
    case 'st.venant-kirchhoff':
      return { type: 'st-venant-kirchhoff', ...elastic(element) }
    case 'neo-hookean':
      return { type: 'coupled-neo-hooke', ...elastic(element) }
    case 'incomp neo-hookean':
      return { type: 'neo-hooke', ...uncoupled(element, ['g']), mu: value('G') }
    case 'mooney-rivlin':
      return { type: 'mooney-rivlin', ...uncoupled(element, ['c1', 'c2']), c10: value('c1'), c01: value('c2', 0) }
    case 'ogden': {
      // FEBio's terms have the factor c/m², and ours μ/α.
      const terms = TERMS.filter((k) => value(`c${k}`, 0) !== 0).map((k) => ({
        mu: value(`c${k}`) / value(`m${k}`),
        alpha: value(`m${k}`),
      }))
      const own = TERMS.flatMap((k) => [`c${k}`, `m${k}`])
      return { type: 'ogden', ...uncoupled(element, own), terms }
    }
    case 'holzapfel-gasser-ogden': {
      const family = { k1: value('k1'), k2: value('k2'), dispersion: value('kappa', 0) }
      return {
        type: 'holzapfel-gasser-ogden',
        ...uncoupled(element, ['c', 'k1', 'k2', 'kappa', 'gamma'], 'abaqus (goh)'),
        mu: value('c'),
        invariants: 'isochoric',
        fibres: [1, -1].map((sign) => ({ angle: sign * value('gamma', 0), ...family })),
      }
    }
    default:
      throw unsupported(element, titleOf(element))
  }
}

export function materialOf(element: XmlElement, name: string): Material {
  const density = constant(element, 'density', 0)
  return { name, ...constantsOf(element), ...(density > 0 && { density }) }
}
