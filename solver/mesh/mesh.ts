import { distance, type Vector } from '../math/vector'
import type { Entity } from '../model/schema/selections'
import { Refusal } from '../problems'
import { CELL_TYPES, type CellType, type Layout } from './cell-types'

/** Solid cells, or plane ones, on nodes. Nodes and cells are counted from 0; the ids are the user's names for them. */
export interface Mesh {
  readonly coordinates: Float64Array
  readonly nodeIds: Int32Array
  readonly elementIds: Int32Array
  /** Places in `CELL_TYPES`. */
  readonly cellTypes: Uint8Array
  /** The nodes of cell `c` run from `cellStart[c]` up to `cellStart[c + 1]` in `cellNodes`. */
  readonly cellStart: Int32Array
  readonly cellNodes: Int32Array
}

/** Nodes, cells or faces, ascending. */
export interface Selection {
  readonly entity: Entity
  readonly members: Int32Array
}

/** A mesh with the selections that its generator named. */
export interface NamedMesh extends Mesh {
  readonly sets: ReadonlyMap<string, Selection>
  /** Of a generated hexahedron: the true shape, which its nodes only approximate. */
  readonly shapeOf?: (cell: number) => CellShape | undefined
}

/** From natural coordinates to space. */
export type CellShape = (natural: Vector) => Vector

/** More than a desktop can solve; a mistyped count is refused before it fills the memory. */
export const MAX_ELEMENTS = 5_000_000

export function checkElementCount(count: number): void {
  if (count <= MAX_ELEMENTS) return
  const [asked, limit] = [count, MAX_ELEMENTS].map((number) => number.toLocaleString('en'))
  throw new Refusal(`this gives at least ${asked} elements; the limit is ${limit}`)
}

/** A face is the number `cell * MAX_SIDES + side`. */
export const MAX_SIDES = 6
export const faceOf = (cell: number, side: number): number => cell * MAX_SIDES + side
export const cellOfFace = (face: number): number => Math.floor(face / MAX_SIDES)

/** A plane cell itself, as a face that can be drawn. It is no side, and no selection holds it. */
export const frontOf = (cell: number): number => faceOf(cell, MAX_SIDES - 1)

export const typeOfCell = (mesh: Mesh, cell: number): CellType => CELL_TYPES[mesh.cellTypes[cell]]

export const isPlane = (mesh: Mesh): boolean => mesh.cellTypes.length > 0 && typeOfCell(mesh, 0).dimension === 2

export function nodesOfCell({ cellStart, cellNodes }: Mesh, cell: number): Int32Array {
  return cellNodes.subarray(cellStart[cell], cellStart[cell + 1])
}

export function layoutOfFace(mesh: Mesh, face: number): Layout {
  const type = typeOfCell(mesh, cellOfFace(face))
  return type.faces[face % MAX_SIDES]?.layout ?? type
}

export function nodesOfFace(mesh: Mesh, face: number): number[] {
  const cell = cellOfFace(face)
  const start = mesh.cellStart[cell]
  const side = typeOfCell(mesh, cell).faces[face % MAX_SIDES]
  return side ? side.nodes.map((local) => mesh.cellNodes[start + local]) : [...nodesOfCell(mesh, cell)]
}

export function cornersOfFace(mesh: Mesh, face: number): number[] {
  return nodesOfFace(mesh, face).slice(0, layoutOfFace(mesh, face).cornerCount)
}

export function centreOf({ coordinates }: Mesh, nodes: ArrayLike<number>): Vector {
  let x = 0
  let y = 0
  let z = 0
  for (let a = 0; a < nodes.length; a++) {
    x += coordinates[3 * nodes[a]]
    y += coordinates[3 * nodes[a] + 1]
    z += coordinates[3 * nodes[a] + 2]
  }
  return [x / nodes.length, y / nodes.length, z / nodes.length]
}

export function boundsOf(coordinates: ArrayLike<number>): [Vector, Vector] {
  const low: [number, number, number] = [Infinity, Infinity, Infinity]
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity]
  for (let axis = 0; axis < 3; axis++) {
    for (let k = axis; k < coordinates.length; k += 3) {
      if (coordinates[k] < low[axis]) low[axis] = coordinates[k]
      if (coordinates[k] > high[axis]) high[axis] = coordinates[k]
    }
  }
  return [low, high]
}

/** The diagonal of the bounding box: the length that geometric tolerances are relative to. */
export function extentOf({ coordinates }: Pick<Mesh, 'coordinates'>): number {
  return coordinates.length ? distance(...boundsOf(coordinates)) : 0
}

export function countingFrom(first: number, count: number): Int32Array {
  const numbers = new Int32Array(count)
  for (let i = 0; i < count; i++) numbers[i] = first + i
  return numbers
}

/** The different numbers among these, ascending. */
export function sortedSet(numbers: ArrayLike<number>): Int32Array {
  const sorted = new Int32Array(numbers)
  let rising = 1
  while (rising < sorted.length && sorted[rising - 1] < sorted[rising]) rising++
  if (rising >= sorted.length) return sorted
  sorted.sort()
  let count = 0
  for (let k = 0; k < sorted.length; k++) if (k === 0 || sorted[k] !== sorted[count - 1]) sorted[count++] = sorted[k]
  return sorted.slice(0, count)
}

/** A 1 at each member's place. */
export function flagsOf(members: ArrayLike<number>, length: number): Uint8Array {
  const flags = new Uint8Array(length)
  for (let k = 0; k < members.length; k++) flags[members[k]] = 1
  return flags
}

/** The numbers from 0 up to `count` that pass the test. */
export function indicesWhere(count: number, test: (index: number) => unknown): Int32Array {
  const found = new Int32Array(count)
  let length = 0
  for (let index = 0; index < count; index++) if (test(index)) found[length++] = index
  return found.slice(0, length)
}

export function highestOf(ids: Int32Array): number {
  let highest = 0
  for (let k = 0; k < ids.length; k++) if (ids[k] > highest) highest = ids[k]
  return highest
}

/** The sets with other members. One that is left with none is dropped. */
export function mapSets(
  sets: NamedMesh['sets'],
  membersOf: (set: Selection) => ArrayLike<number>,
): Map<string, Selection> {
  const mapped = new Map<string, Selection>()
  for (const [name, set] of sets) {
    const members = sortedSet(membersOf(set))
    if (members.length > 0) mapped.set(name, { entity: set.entity, members })
  }
  return mapped
}

export function idsOf(ids: Int32Array, members: ArrayLike<number>): number[] {
  return Array.from(members, (member) => ids[member])
}

/** Sorts items into lists by a key, keeping their order. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  let lastKey: Key | undefined
  let group: Item[] | undefined
  for (const item of items) {
    const key = keyOf(item)
    if (key !== lastKey) group = groups.get((lastKey = key))
    if (group) group.push(item)
    else groups.set(key, (group = [item]))
  }
  return groups
}
