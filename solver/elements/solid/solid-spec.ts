import type { CheckedMaterial } from '../../materials/checked-material'
import { historySizeOf, type StrainTheory } from '../../materials/laws/compiled-material'
import { usesAxes } from '../../materials/material'
import { atField } from '../../model/report'
import { sharedFloat64, shareInt32 } from '../../parallel/shared-arrays'
import { mediumHistoryOf } from '../diffusion/diffusion'
import { materialAxes, type PlacedFrame } from '../material-axes'
import { isHierarchical } from '../space/basis'
import { DomainMap, type Domain } from '../space/domain'
import type { Space } from '../space/space'
import { packBlocks, type TermSpec } from '../term'
import { displacementUnknowns, type Unknowns } from '../unknowns'
import type { OwnUnknowns } from './own-unknowns'
import { prestretchTable, type Prestretch } from './prestretch'
import type { Formulation, Smoothing, SolidData } from './solid-data'
import { solidOutputs } from './solid-outputs'

export interface SolidRequest {
  /** Of one type. For smoothing domains, one cell of each. */
  cells: number[]
  formulation: Formulation
  material: CheckedMaterial
  theory: StrainTheory
  frame?: PlacedFrame
  prestretch?: Prestretch
  smoothed?: { domain: Domain; smoothing: Smoothing }
}

/** The hoop stretch of a ring comes from further nodes, whose motion along z is the radial motion of the real ones. */
const hoopUnknowns = (nodes: Int32Array): number[] => [...nodes].flatMap((n) => [3 * n + 2, 3 * n + 2, 3 * n])

export function solidSpec(
  space: Space,
  unknowns: Unknowns,
  request: SolidRequest,
  own: OwnUnknowns,
): TermSpec<SolidData> {
  const { cells, formulation, material, theory, frame, prestretch, smoothed } = request
  const { law } = material
  const domain = smoothed?.domain ?? space.domainOf('elements', cells, formulation.gaussPoints)
  const map = new DomainMap(domain, space.mesh)
  const needsAxes = prestretch !== undefined || usesAxes(law)
  const axes = frame && needsAxes ? atField('frame', () => materialAxes(map, cells, frame)) : undefined
  const stretches = prestretch && atField('prestretch', () => prestretchTable(map, cells, prestretch, axes))
  const potential = unknowns.potentialIn(law)
  const pieces = isHierarchical(formulation.enrichment) ? space.pieces : undefined
  const smoothing = smoothed?.smoothing
  const data = {
    ...formulation,
    domain,
    law,
    theory,
    axes,
    prestretch: stretches,
    smoothing,
    pieces,
    usualStress: 1e-3 * material.moduli.shear,
    ...own.data,
  }
  const historyLength =
    ((historySizeOf(law) + mediumHistoryOf(law)) * map.points.length + (formulation.cellHistory ?? 0)) * cells.length
  const width = domain.nodes.length / cells.length
  return {
    kind: 'solid',
    role: 'body',
    cells: shareInt32(cells),
    blocks: packBlocks(cells.length, (block) => {
      const nodes = domain.nodes.subarray(width * block, width * (block + 1))
      const list = displacementUnknowns(nodes)
      if (domain.depth === 'revolved') list.push(...hoopUnknowns(nodes))
      if (potential) for (const node of nodes) list.push(potential.start + node)
      for (const field of own.fields) field(block, nodes, list)
      return list
    }),
    internalCount: own.internalCount,
    tangent:
      law.medium || (formulation.rotations === 'quaternion' && theory === 'finite') ? 'unsymmetric' : 'symmetric',
    linear: theory === 'small' && !law.inelastic,
    history: historyLength
      ? { committed: sharedFloat64(historyLength), trial: sharedFloat64(historyLength), startsFromValues: !!law.medium }
      : undefined,
    atFiniteStrain: theory === 'small' ? { data: { ...data, theory: 'finite' } } : undefined,
    outputs: solidOutputs(data),
    data,
  }
}
