import { distance, type Vector } from '../../math/vector'
import type { CellName } from '../../model/schema/meshes'
import type { Entity } from '../../model/schema/selections'
import { Refusal } from '../../problems'
import { CELL_TYPES, cellTypeNamed, type CellType } from '../cell-types'
import { countingFrom, faceOf, MAX_ELEMENTS, type NamedMesh, type Selection } from '../mesh'
import { PointMerger } from '../point-merger'
import { isRightHanded, splitter, type Split } from './hexahedron-splits'
import type { Patch } from './patch'

const CORNERS = cellTypeNamed('hex8').nodes

/** Refuses a count of hexahedra that would be too many, before anything of that size is made. */
export function checkCellCount(hexahedra: number, cell: CellName): void {
  const count = hexahedra * splitter(cellTypeNamed(cell))([0, 1, 2, 3, 4, 5, 6, 7]).length
  if (count > MAX_ELEMENTS) {
    throw new Refusal(
      `these divisions give ${count.toLocaleString('en')} elements; the limit is ${MAX_ELEMENTS.toLocaleString('en')}`,
    )
  }
}

/** Fills patches with cells of one type, and joins them where their nodes coincide. Mid-side nodes follow the map. */
export function meshPatches(patches: Patch[], cell: CellName): NamedMesh {
  const builder = new PatchMesher(cellTypeNamed(cell), 1e-9 * Math.max(...patches.map(reachOf)))
  for (const patch of patches) builder.add(patch)
  return builder.finish()
}

function reachOf({ ticks: [u, v, w], position }: Patch): number {
  return distance(position(u[0], v[0], w[0]), position(u.at(-1)!, v.at(-1)!, w.at(-1)!))
}

class PatchMesher {
  private readonly coordinates: number[] = []
  private readonly cellNodes: number[] = []
  private readonly sets = new Map<string, { entity: Entity; members: number[] }>()
  private readonly merger: PointMerger
  private readonly split: (corners: number[]) => Split
  private cellCount = 0

  constructor(
    private readonly type: CellType,
    tolerance: number,
  ) {
    this.merger = new PointMerger(tolerance)
    this.split = splitter(type)
  }

  add(given: Patch): void {
    const patch = rightHanded(given)
    const counts = patch.ticks.map((ticks) => ticks.length - 1)
    const nodeAt = this.lattice(patch)
    for (let k = 0; k < counts[2]; k++) {
      for (let j = 0; j < counts[1]; j++) {
        for (let i = 0; i < counts[0]; i++) {
          const nodeOf = ([u, v, w]: Vector): number => nodeAt(2 * i + 1 + u, 2 * j + 1 + v, 2 * k + 1 + w)
          const touches = [i === 0, i === counts[0] - 1, j === 0, j === counts[1] - 1, k === 0, k === counts[2] - 1]
          for (const cell of this.split(CORNERS.map(nodeOf))) {
            for (const natural of cell) this.cellNodes.push(nodeOf(natural))
            touches.forEach((touching, side) => touching && this.nameFaces(cell, side, patch.sides[side]))
            if (patch.region) this.members(patch.region, 'elements').push(this.cellCount)
            this.cellCount++
          }
        }
      }
    }
  }

  finish(): NamedMesh {
    const { cellCount, type } = this
    const sets = [...this.sets].map(([name, { entity, members }]): [string, Selection] => [
      name,
      { entity, members: Int32Array.from(members).sort() },
    ])
    return {
      coordinates: Float64Array.from(this.coordinates),
      nodeIds: countingFrom(1, this.coordinates.length / 3),
      elementIds: countingFrom(1, cellCount),
      cellTypes: new Uint8Array(cellCount).fill(CELL_TYPES.indexOf(type)),
      cellStart: countingFrom(0, cellCount + 1).map((cell) => cell * type.nodes.length),
      cellNodes: Int32Array.from(this.cellNodes),
      sets: new Map(sets),
    }
  }

  /** Node numbers by half steps along the grid, made when first asked for. */
  private lattice({ ticks, position }: Patch): (i: number, j: number, k: number) => number {
    const [lastU, lastV, lastW] = ticks.map((list) => 2 * list.length - 2)
    const shift = this.type.order === 1 ? 1 : 0
    const [rows, columns, layers] = [lastU, lastV, lastW].map((last) => (last >> shift) + 1)
    const numbers = new Int32Array(rows * columns * layers).fill(-1)
    const at = (axis: number, half: number): number => (ticks[axis][half >> 1] + ticks[axis][(half + 1) >> 1]) / 2
    return (i, j, k) => {
      const slot = (i >> shift) + rows * ((j >> shift) + columns * (k >> shift))
      if (numbers[slot] < 0) {
        const point = position(at(0, i), at(1, j), at(2, k))
        const fresh = this.coordinates.length / 3
        const onSurface = i % lastU === 0 || j % lastV === 0 || k % lastW === 0
        numbers[slot] = onSurface ? this.merger.merge(point, fresh) : fresh
        if (numbers[slot] === fresh) this.coordinates.push(point[0], point[1], point[2])
      }
      return numbers[slot]
    }
  }

  private nameFaces(cell: Vector[], patchSide: number, name: string | undefined): void {
    if (name === undefined) return
    const [axis, level] = [patchSide >> 1, patchSide % 2 ? 1 : -1]
    this.type.faces.forEach(({ nodes }, side) => {
      if (nodes.every((local) => cell[local][axis] === level))
        this.members(name, 'faces').push(faceOf(this.cellCount, side))
    })
  }

  private members(name: string, entity: Entity): number[] {
    if (!this.sets.has(name)) this.sets.set(name, { entity, members: [] })
    const set = this.sets.get(name)!
    if (set.entity !== entity)
      throw new Refusal(`"${name}" is the name of one of this shape's faces; call the layer something else`)
    return set.members
  }
}

/** The patch, with its last direction reversed if its cells would be inside out. */
function rightHanded(patch: Patch): Patch {
  const { ticks, position, sides } = patch
  const tick = (corner: Vector, axis: number): number => ticks[axis][corner[axis] > 0 ? 1 : 0]
  if (isRightHanded(CORNERS.map((corner) => position(tick(corner, 0), tick(corner, 1), tick(corner, 2))))) return patch
  return {
    ...patch,
    ticks: [ticks[0], ticks[1], ticks[2].map((w) => -w).reverse()],
    position: (u, v, w) => position(u, v, -w),
    sides: [sides[0], sides[1], sides[2], sides[3], sides[5], sides[4]],
  }
}
