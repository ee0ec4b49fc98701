import { basisNamed, isHierarchical } from '../elements/space/basis'
import type { Space } from '../elements/space/space'
import type { Vector } from '../math/vector'
import { CELL_TYPES, cellTypeNamed } from '../mesh/cell-types'
import { shapeFunctionsOf } from '../mesh/interpolation'
import { nodesOfCell, typeOfCell, type Mesh } from '../mesh/mesh'
import { shareInt32 } from '../parallel/shared-arrays'

const PIECE = cellTypeNamed('hex27')
/** The `node_id` of a point that is no node of the model. */
const NO_ID = -1

/** The place of an entry along each direction of a cube with `side` entries to an edge. */
const placesOf = (index: number, side: number): Vector => [
  index % side,
  Math.floor(index / side) % side,
  Math.floor(index / side ** 2),
]

export function centreOfPiece(piece: number, pieces: number): Vector {
  const [a, b, c] = placesOf(piece, pieces).map((place) => (2 * place + 1) / pieces - 1)
  return [a, b, c]
}

/** Cuts the hierarchical cells of a mesh into bricks of 27 nodes on their true shape. */
export class Subdivision {
  readonly mesh: Mesh
  readonly pieceStart: Int32Array
  private readonly lattice: Vector[]
  /** For each point without a shape function of its own: a cell that has it, its place there, and the corners round it. */
  private readonly sources = new Map<number, { cell: number; place: number; corners: number[] }>()
  private readonly tables = new Map<number, Float64Array[]>()

  constructor(private readonly space: Space) {
    const { mesh, pieces } = space
    const side = 2 * pieces + 1
    this.lattice = Array.from({ length: side ** 3 }, (_, k) => {
      const [a, b, c] = placesOf(k, side).map((place) => place / pieces - 1)
      return [a, b, c]
    })
    const shares = this.lattice.map((natural) => shapeFunctionsOf(cellTypeNamed('hex8')).valuesAt(natural))
    const placeOf = ([a, b, c]: number[]): number => a + side * (b + side * c)
    const coordinates = [...mesh.coordinates]
    const [elementIds, cellTypes, cellNodes, cellStart, pieceStart]: number[][] = [[], [], [], [0], [0]]
    const shared = new Map<string, number>()

    const pointsOf = (cell: number): number[] => {
      const [nodes, shape] = [nodesOfCell(mesh, cell), space.shapeOf('elements', cell)]
      const own = typeOfCell(mesh, cell).nodes.map((natural) => placeOf(natural.map((x) => (1 + x) * pieces)))
      return this.lattice.map((natural, place) => {
        const corners = [...shares[place].keys()].filter((a) => shares[place][a] > 1e-9)
        const key = corners
          .map((a) => `${nodes[a]}:${Math.round(shares[place][a] * (side - 1) ** 3)}`)
          .sort()
          .join()
        let point = nodes[own.indexOf(place)] ?? shared.get(key)
        if (point === undefined) shared.set(key, (point = coordinates.push(...shape(natural)) / 3 - 1))
        if (corners.length > 1) this.sources.set(point, { cell, place, corners: corners.map((a) => nodes[a]) })
        return point
      })
    }
    function addCell(id: number, type: number, nodes: Iterable<number>): void {
      elementIds.push(id)
      cellTypes.push(type)
      cellStart.push(cellNodes.push(...nodes))
    }

    mesh.elementIds.forEach((id, cell) => {
      if (!isHierarchical(space.traitsOf(cell).enrichment)) addCell(id, mesh.cellTypes[cell], nodesOfCell(mesh, cell))
      else {
        const points = pointsOf(cell)
        for (let piece = 0; piece < pieces ** 3; piece++) {
          const places = placesOf(piece, pieces)
          const nodes = PIECE.nodes.map((natural) => points[placeOf(natural.map((x, i) => 2 * places[i] + 1 + x))])
          addCell(id, CELL_TYPES.indexOf(PIECE), nodes)
        }
      }
      pieceStart.push(elementIds.length)
    })
    this.pieceStart = shareInt32(pieceStart)
    this.mesh = {
      coordinates: new Float64Array(coordinates),
      nodeIds: Int32Array.from({ length: coordinates.length / 3 }, (_, node) => mesh.nodeIds[node] ?? NO_ID),
      elementIds: new Int32Array(elementIds),
      cellTypes: new Uint8Array(cellTypes),
      cellStart: shareInt32(cellStart),
      cellNodes: new Int32Array(cellNodes),
    }
  }

  /** The corners of the edge, face or cell that a point lies in. */
  cornersOf(point: number): number[] {
    return this.sources.get(point)?.corners ?? [point]
  }

  liesOn(piece: number, side: number): boolean {
    const { pieces } = this.space
    const outwards = PIECE.nodes[PIECE.faces[side].nodes[8]]
    return placesOf(piece, pieces).every(
      (place, i) => outwards[i] === 0 || place === (outwards[i] < 0 ? 0 : pieces - 1),
    )
  }

  /** Fills in the values between the corners from the amplitudes of the nodes and modes. */
  interpolate(amplitudes: Float64Array, width: number, values: Float64Array): void {
    const { space, tables } = this
    for (const [point, { cell, place }] of this.sources) {
      const name = space.basisOf('elements', cell)
      const order = name.enrichment as number
      if (!tables.has(order)) tables.set(order, this.lattice.map(basisNamed(name).valuesAt))
      const weights = tables.get(order)![place]
      const { nodes, signs } = space.functionsOf('elements', cell)
      for (let i = 0; i < width; i++) {
        let sum = 0
        // A field of contact has no modes.
        for (let a = 0; a < nodes.length; a++) sum += signs[a] * weights[a] * (amplitudes[width * nodes[a] + i] ?? 0)
        values[width * point + i] = sum
      }
    }
  }
}
