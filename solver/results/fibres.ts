import { gatherPositions, gradientOf } from '../elements/geometry'
import { shapeFunctionsOf } from '../elements/shape-functions'
import type { SolidData } from '../elements/solid/solid-data'
import { pointsOf } from '../elements/space/domain'
import type { TermSpec } from '../elements/term'
import { fibresOf } from '../materials/material'
import { invert, project } from '../math/tensor'
import { add, distance, dot, scale, UNIT_VECTORS, vectorAt, ZERO, type Vector } from '../math/vector'
import { cellTypeNamed, layoutNamed } from '../mesh/cell-types'
import { nodesOfCell, type Mesh } from '../mesh/mesh'
import { centreOfPiece } from './subdivision'

/** The fibres at one integration point of a cell. */
export interface CellFibres {
  /** The values of the cell's shape functions there. */
  weights: Float64Array
  /** One for each family. Its length is the fibre's stretch. */
  directions: Vector[]
}

const times = (matrix: Float64Array, v: Vector): Vector => [
  dot(vectorAt(matrix, 0), v),
  dot(vectorAt(matrix, 1), v),
  dot(vectorAt(matrix, 2), v),
]

/** The integration point nearest the middle of a cell, or of one of its pieces. */
interface Site {
  data: SolidData
  fibres: Vector[]
  pointCount: number
  q: number
  /** The shape functions of the cell or the piece there. */
  point: { values: Float64Array; slopes: Float64Array }
}

function sitesOf(data: SolidData, fibres: Vector[], pieces?: number): Site[] {
  const points = pointsOf(data.domain)
  const layout = pieces ? cellTypeNamed('hex27') : layoutNamed(data.domain.basis.layout)
  const middles = pieces
    ? Array.from({ length: pieces ** 3 }, (_, piece) => centreOfPiece(piece, pieces))
    : [scale(layout.nodes.reduce(add), 1 / layout.nodes.length)]
  return middles.map((middle) => {
    const gaps = points.map(({ natural }) => distance(natural, middle))
    const q = gaps.indexOf(Math.min(...gaps))
    const natural = pieces ? scale(add(points[q].natural, scale(middle, -1)), pieces) : points[q].natural
    const shapes = shapeFunctionsOf(layout)
    const point = { values: shapes.valuesAt(natural), slopes: shapes.slopesAt(natural) }
    return { data, fibres, pointCount: points.length, q, point }
  })
}

/** The fibres of a model, read from the very tables that its elements are integrated with. */
export class Fibres {
  private readonly blocks = new Map<number, { family: Site; block: number }>()

  /** With a `pieceStart`, the mesh is that of the results. */
  constructor(
    private readonly mesh: Mesh,
    terms: readonly TermSpec[],
    pieceStart?: Int32Array,
  ) {
    for (const term of terms.filter(({ kind }) => kind === 'solid')) {
      const data = term.data as SolidData
      const fibres = fibresOf(data.law)
      if (fibres.length === 0) continue
      const sites = sitesOf(data, fibres, pieceStart && data.pieces)
      term.cells!.forEach((cell, block) =>
        sites.forEach((family, piece) => this.blocks.set((pieceStart?.[cell] ?? cell) + piece, { family, block })),
      )
    }
  }

  has(cell: number): boolean {
    return this.blocks.has(cell)
  }

  /** F F₀ A in a cell that has fibres, where F takes the mesh's nodes to these positions and F₀ is the pre-stretch. */
  in(cell: number, positions: Float64Array): CellFibres {
    const { family, block } = this.blocks.get(cell)!
    const { data, point } = family
    const at = block * family.pointCount + family.q
    const axes = UNIT_VECTORS.map((unit, k) => (data.axes ? vectorAt(data.axes, 3 * at + k) : unit))
    const [before, after] = [this.mesh.coordinates, positions].map((coordinates) => {
      const [nodal, jacobian] = [new Float64Array(81), new Float64Array(9)]
      gatherPositions({ ...this.mesh, coordinates }, nodesOfCell(this.mesh, cell), nodal)
      gradientOf(nodal, point.slopes, jacobian)
      if (data.depth)
        jacobian[8] = data.depth === 'revolved' ? point.values.reduce((r, N, a) => r + N * nodal[3 * a], 0) : 1
      return jacobian
    })
    const inverse = new Float64Array(9)
    invert(before, inverse)
    const directions = family.fibres.map((fibre) => {
      const natural = axes.reduce((sum, axis, k) => add(sum, scale(axis, fibre[k])), ZERO)
      const extension = UNIT_VECTORS.map((unit) =>
        data.prestretch ? project(data.prestretch, 6 * at, unit, natural) : 0,
      )
      return times(after, times(inverse, add(natural, vectorAt(extension, 0))))
    })
    return { weights: point.values, directions }
  }
}
