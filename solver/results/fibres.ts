import { gatherPositions, gradientOf } from '../elements/geometry'
import { quadratureRule } from '../elements/quadrature'
import { tabulate, type ShapePoint } from '../elements/shape-functions'
import type { SolidData } from '../elements/solid/solid-data'
import type { TermSpec } from '../elements/term'
import { invert, project } from '../math/tensor'
import { add, dot, norm, scale, subtract, UNIT_VECTORS, vectorAt, ZERO, type Vector } from '../math/vector'
import { cellTypeNamed } from '../mesh/cell-types'
import { nodesOfCell, type Mesh } from '../mesh/mesh'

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

interface Family {
  data: SolidData
  fibres: Vector[]
  pointCount: number
  /** The integration point nearest the middle of the cell. */
  q: number
  point: ShapePoint
}

/** The fibres of a model, read from the very tables that its elements are integrated with. */
export class Fibres {
  private readonly blocks = new Map<number, { family: Family; block: number }>()

  constructor(
    private readonly mesh: Mesh,
    terms: readonly TermSpec[],
  ) {
    for (const term of terms.filter(({ kind }) => kind === 'solid')) {
      const data = term.data as SolidData
      const fibres = data.law.parts.flatMap(({ fibre }) => (fibre ? [fibre] : []))
      if (fibres.length === 0) continue
      const type = cellTypeNamed(data.cell)
      const points = tabulate(type, quadratureRule(type, data.gaussPoints))
      const middle = scale(type.nodes.reduce(add), 1 / type.nodes.length)
      const gaps = points.map(({ natural }) => norm(subtract(natural, middle)))
      const q = gaps.indexOf(Math.min(...gaps))
      const family = { data, fibres, pointCount: points.length, q, point: points[q] }
      term.cells!.forEach((cell, block) => this.blocks.set(cell, { family, block }))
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
