import { extentOf, type Mesh } from '../mesh/mesh'

/** A run of unknowns of one physical kind. Convergence is judged field by field, so their units never mix. */
export interface UnknownField {
  readonly name: string
  readonly start: number
  readonly length: number
  /** Unknowns per node. An internal field has none: its elements condense it, and it gets no equations. */
  readonly perNode: number
  /** A value this small counts as zero when errors are judged against the size of the field. */
  readonly negligible: number
}

/** The layout of the vector of all unknowns. Displacements come first: those of node `n` start at `3 n`. */
export class Unknowns {
  readonly fields: UnknownField[] = []
  size = 0
  private readonly nodeCount: number

  constructor(mesh: Mesh) {
    this.nodeCount = mesh.nodeIds.length
    this.nodal('displacement', 3, 1e-6 * extentOf(mesh))
  }

  /** The field of this name, which is added on first use. Unknowns that no term uses get no equations. */
  nodal(name: string, perNode: number, negligible = 0): UnknownField {
    return this.find(name) ?? this.add({ name, length: perNode * this.nodeCount, perNode, negligible })
  }

  find(name: string): UnknownField | undefined {
    return this.fields.find((field) => field.name === name)
  }

  internal(name: string, length: number): UnknownField {
    return this.add({ name, length, perNode: 0, negligible: 0 })
  }

  private add(description: Omit<UnknownField, 'start'>): UnknownField {
    const field = { ...description, start: this.size }
    this.fields.push(field)
    this.size += field.length
    return field
  }
}

export function displacementUnknowns(nodes: ArrayLike<number>): number[] {
  const unknowns: number[] = []
  for (let a = 0; a < nodes.length; a++) unknowns.push(3 * nodes[a], 3 * nodes[a] + 1, 3 * nodes[a] + 2)
  return unknowns
}

/** For each unknown, its node, or −1 for an internal one. */
export function nodesOfUnknowns({ fields, size }: Pick<Unknowns, 'fields' | 'size'>): Int32Array {
  const nodes = new Int32Array(size).fill(-1)
  for (const { start, length, perNode } of fields) {
    if (perNode > 0) for (let k = 0; k < length; k++) nodes[start + k] = Math.floor(k / perNode)
  }
  return nodes
}
