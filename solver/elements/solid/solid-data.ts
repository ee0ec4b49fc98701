import type { PackedLists } from '../../linear/sparse-matrix'
import type { StrainTheory } from '../../materials/laws/compiled-material'
import type { MaterialLaw } from '../../materials/material'
import type { Vector } from '../../math/vector'
import type { Monomial } from '../../mesh/monomials'
import type { Domain } from '../space/domain'
import type { CellTraits } from '../space/space'

export type SmoothedOver = 'cell' | 'face' | 'edge' | 'node'

/** An element whose deformation is not the isoparametric one. A `modulus` scales the springs that stabilize it. */
export type SpecialElement =
  | { readonly kind: 'incompatible-modes'; readonly modeCount: number }
  | { readonly kind: 'reduced' | 'membrane'; readonly modulus: number }
  | { readonly kind: 'equivalent'; readonly isPlainHourglass: boolean; readonly elastic: Float64Array }
  | { readonly kind: 'fibre-rotation'; readonly isEnhanced: boolean; readonly shearModulus: number }
  | { readonly kind: 'rotation'; readonly shearModulus: number }
  | { readonly kind: 'plane-stress' | 'face-normal' | 'solid-shell' }
  | { readonly kind: 'smoothed'; readonly over: SmoothedOver; readonly volumeOver?: SmoothedOver }

/** Dilation and pressure as fields of their own. An exactly incompressible material has only the pressure. */
export interface MixedFields {
  /** The functions that they are made of: polynomials within each cell, or the continuous ones of the corners. */
  readonly basis: Monomial[] | 'corners'
  /** Whether the whole energy sees the dilation, not just its volumetric part. */
  readonly isModified: boolean
  /** Whether they are worked out from the displacements at each iteration. */
  readonly isRecomputed?: boolean
}

export interface Formulation extends CellTraits {
  readonly special?: SpecialElement
  /** A membrane has one point in the direction of its thickness. */
  readonly gaussPoints: Vector
  /** Without them, the volume is taken point by point. */
  readonly mixed?: MixedFields
  /** Whether a large bulk modulus acts on the volume of each point. */
  readonly isStiffInBulk?: boolean
  /** The numbers that a cell remembers beside its material's. They follow those of all the points. */
  readonly cellHistory?: number
  /** Of a solid shell: which of the cell's directions runs through the thickness. */
  readonly axis?: number
  /** Whether a gel's solvent is stored at the nodes. */
  readonly isLumped?: boolean
  /** Of selective smoothing: which part of the energy the term has. */
  readonly part?: 'volume' | 'shape'
}

/** Smoothing domains of equally many nodes. */
export interface Smoothing {
  /** Of the nodes of the mesh; the others are bubbles. */
  readonly nodeCount: number
  /** The mean gradient of each shape function in each domain. */
  readonly gradients: Float64Array
  /** The mean of the cells' means of each node's function. */
  readonly means: Float64Array
  /** The cells that each domain has a piece of. */
  readonly cells: PackedLists
  /** For each piece: a bit for each corner of its cell that it lies at, and its volume. */
  readonly corners: Int32Array
  readonly volumes: Float64Array
}

/**
 * Cells of one type in one section. A block's unknowns are its displacements, in a ring those that stretch its hoops,
 * its potentials, its rotations or the bulges of its faces, and then its own fields or modes.
 */
export interface SolidData extends Formulation {
  readonly domain: Domain
  readonly law: MaterialLaw
  readonly theory: StrainTheory
  /** See `materialAxes`. Without them, the material's axes are x, y and z. */
  readonly axes?: Float64Array
  /** See `prestretchTable`. */
  readonly prestretch?: Float64Array
  readonly smoothing?: Smoothing
  /** A stress that is not negligible beside those that cancel in a free gel or muscle. */
  readonly usualStress?: number
  /** For hierarchical cells: into how many pieces their results cut each direction. */
  readonly pieces?: number
  /** See `DirectedFunctions.dataOf`. */
  readonly faceNormals?: Float64Array
  readonly anchors?: Uint8Array
}
