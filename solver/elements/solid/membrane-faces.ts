import { edgesOf, type CellType } from '../../mesh/cell-types'
import { groupBy, idsOf, nodesOfCell, typeOfCell, type Mesh } from '../../mesh/mesh'
import { listSome, Refusal } from '../../problems'
import { gatherPositions } from '../geometry'
import type { BlockWork } from '../term'
import { lengthOf, ProductSprings } from './springs'

/** Of the springs through the thickness, relative to the material: a strut's edge must neither squash the cell nor topple it. */
const SQUEEZE_STIFFNESS = 300

/** The edges of a cell that run along one of its directions, each from its lower node. */
function edgesAlong({ family, nodes }: CellType, axis: number): number[][] {
  return edgesOf(family)
    .filter(([a, b]) => nodes[a][axis] * nodes[b][axis] === -1)
    .map((edge) => edge.toSorted((a, b) => nodes[a][axis] - nodes[b][axis]))
}

/** Groups cells by the direction of their thickness: the thinnest one whose two faces meet no other of the cells. */
export function groupByThickness(mesh: Mesh, members: ArrayLike<number>, cells: number[]): Map<number, number[]> {
  const keyOf = (nodes: number[]): string => nodes.sort((a, b) => a - b).join()
  const uses = new Map<string, number>()
  for (const cell of Array.from(members)) {
    const nodes = nodesOfCell(mesh, cell)
    for (const face of typeOfCell(mesh, cell).faces) {
      const key = keyOf(face.nodes.map((a) => nodes[a]))
      uses.set(key, (uses.get(key) ?? 0) + 1)
    }
  }
  const type = typeOfCell(mesh, cells[0])
  const directions = [0, 1, 2].map((axis) => edgesAlong(type, axis))
  const positions = new Float64Array(3 * type.nodes.length)
  const groups = groupBy(cells, (cell) => {
    const nodes = nodesOfCell(mesh, cell)
    gatherPositions(mesh, nodes, positions)
    const thicknesses = directions.map((edges) => {
      const isFree = [0, 1].every((end) => uses.get(keyOf(edges.map((edge) => nodes[edge[end]]))) === 1)
      return isFree ? lengthOf(weightsOf(type, edges, -1, 1), positions) : Infinity
    })
    const thinnest = Math.min(...thicknesses)
    return thinnest < Infinity ? thicknesses.lastIndexOf(thinnest) : -1
  })
  if (!groups.has(-1)) return groups
  const elements = idsOf(mesh.elementIds, groups.get(-1)!)
  throw new Refusal(`a membrane must be one element thick, and is thicker at elements ${listSome(elements)}`, {
    path: ['formulation'],
    elements,
  })
}

/** Nodal weights with one value at the lower end of each edge, and one at the upper. */
function weightsOf({ nodes }: CellType, edges: number[][], lower: number, upper: number): Float64Array {
  const weights = new Float64Array(nodes.length)
  for (const [a, b] of edges) [weights[a], weights[b]] = [lower, upper]
  return weights
}

/** Between two corners of the mid-surface: the line, and the mean and the difference of the edges through the thickness. */
interface Span {
  line: Float64Array
  mean: Float64Array
  difference: Float64Array
  isSide: boolean
}

/** The springs between the two faces of a membrane's cell. Shear is taken amid each side, where bending causes none. */
export class MembraneFaces {
  volume = 0
  private readonly uprights: Float64Array[]
  private readonly spans: Span[]
  private readonly springs: ProductSprings

  constructor(
    type: CellType,
    axis: number,
    private readonly modulus: number,
    private readonly positions: Float64Array,
    finite: boolean,
  ) {
    const edges = edgesAlong(type, axis)
    const minus = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, k) => value - b[k])
    const middles = edges.map((edge) => weightsOf(type, [edge], 0.5, 0.5))
    this.uprights = edges.map((edge) => weightsOf(type, [edge], -1, 1))
    this.spans = edges.flatMap((edge, a) =>
      edges.slice(0, a).map((other, b) => ({
        line: minus(middles[a], middles[b]),
        mean: weightsOf(type, [edge, other], -0.5, 0.5),
        difference: minus(this.uprights[a], this.uprights[b]),
        isSide: edgesOf(type.family).some((ends) => ends.includes(edge[0]) && ends.includes(other[0])),
      })),
    )
    this.springs = new ProductSprings(positions, finite, false)
  }

  /** Returns the energy. */
  hold(work: BlockWork): number {
    const { springs, positions, uprights, spans } = this
    const share = (this.modulus * this.volume) / uprights.length
    let energy = 0
    for (const upright of uprights)
      energy += springs.add(
        upright,
        upright,
        (SQUEEZE_STIFFNESS * share) / (4 * lengthOf(upright, positions) ** 4),
        work,
      )
    for (const { line, mean, difference, isSide } of spans) {
      const length = lengthOf(line, positions)
      energy += springs.add(difference, line, share / (8 * length ** 4), work)
      if (isSide)
        energy += springs.add(
          mean,
          line,
          (SQUEEZE_STIFFNESS * share) / (2 * (length * lengthOf(mean, positions)) ** 2),
          work,
        )
    }
    return energy
  }
}
