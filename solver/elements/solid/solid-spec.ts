import { historySizeOf, type StrainTheory } from '../../materials/laws/compiled-material'
import { usesAxes, type MaterialLaw } from '../../materials/material'
import { nodesOfCell, typeOfCell, type Mesh } from '../../mesh/mesh'
import { atField } from '../../model/report'
import type { Frame } from '../../model/schema/sections'
import { sharedFloat64, shareInt32 } from '../../parallel/shared-arrays'
import { materialAxes } from '../material-axes'
import { quadratureRule } from '../quadrature'
import { tabulate } from '../shape-functions'
import { packBlocks, type TermSpec } from '../term'
import { displacementUnknowns, type Unknowns } from '../unknowns'
import { prestretchTable, type Prestretch } from './prestretch'
import type { Formulation, SolidData } from './solid-data'
import { solidOutputs } from './solid-outputs'

export interface SolidRequest {
  /** Of one type. */
  cells: number[]
  formulation: Formulation
  law: MaterialLaw
  theory: StrainTheory
  frame?: Frame
  prestretch?: Prestretch
}

export function solidSpec(mesh: Mesh, unknowns: Unknowns, request: SolidRequest): TermSpec<SolidData> {
  const { cells, formulation, law, theory, frame, prestretch } = request
  const type = typeOfCell(mesh, cells[0])
  const points = tabulate(type, quadratureRule(type, formulation.gaussPoints))
  const needsAxes = prestretch !== undefined || usesAxes(law)
  const axes = frame && needsAxes ? atField('frame', () => materialAxes(mesh, cells, points, frame)) : undefined
  const stretches = prestretch && atField('prestretch', () => prestretchTable(mesh, cells, points, prestretch, axes))
  const potential = law.electric === undefined ? undefined : unknowns.nodal('potential', 1)
  const { special, pressureBasis } = formulation
  const [names, width] =
    special?.kind === 'incompatible-modes'
      ? [['incompatible mode'], special.modeCount]
      : [pressureBasis.length ? ['dilation', 'pressure'] : [], pressureBasis.length]
  const internal = names.map((name) => unknowns.internal(name, width * cells.length))
  const data = { ...formulation, cell: type.name, law, theory, axes, prestretch: stretches }
  const historyLength = historySizeOf(law) * points.length * cells.length
  return {
    kind: 'solid',
    role: 'body',
    cells: shareInt32(cells),
    blocks: packBlocks(cells.length, (block) => {
      const nodes = nodesOfCell(mesh, cells[block])
      const list = displacementUnknowns(nodes)
      if (potential) for (const node of nodes) list.push(potential.start + node)
      for (const { start } of internal) for (let l = 0; l < width; l++) list.push(start + width * block + l)
      return list
    }),
    internalCount: internal.length * width,
    tangent: 'symmetric',
    linear: theory === 'small' && !law.inelastic,
    history: historyLength
      ? { committed: sharedFloat64(historyLength), trial: sharedFloat64(historyLength) }
      : undefined,
    outputs: solidOutputs(data),
    data,
  }
}
