import type { CellName } from '../../model/schema/meshes'
import type { Dialect } from './deck'

export interface ElementType {
  name: string
  cell: CellName
  formulation: 'displacement' | 'three-field' | 'incompatible-modes' | 'reduced'
  gaussPoints?: [number, number, number]
  /** Whether Pliant has only the shape of the element. */
  isSubstitute: boolean
}

const CELLS: Record<string, CellName> = {
  4: 'tet4',
  6: 'wedge6',
  8: 'hex8',
  10: 'tet10',
  15: 'wedge15',
  20: 'hex20',
  27: 'hex27',
}

const BRICKS: Record<string, ElementType['formulation']> = { I: 'incompatible-modes', R: 'reduced' }

/** The element of a name such as `C3D20RH`, or nothing if Pliant has no cell of its shape. */
export function elementType(name: string, dialect: Dialect): ElementType | undefined {
  const [, count, variant, hybrid] = /^C3D(\d+)([A-Z]*?)(H?)$/.exec(name) ?? []
  const cell = CELLS[count]
  if (!cell) return undefined
  const isReduced = cell === 'hex20' && variant === 'R'
  const brick = cell === 'hex8' ? BRICKS[variant] : undefined
  // Abaqus averages the dilatation over its linear brick.
  const isMixed = hybrid !== '' || (cell === 'hex8' && dialect === 'abaqus')
  return {
    name,
    cell,
    formulation: brick ?? (isMixed ? 'three-field' : 'displacement'),
    gaussPoints: isReduced ? [2, 2, 2] : cell === 'wedge6' && dialect === 'calculix' ? [1, 1, 2] : undefined,
    isSubstitute: variant !== '' && !isReduced && !brick,
  }
}

/** A surface or line cell, as Gmsh writes them beside the solids to carry its groups. */
export interface MarkerType {
  name: string
  width: number
  /** Of a surface cell. */
  cornerCount?: number
}

/** Gmsh's name for each, and that of meshio. */
const MARKERS: [names: RegExp, width: number, cornerCount?: number][] = [
  [/^(T3D2|B31H)$/, 2],
  [/^(T3D3|B33H)$/, 3],
  [/^(CPS3|R3D3)$/, 3, 3],
  [/^(CPS4|CAX4P)$/, 4, 4],
  [/^(CPS6|CPE6)$/, 6, 3],
  [/^(CPS8|S8R5)$/, 8, 4],
  [/^(M3D9|S9R5)$/, 9, 4],
]

export function markerType(name: string): MarkerType | undefined {
  const [, width, cornerCount] = MARKERS.find(([names]) => names.test(name)) ?? []
  return width ? { name, width, cornerCount } : undefined
}
