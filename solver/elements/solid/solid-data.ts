import type { StrainTheory } from '../../materials/laws/compiled-material'
import type { MaterialLaw } from '../../materials/material'
import type { Vector } from '../../math/vector'
import type { CellName } from '../../model/schema/meshes'
import type { Monomial } from '../monomials'

/** Cells of one type in one section. A block's unknowns are its displacements, then dilations, then pressures. */
export interface SolidData {
  readonly cell: CellName
  readonly gaussPoints: Vector
  readonly law: MaterialLaw
  readonly theory: StrainTheory
  /** The functions that dilation and pressure are made of. Without any, the volume is taken point by point. */
  readonly pressureBasis: Monomial[]
  /** See `materialAxes`. Without them, the material's axes are x, y and z. */
  readonly axes?: Float64Array
}
