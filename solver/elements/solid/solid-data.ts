import type { StrainTheory } from '../../materials/laws/compiled-material'
import type { MaterialLaw } from '../../materials/material'
import type { Vector } from '../../math/vector'
import type { CellName } from '../../model/schema/meshes'
import type { Monomial } from '../../mesh/monomials'

/** An element whose deformation is not the isoparametric one. A `modulus` scales the springs that stabilize it. */
export type SpecialElement =
  | { readonly kind: 'incompatible-modes'; readonly modeCount: number }
  | { readonly kind: 'reduced' | 'membrane'; readonly modulus: number }

export interface Formulation {
  readonly special?: SpecialElement
  /** A membrane has one point in the direction of its thickness. */
  readonly gaussPoints: Vector
  /** The functions that dilation and pressure are made of. Without any, the volume is taken point by point. */
  readonly pressureBasis: Monomial[]
  /** Whether the whole energy sees the dilation, not just its volumetric part. */
  readonly isModified: boolean
}

/** Cells of one type in one section. A block's unknowns are its displacements, potentials, and then its own. */
export interface SolidData extends Formulation {
  readonly cell: CellName
  readonly law: MaterialLaw
  readonly theory: StrainTheory
  /** See `materialAxes`. Without them, the material's axes are x, y and z. */
  readonly axes?: Float64Array
  /** See `prestretchTable`. */
  readonly prestretch?: Float64Array
}
