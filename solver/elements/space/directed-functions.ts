import { cross, dot, normalize, scale, subtract, UNIT_VECTORS, vectorAt, type Vector } from '../../math/vector'
import { cellTypeNamed } from '../../mesh/cell-types'
import { cellOfFace, centreOf, extentOf, faceOf, MAX_SIDES, nodesOfCell, nodesOfFace, sortedSet } from '../../mesh/mesh'
import { cellsOfNodes, normalOfFace } from '../../mesh/topology'
import { OrthonormalBasis } from '../../math/dense'
import { DisjointSets } from '../../math/disjoint-sets'
import { sharedFloat64 } from '../../parallel/shared-arrays'
import type { Unknowns } from '../unknowns'
import { DomainMap, type Domain } from './domain'
import type { Space } from './space'

type Carrier = 'faces' | 'elements'

interface Row {
  unknowns: number[]
  weights: number[]
}

const BRICK = cellTypeNamed('hex8')
const SIDES = [...BRICK.faces.keys()]
/** A direction whose cosine is under this is square to another. */
const SQUARE = 1e-6

/** Ren, Zhang and Ouyang (2001), eq. 2. */
export function bulgeOf(side: number, natural: Vector): number {
  const [first, , opposite] = BRICK.faces[side].nodes.map((a) => BRICK.nodes[a])
  return natural.reduce((product, x, i) => product * (first[i] === opposite[i] ? (1 + first[i] * x) / 2 : 1 - x * x), 1)
}

/**
 * The shape functions of bricks that have a direction of their own: the bulges of faces along their normals, and the fibre
 * rotations of nodes. They are zero at the nodes, but loads work on them, and supports must hold them.
 */
export class DirectedFunctions {
  private readonly cells: number[]
  private readonly bulges = new Map<number, { unknown: number; normal: Vector }>()
  private firstRotation = 0

  constructor(
    private readonly space: Space,
    unknowns: Unknowns,
  ) {
    const { mesh } = space
    this.cells = [...mesh.elementIds.keys()].filter((cell) => this.kindOf('elements', cell))
    // Round-off stirs their spurious modes, so they are judged by their residual alone.
    if (this.cellsOf('fibre-rotation').length) this.firstRotation = unknowns.nodal('fibre rotation', 3, Infinity).start
    if (this.cellsOf('face-normal').length) this.numberBulges(unknowns)
  }

  kindOf(carrier: Carrier, member: number): ReturnType<Space['traitsOf']>['directed'] {
    return this.space.traitsOf(carrier === 'faces' ? cellOfFace(member) : member).directed
  }

  unknownsOf(carrier: Carrier, member: number): number[] {
    const kind = this.kindOf(carrier, member)
    if (kind === 'face-normal') return this.facesOf(carrier, member).map((face) => this.bulges.get(face)!.unknown)
    return kind ? this.nodesOf(carrier, member).flatMap((node) => this.rotationsOf(node)) : []
  }

  /** Three numbers for each function at each point of each block, if the members have any. */
  valuesOn(carrier: Carrier, members: number[], domain: Domain): Float64Array | undefined {
    const kind = this.kindOf(carrier, members[0])
    if (!kind) return undefined
    const { mesh } = this.space
    const map = new DomainMap(domain, mesh)
    const table = sharedFloat64(3 * this.unknownsOf(carrier, members[0]).length * map.points.length * members.length)
    let next = 0
    map.forEachPoint(({ natural, values }, _, block) => {
      const bulge = (face: number): number =>
        carrier === 'faces' ? (1 - natural[0] ** 2) * (1 - natural[1] ** 2) : bulgeOf(face % MAX_SIDES, natural)
      const vectors =
        kind === 'face-normal'
          ? this.facesOf(carrier, members[block]).map((face) => scale(this.bulges.get(face)!.normal, bulge(face)))
          : this.nodesOf(carrier, members[block]).flatMap((node, a) => {
              const lever = scale(subtract(vectorAt(map.position, 0), vectorAt(mesh.coordinates, node)), values[a])
              return UNIT_VECTORS.map((axis) => cross(axis, lever))
            })
      for (const entry of vectors.flat()) table[next++] = entry
    })
    return table
  }

  /** What a term needs beside the unknowns: the normal of each side, or a 1 for the first cell of each connected body. */
  dataOf(cells: number[]): { faceNormals?: Float64Array; anchors?: Uint8Array } {
    const { mesh } = this.space
    const kind = this.kindOf('elements', cells[0])
    if (!kind) return {}
    if (kind === 'face-normal') {
      const faceNormals = sharedFloat64(3 * SIDES.length * cells.length)
      faceNormals.set(
        cells.flatMap((cell) => this.facesOf('elements', cell).flatMap((face) => this.bulges.get(face)!.normal)),
      )
      return { faceNormals }
    }
    const bodies = new DisjointSets(mesh.nodeIds.length)
    const all = this.cellsOf(kind)
    for (const cell of all) for (const node of nodesOfCell(mesh, cell)) bodies.join(node, nodesOfCell(mesh, cell)[0])
    const bodyOf = (cell: number): number => bodies.find(nodesOfCell(mesh, cell)[0])
    const firstOf = new Map(all.toReversed().map((cell) => [bodyOf(cell), cell]))
    return { anchors: Uint8Array.from(cells, (cell) => +(firstOf.get(bodyOf(cell)) === cell)) }
  }

