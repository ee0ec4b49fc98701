import { shape, type Shape } from '../meshes/shapes'

const HEX20 = [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15]
const WEDGE15 = [0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11]

/** By Gmsh's number for each kind of element. */
export const GMSH_SHAPES = new Map<number, Shape>([
  [1, shape('line2')],
  [2, shape('tri3')],
  [3, shape('quad4')],
  [4, shape('tet4')],
  [5, shape('hex8')],
  [6, shape('wedge6')],
  [8, shape('line3')],
  [9, shape('tri6')],
  [10, shape('quad9')],
  [11, shape('tet10', [0, 1, 2, 3, 4, 5, 6, 7, 9, 8])],
  [12, shape('hex27', [...HEX20, 22, 23, 21, 24, 20, 25, 26])],
  [13, shape('wedge18', WEDGE15)],
  [15, shape('point')],
  [16, shape('quad8')],
  [17, shape('hex20', HEX20)],
  [18, shape('wedge15', WEDGE15)],
])
