import type { MaterialLaw } from '../materials/material'
import { countingFrom, extentOf, isPlane } from '../mesh/mesh'
import type { Space } from './space/space'

/** A run of unknowns of one physical kind. Convergence is judged field by field, so their units never mix. */
export interface UnknownField {
  readonly name: string
  readonly start: number
  readonly length: number
  /** Unknowns per node. An internal field has none: its elements condense it, and it gets no equations. */
  readonly perNode: number
  /** The node of each unknown, for a field that not all nodes have. */
  readonly nodes?: readonly number[]
  /** A value this small counts as zero when errors are judged against the size of the field. */
  readonly negligible: number
}

export const GEL = 'chemical potential'
export const TISSUE = 'membrane potential'
export const POTENTIALS = ['potential', GEL, TISSUE] as const
export type Potential = (typeof POTENTIALS)[number]

export function potentialOf({ electric, medium }: MaterialLaw): Potential | undefined {
  if (medium) return medium.kind === 'swelling' ? GEL : TISSUE
  return electric === undefined ? undefined : 'potential'
}

/** The fields in which the energy has a maximum. Each of their equations brings a negative pivot. */
export const MULTIPLIERS = [...POTENTIALS, 'nodal pressure']

/** The field of the true rotations of nodes. */
export const ROTATION = 'rotation'

/**
 * The layout of the vector of all unknowns. Displacements come first: those of node `n` start at `3 n`. Modes count as
 * further nodes.
 */
export class Unknowns {
  readonly fields: UnknownField[] = []
  size = 0
  /** Single unknowns that must stay zero. */
  readonly unused: number[] = []
  /** For each node and mode, a node of the mesh that it is at. */
  readonly hosts: Int32Array
  readonly displacementCount: number
  private readonly isPlane: boolean

  constructor(private readonly space: Space) {
    const { mesh, modes } = space
    this.hosts = countingFrom(0, mesh.nodeIds.length + modes.corners.length)
    modes.corners.forEach(([corner], mode) => (this.hosts[mesh.nodeIds.length + mode] = corner))
    this.displacementCount = this.nodal('displacement', 3, 1e-6 * extentOf(mesh)).length
    this.isPlane = isPlane(mesh)
  }

  /** The field of this name, which is added on first use. Unknowns that no term uses get no equations. */
  nodal(name: string, perNode: number, negligible = 0): UnknownField {
    return this.find(name) ?? this.add({ name, length: perNode * this.hosts.length, perNode, negligible })
  }

  /** A new field, with one unknown at each of these nodes. */
  at(name: string, nodes: readonly number[], negligible: number): UnknownField {
    return this.add({ name, length: nodes.length, perNode: 1, nodes, negligible })
  }

  find(name: string): UnknownField | undefined {
    return this.fields.find((field) => field.name === name)
  }

  /** A field's part of a vector of all unknowns. */
  within(name: string, all: Float64Array): Float64Array | undefined {
    const field = this.find(name)
    return field && all.subarray(field.start, field.start + field.length)
  }

  /** The potential that a material has, which is added on first use. */
  potentialIn(law: MaterialLaw): UnknownField | undefined {
    const { medium } = law
    const name = potentialOf(law)
    return name && this.nodal(name, 1, medium?.kind === 'swelling' ? 1e-6 * medium.thermalEnergy : medium ? 1 : 0)
  }

  internal(name: string, length: number): UnknownField {
    return this.add({ name, length, perNode: 0, negligible: 0 })
  }

  /** Those that blocks may list, but that stay zero: of unmatched modes, and out of the plane of a 2D model. */
  idle(): number[] {
    const { hosts, fields, space } = this
    const ofModes = fields.flatMap(({ start, perNode, nodes }) =>
      nodes ? [] : [...space.idle].flatMap((node) => [...countingFrom(start + perNode * node, perNode)]),
    )
    return ofModes.concat(this.unused, this.isPlane ? Array.from(hosts, (_, node) => 3 * node + 2) : [])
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

/** For each unknown, its node or mode, or −1 for an internal one. */
export function nodesOfUnknowns({ fields, size }: Pick<Unknowns, 'fields' | 'size'>): Int32Array {
  const nodeOf = new Int32Array(size).fill(-1)
  for (const { start, length, perNode, nodes } of fields) {
    if (nodes) nodeOf.set(nodes, start)
    else if (perNode > 0) for (let k = 0; k < length; k++) nodeOf[start + k] = Math.floor(k / perNode)
  }
  return nodeOf
}