  /** The rows, each equal to zero, that keep the edges and faces among these nodes from moving along the held directions. */
  hold(nodes: Iterable<number>, directionsAt: (position: Vector) => readonly Vector[]): Row[] {
    if (this.cells.length === 0) return []
    const { mesh } = this.space
    const listed = new Set(nodes)
    const isListed = (corners: number[]): boolean => corners.every((node) => listed.has(node))
    const bulges = [...this.bulges].flatMap(([face, { unknown, normal }]) => {
      const corners = nodesOfFace(mesh, face)
      const isLifted = (direction: Vector): boolean => Math.abs(dot(direction, normal)) > SQUARE
      return isListed(corners) && directionsAt(centreOf(mesh, corners)).some(isLifted)
        ? { unknowns: [unknown], weights: [1] }
        : []
    })
    // An edge t bows along (θₐ − θ_b) × t. Those of a face are held as the whole face is, which keeps the rows short.
    const lines = new Map<string, { ends: number[]; axes: Vector[] }>()
    const along = ([a, b]: number[]): Vector =>
      normalize(subtract(vectorAt(mesh.coordinates, b), vectorAt(mesh.coordinates, a)))
    for (const face of this.cellsOf('fibre-rotation').flatMap((cell) => this.facesOf('elements', cell))) {
      const corners = nodesOfFace(mesh, face)
      const edges = corners
        .map((node, a) => [node, corners[(a + 1) % 4]])
        .filter(([a, b]) => a !== b && isListed([a, b]))
      for (const ends of edges) {
        const key = sortedSet(ends).join()
        const directions = directionsAt(centreOf(mesh, ends))
        const tangents = isListed(corners) ? edges.map(along) : [along(ends)]
        const axes = directions.flatMap((direction) => tangents.map((tangent) => cross(tangent, direction)))
        lines.set(key, { ends, axes: [...(lines.get(key)?.axes ?? []), ...axes] })
      }
    }
    const bows = [...lines.values()].flatMap(({ ends: [node, other], axes }) => {
      const span = new OrthonormalBasis()
      for (const axis of axes) span.extend(axis, SQUARE)
      return this.alike(
        node,
        other,
        span.vectors.length === 3 ? UNIT_VECTORS : span.vectors.map((axis) => vectorAt(axis, 0)),
      )
    })
    return [...bulges, ...bows]
  }

  /** The rows that give two nodes the same fibre rotation about these axes. */
  alike(node: number, other: number, axes: readonly Vector[]): Row[] {
    return axes.flatMap((axis) => {
      const parts = [0, 1, 2].filter((i) => Math.abs(axis[i]) > 1e-12)
      const unknowns = [node, other].flatMap((own) => parts.map((i) => this.rotationsOf(own)[i]))
      return parts.length ? [{ unknowns, weights: [1, -1].flatMap((sign) => parts.map((i) => sign * axis[i])) }] : []
    })
  }

  private cellsOf(kind: string): number[] {
    return this.cells.filter((cell) => this.kindOf('elements', cell) === kind)
  }

  private rotationsOf(node: number): number[] {
    return [0, 1, 2].map((i) => this.firstRotation + 3 * node + i)
  }

  private facesOf(carrier: Carrier, member: number): number[] {
    return carrier === 'faces' ? [member] : SIDES.map((side) => faceOf(member, side))
  }

  private nodesOf(carrier: Carrier, member: number): number[] {
    return [...(carrier === 'faces' ? nodesOfFace : nodesOfCell)(this.space.mesh, member)]
  }

  /** Neighbours share the bulge and its normal. Against any other element it would open a gap, and stays zero. */
  private numberBulges(unknowns: Unknowns): void {
    const { mesh } = this.space
    const { start, items } = cellsOfNodes(mesh)
    const faces = this.cellsOf('face-normal').flatMap((cell) => this.facesOf('elements', cell))
    const keyOf = (face: number): string => sortedSet(nodesOfFace(mesh, face)).join()
    const distinct = [...new Map(faces.map((face) => [keyOf(face), face])).values()]
    const hosts = distinct.map((face) => Math.max(...nodesOfFace(mesh, face)))
    const first = unknowns.at('face displacement', hosts, 1e-6 * extentOf(mesh)).start
    const known = new Map(
      distinct.map((face, k) => [keyOf(face), { unknown: first + k, normal: normalOfFace(mesh, face) }]),
    )
    for (const face of faces) this.bulges.set(face, known.get(keyOf(face))!)
    distinct.forEach((face, k) => {
      const corners = sortedSet(nodesOfFace(mesh, face))
      const around = items.subarray(start[hosts[k]], start[hosts[k] + 1])
      const meets = (cell: number): boolean =>
        corners.filter((node) => nodesOfCell(mesh, cell).includes(node)).length >= 3
      if (corners.length < 3 || around.some((cell) => this.kindOf('elements', cell) !== 'face-normal' && meets(cell)))
        unknowns.unused.push(first + k)
    })
  }
}
