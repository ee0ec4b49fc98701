import type { CellName } from '../../model/schema/meshes'
import type { Dialect } from './deck'

export interface ElementType {
  name: string
  cell: CellName
  formulation:
    | 'displacement'
    | 'three-field'
    | 'mean-dilatation'
    | 'incompatible-modes'
    | 'reduced'
    | 'mini'
    | 'bubble'
    | 'automatic'
  plane?: 'strain' | 'stress' | 'axisymmetric'
  /** How the element that stands in for it differs. */
  caveat?: string
  gaussPoints?: [number, number, number]
  /** Whether Pliant has only the shape of the element. */
  isSubstitute: boolean
  /** Whether it has a temperature, which only a gel's idle element may. */
  isThermal?: boolean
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

const HOURGLASS = "gets Pliant's own hourglass control, so bending differs with few elements through the thickness"
const MINI = {
  formulation: 'mini',
  caveat: 'becomes the MINI element, with a bubble and a continuous pressure',
} as const

const PLANE_CELLS: Record<string, CellName> = { 3: 'tri3', 4: 'quad4', 6: 'tri6', 8: 'quad8' }
const THEORIES = { CPE: 'strain', CPS: 'stress', CAX: 'axisymmetric' } as const

/** The element of a name such as `CAX8RH`. */
export function planeElementType(name: string, dialect: Dialect): ElementType | undefined {
  const [, family, kind, hybrid] = /^(CPE|CPS|CAX)(3|4[RI]?|6M?|8R?)(H?)$/.exec(name) ?? []
  if (!family || (family === 'CPS' && hybrid)) return undefined
  const [cell, plane] = [PLANE_CELLS[kind[0]], THEORIES[family as keyof typeof THEORIES]]
  // Abaqus averages the dilatation over its linear quadrilateral, where the thickness is not free.
  const isMixed = plane !== 'stress' && (hybrid || (cell === 'quad4' && (dialect === 'abaqus' || kind !== '4')))
  const type: ElementType = {
    name,
    cell,
    plane,
    formulation: isMixed ? 'three-field' : 'displacement',
    isSubstitute: false,
  }
  if (kind === '8R') return { ...type, gaussPoints: [2, 2, 1] }
  if (kind === '4I' && plane === 'strain' && !hybrid) return { ...type, formulation: 'incompatible-modes' }
  if (kind === '4R' || kind === '4I')
    return { ...type, caveat: 'becomes a quadrilateral of four points, which is stiffer in bending on a coarse mesh' }
  if (cell === 'tri6' && hybrid)
    return { ...type, formulation: 'bubble', caveat: 'becomes a triangle with a bubble and a linear pressure' }
  if (kind === '6M') return { ...type, formulation: 'automatic', caveat: 'becomes an ordinary quadratic triangle' }
  if (plane === 'stress' && dialect === 'calculix' && ['3', '4'].includes(kind))
    return { ...type, caveat: 'is in true plane stress; the layer of solids of CalculiX is stiffer on a coarse mesh' }
  return kind === '3' && hybrid ? { ...type, ...MINI } : type
}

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
    ...(cell === 'tet4' && hybrid && MINI),
    ...(brick === 'reduced' && { caveat: HOURGLASS }),
    gaussPoints: isReduced ? [2, 2, 2] : cell === 'wedge6' && dialect === 'calculix' ? [1, 1, 2] : undefined,
    isSubstitute: variant !== '' && !isReduced && !brick,
  }
}

/** A surface or line cell, as Gmsh writes them beside the solids to carry its groups. */
export interface MarkerType {
  name: string
  width: number
  /** Two for a line. */
  cornerCount: number
}

/** Gmsh's name for each, and that of meshio. */
const MARKERS: [names: RegExp, width: number, cornerCount: number][] = [
  [/^(T3D2|B31H)$/, 2, 2],
  [/^(T3D3|B33H)$/, 3, 2],
  [/^(CPS3|R3D3)$/, 3, 3],
  [/^(CPS4|CAX4P)$/, 4, 4],
  [/^(CPS6|CPE6)$/, 6, 3],
  [/^(CPS8|S8R5)$/, 8, 4],
  [/^(M3D9|S9R5)$/, 9, 4],
]

export function markerType(name: string): MarkerType | undefined {
  const [, width, cornerCount] = MARKERS.find(([names]) => names.test(name)) ?? []
  return width && cornerCount ? { name, width, cornerCount } : undefined
}
