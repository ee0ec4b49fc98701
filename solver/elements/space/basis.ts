import type { Vector } from '../../math/vector'
import { layoutNamed, type Layout } from '../../mesh/cell-types'
import { shapeFunctionsOf } from '../../mesh/interpolation'
import { hierarchicalBasis } from './hierarchical-basis'
import { enrichedSimplex } from './simplex-modes'

/** What is added to the functions of the nodes: a bubble, one on each face too, the cubic terms, or a number, for the hierarchical order. */
export type Enrichment = SimplexEnrichment | number
export type SimplexEnrichment = 'bubble' | 'face-bubbles' | 'cubic'

export interface BasisName {
  readonly layout: Layout['name']
  readonly enrichment?: Enrichment
}

/** A shape function that belongs to an edge, a face or a cell, and is zero at every node. */
export interface Mode {
  /** Of what it belongs to. With degrees, the first runs fastest: low and high along each direction. */
  readonly corners: number[]
  /** Along each direction. A mode that is the same from every corner has none. */
  readonly degrees: number[]
}

/** The shape functions of a cell or a face: those of the layout's nodes, and then those of the modes. */
export interface Basis {
  readonly layout: Layout
  /** Those of edges first, then of faces, then of the inside. */
  readonly modes: readonly Mode[]
  /** The highest power of a natural coordinate. */
  readonly degree: number
  valuesAt(natural: Vector): Float64Array
  /** Three natural derivatives per function. */
  slopesAt(natural: Vector): Float64Array
}

export const isHierarchical = (enrichment?: Enrichment): enrichment is number => typeof enrichment === 'number'

export const functionCount = ({ layout, modes }: Basis): number => layout.nodes.length + modes.length

function nodalBasis(layout: Layout): Basis {
  const shapes = shapeFunctionsOf(layout)
  return {
    layout,
    modes: [],
    degree: layout.order,
    valuesAt: (natural) => shapes.valuesAt(natural),
    slopesAt: (natural) => shapes.slopesAt(natural),
  }
}

const known = new Map<string, Basis>()

export function basisNamed({ layout: name, enrichment }: BasisName): Basis {
  const key = `${name} ${enrichment}`
  if (!known.has(key)) {
    const layout = layoutNamed(name)
    if (isHierarchical(enrichment)) known.set(key, hierarchicalBasis(layout, enrichment))
    else known.set(key, enrichment ? enrichedSimplex(nodalBasis(layout), enrichment) : nodalBasis(layout))
  }
  return known.get(key)!
}
