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

export function markerType(name: string): MarkerType | undefined {
  const [, surface, line] = /^(?:(?:CPS|M3D)([34689])|T3D([23]))$/.exec(name) ?? []
  if (line) return { name, width: Number(line) }
  return surface ? { name, width: Number(surface), cornerCount: '36'.includes(surface) ? 3 : 4 } : undefined
}
