import type { StrainTheory } from '../../materials/laws/compiled-material'
import type { MaterialLaw } from '../../materials/material'
import { nodesOfCell, typeOfCell, type Mesh } from '../../mesh/mesh'
import type { Frame } from '../../model/schema/sections'
import { shareInt32 } from '../../parallel/shared-arrays'
import { materialAxes } from '../material-axes'
import { quadratureRule } from '../quadrature'
import { tabulate } from '../shape-functions'
import { packBlocks, type TermSpec } from '../term'
import { displacementUnknowns, type Unknowns } from '../unknowns'
import type { Formulation } from './formulation'
import type { SolidData } from './solid-data'
import { solidOutputs } from './solid-outputs'

export interface SolidRequest extends Omit<Formulation, 'warnings'> {
  /** Of one type. */
  cells: number[]
  law: MaterialLaw
  theory: StrainTheory
  frame?: Frame
}

export function solidSpec(mesh: Mesh, unknowns: Unknowns, request: SolidRequest): TermSpec<SolidData> {
  const { cells, law, theory, frame, gaussPoints, pressureBasis } = request
  const type = typeOfCell(mesh, cells[0])
  const width = pressureBasis.length
  const internal = (width ? ['dilation', 'pressure'] : []).map((name) => unknowns.internal(name, width * cells.length))
  const isAnisotropic = law.parts.some(({ fibre }) => fibre)
  const points = tabulate(type, quadratureRule(type, gaussPoints))
  return {
    kind: 'solid',
    cells: shareInt32(cells),
    blocks: packBlocks(cells.length, (block) => {
      const list = displacementUnknowns(nodesOfCell(mesh, cells[block]))
      for (const { start } of internal) for (let l = 0; l < width; l++) list.push(start + width * block + l)
      return list
    }),
    internalCount: 2 * width,
    tangent: 'symmetric',
    linear: theory === 'small',
    outputs: solidOutputs(law, theory === 'finite'),
    data: {
      cell: type.name,
      gaussPoints,
      law,
      theory,
      pressureBasis,
      axes: frame && isAnisotropic ? materialAxes(mesh, cells, points, frame) : undefined,
    },
  }
}
