// Bricks of 16 and 18 nodes, which have no nodes between their two layers.
import { CELL_TYPES, cellTypeNamed, edgesOf, middleOf, type CellType } from './cell-types'
import { flagsOf, highestOf, indicesWhere, nodesOfCell, typeOfCell, type Mesh, type Selection } from './mesh'

export const hasThinBricks = ({ cellTypes }: Mesh): boolean => cellTypes.some((type) => CELL_TYPES[type].isThin)

/** Those with an edge that has a mid-side node in one cell and none in another, where the mesh would open. */
export function mismatchedThinBricks(mesh: Mesh): Int32Array {
  if (!hasThinBricks(mesh)) return new Int32Array(0)
  const edges = CELL_TYPES.map((type) =>
    edgesOf(type.family).map((ends) => ({ ends, kind: middleOf(type, ends) < 0 ? 1 : 2 })),
  )
  const keyOf = (nodes: Int32Array, [a, b]: number[]): number =>
    Math.min(nodes[a], nodes[b]) * mesh.nodeIds.length + Math.max(nodes[a], nodes[b])
  const kinds = new Map<number, number>()
  mesh.cellTypes.forEach((type, cell) => {
    for (const { ends, kind } of edges[type]) {
      const key = keyOf(nodesOfCell(mesh, cell), ends)
      kinds.set(key, (kinds.get(key) ?? 0) | kind)
    }
  })
  return indicesWhere(
    mesh.cellTypes.length,
    (cell) =>
      typeOfCell(mesh, cell).isThin &&
      edges[mesh.cellTypes[cell]].some(({ ends }) => kinds.get(keyOf(nodesOfCell(mesh, cell), ends)) === 3),
  )
}

/** The brick of 20 or 27 nodes, and for each of its nodes the two of the thin one that it lies midway between. */
function completionOf(thin: CellType): { type: CellType; ends: number[][] } {
  const type = cellTypeNamed(thin.name === 'hex16' ? 'hex20' : 'hex27')
  const ends = type.nodes.map(([a, b, c]) =>
    [-1, 1].map((level) => thin.nodes.findIndex((node) => node[0] === a && node[1] === b && node[2] === (c || level))),
  )
  return { type, ends }
}

/** For formats that lack thin bricks: the same shape and fields in full ones. The added nodes come last, with new ids. */
export class FullBricks {
  readonly mesh: Mesh
  /** The two nodes that each added one lies between. */
  readonly added: [number, number][] = []

  constructor(private readonly given: Mesh) {
    this.mesh = hasThinBricks(given) ? this.complete() : given
  }

  /** Values at the nodes, with their means at the added ones; or with zeros, if they are summed as reactions are. */
  extend<Values extends Float64Array | Float32Array | Int32Array | Uint8Array>(
    values: Values,
    isSummed = false,
  ): Values {
    if (this.added.length === 0) return values
    const width = values.length / this.given.nodeIds.length
    const all = new (values.constructor as new (length: number) => Values)(values.length + width * this.added.length)
    all.set(values)
    let at = values.length
    for (const [a, b] of isSummed ? [] : this.added)
      for (let i = 0; i < width; i++) all[at++] = (values[width * a + i] + values[width * b + i]) / 2
    return all
  }

  /** A set of nodes gains those between its members. */
  widen(set: Selection): Selection {
    if (set.entity !== 'nodes' || this.added.length === 0) return set
    const shares = this.extend(flagsOf(set.members, this.given.nodeIds.length))
    return { ...set, members: indicesWhere(shares.length, (node) => shares[node] === 1) }
  }

  private complete(): Mesh {
    const { given, added } = this
    const count = given.nodeIds.length
    const completions = CELL_TYPES.map((type) => (type.isThin ? completionOf(type) : undefined))
    const [nodeIds, cellNodes, cellStart]: number[][] = [[...given.nodeIds], [], [0]]
    const numbers = new Map<number, number>()
    // Results repeat a node for each material, under one id.
    const ids = new Map<string, number>()
    const firstId = highestOf(given.nodeIds) + 1
    function between(a: number, b: number): number {
      if (a === b) return a
      const key = Math.min(a, b) * count + Math.max(a, b)
      if (!numbers.has(key)) {
        numbers.set(key, count + added.push([a, b]) - 1)
        const name = [nodeIds[a], nodeIds[b]].sort().join()
        if (!ids.has(name)) ids.set(name, firstId + ids.size)
        nodeIds.push(ids.get(name)!)
      }
      return numbers.get(key)!
    }
    const cellTypes = Uint8Array.from(given.cellTypes, (type, cell) => {
      const [nodes, completion] = [nodesOfCell(given, cell), completions[type]]
      cellStart.push(cellNodes.push(...(completion?.ends.map(([a, b]) => between(nodes[a], nodes[b])) ?? nodes)))
      return completion ? CELL_TYPES.indexOf(completion.type) : type
    })
    return {
      coordinates: this.extend(given.coordinates),
      nodeIds: Int32Array.from(nodeIds),
      elementIds: given.elementIds,
      cellTypes,
      cellStart: Int32Array.from(cellStart),
      cellNodes: Int32Array.from(cellNodes),
    }
  }
}
