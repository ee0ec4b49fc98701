import { distance, type Vector } from '../../math/vector'
import type { Entity } from '../../model/schema/selections'
import { Refusal } from '../../problems'
import { CELL_TYPES, cellTypeNamed, type CellType } from '../cell-types'
import { joinShapes } from '../join'
import { checkElementCount, countingFrom, faceOf, type NamedMesh, type Selection } from '../mesh'
import { isCopyName } from '../operations'
import { PointMerger } from '../point-merger'
import { isRightHanded, splitter } from './hexahedron-splits'
import { mix, type Names, type Patch } from './patch'
import { areaOf } from './profile/plane'

const CORNERS = cellTypeNamed('hex8').nodes
const CORNER_NATURALS = Int8Array.from(CORNERS.flat())

/**
 * Fills patches with cells of one type, and joins them where their nodes coincide. Mid-side nodes, and the nodes that
 * refinement adds, follow the map.
 */
export function meshPatches(patches: Patch[], type: CellType, refinements: number): NamedMesh {
  const hexahedra = patches.reduce(
    (sum, { ticks }) => sum + ticks.reduce((product, list) => product * (list.length - 1), 1),
    0,
  )
  const count = hexahedra * 2 ** (type.dimension * refinements) * splitter(type)(countingFrom(0, 8)).length
  checkElementCount(count)
  if (patches.some(({ onAxis }) => onAxis) && (type.family === 'wedge' || type.name === 'hex27' || type.isThin)) {
    throw new Refusal(`${type.name} cells cannot meet the axis; use hex8, hex20, tet4 or tet10`, { path: ['cell'] })
  }
  const reach = patches.reduce((most, patch) => Math.max(most, reachOf(patch)), 0)
  if (!(reach > 1e-100 && reach < 1e100)) throw new Refusal('its size is too small or too large to compute with')
  const builder = new PatchMesher(type, count, 1e-9 * reach)
  const runs = patches.map((given) => {
    const finer = subdivided(given, 2 ** refinements, type.dimension)
    const patch = type.dimension === 2 ? anticlockwise(finer) : rightHanded(finer)
    return { count: builder.add(patch), shapeOf: type.family === 'hexahedron' ? shapesIn(patch) : undefined }
  })
  return { ...builder.finish(), shapeOf: joinShapes(runs) }
}

function shapesIn({ ticks, position }: Patch): NamedMesh['shapeOf'] {
  const [rows, columns] = ticks.map((list) => list.length - 1)
  return (cell) => {
    const places = [cell % rows, Math.floor(cell / rows) % columns, Math.floor(cell / rows / columns)]
    const at = (axis: number, natural: Vector): number =>
      mix(ticks[axis][places[axis]], ticks[axis][places[axis] + 1], (1 + natural[axis]) / 2)
    return (natural) => position(at(0, natural), at(1, natural), at(2, natural))
  }
}

function reachOf({ ticks: [u, v, w], position }: Patch): number {
  return distance(position(u[0], v[0], w[0]), position(u.at(-1)!, v.at(-1)!, w.at(-1)!))
}

function subdivided(patch: Patch, parts: number, dimension: number): Patch {
  const finer = (list: number[], axis: number): number[] =>
    axis >= dimension
      ? list
      : Array.from({ length: parts * (list.length - 1) + 1 }, (_, k) =>
          mix(list[Math.floor(k / parts)], list[Math.ceil(k / parts)], (k % parts) / parts),
        )
  return parts === 1 ? patch : { ...patch, ticks: patch.ticks.map(finer) as Patch['ticks'] }
}

/** The nodes on the surfaces of patches, and their numbers in the mesh. */
interface Surface {
  points: PointMerger
  nodes: number[]
}

class PatchMesher {
  private readonly coordinates: number[] = []
  private readonly cellNodes: Int32Array
  private readonly cellStart: Int32Array
  private readonly cellTypes: Uint8Array
  private readonly sets = new Map<string, { entity: Entity; members: number[] }>()
  /** The far lip of a slit is a surface of its own. */
  private readonly surfaces: Surface[]
  private readonly splits: ReturnType<typeof splitter>[]
  private cellCount = 0

  constructor(
    private readonly type: CellType,
    mostCells: number,
    tolerance: number,
  ) {
    this.cellNodes = new Int32Array(mostCells * type.nodes.length)
    this.cellStart = new Int32Array(mostCells + 1)
    this.cellTypes = new Uint8Array(mostCells)
    this.surfaces = [0, 1].map(() => ({ points: new PointMerger(tolerance), nodes: [] }))
    this.splits = [splitter(type), splitter(type, true)]
  }

  /** Returns the number of its cells. */
  add(patch: Patch): number {
    const { cellNodes, cellStart, cellCount: earlier } = this
    const [rows, columns, layers] = patch.ticks.map((ticks) => ticks.length - 1)
    const fill = this.lattice(patch)
    const regions = this.members(patch.region, 'elements')
    const faces = patch.sides.map((names) => this.members(names, 'faces'))
    const corners = new Int32Array(8)
    for (let k = 0; k < layers; k++) {
      for (let j = 0; j < columns; j++) {
        for (let i = 0; i < rows; i++) {
          if (this.type.family === 'tetrahedron') fill(i, j, k, CORNER_NATURALS, corners, 0)
          // A bit for each side of the patch that the hexahedron touches.
          const touched =
            +(i === 0) |
            (+(i === rows - 1) << 1) |
            (+(j === 0) << 2) |
            (+(j === columns - 1) << 3) |
            (+(k === 0) << 4) |
            (+(k === layers - 1) << 5)
          for (const { type, naturals, sides } of this.splits[patch.onAxis && i === 0 ? 1 : 0](corners)) {
            const cell = this.cellCount++
            fill(i, j, k, naturals, cellNodes, cellStart[cell])
            cellStart[cell + 1] = cellStart[cell] + type.nodes.length
            this.cellTypes[cell] = CELL_TYPES.indexOf(type)
            for (const members of regions) members.push(cell)
            for (let side = 0; touched && side < sides.length; side++) {
              if (sides[side] < 0 || !(touched & (1 << sides[side]))) continue
              for (const members of faces[sides[side]]) members.push(faceOf(cell, side))
            }
          }
        }
      }
    }
    return this.cellCount - earlier
  }

  finish(): NamedMesh {
    const { cellCount } = this
    const sets = [...this.sets].map(([name, { entity, members }]): [string, Selection] => [
      name,
      { entity, members: new Int32Array(members) },
    ])
    return {
      coordinates: new Float64Array(this.coordinates),
      nodeIds: countingFrom(1, this.coordinates.length / 3),
      elementIds: countingFrom(1, cellCount),
      cellTypes: this.cellTypes.subarray(0, cellCount),
      cellStart: this.cellStart.subarray(0, cellCount + 1),
      cellNodes: this.cellNodes.subarray(0, this.cellStart[cellCount]),
      sets: new Map(sets),
    }
  }

  /** Writes the nodes at natural positions in a hexahedron of the grid. Each is made when first asked for. */
  private lattice({
    ticks,
    position,
    isSlit,
  }: Patch): (i: number, j: number, k: number, naturals: Int8Array, nodes: Int32Array, start: number) => void {
    const [lastU, lastV, lastW] = ticks.map((list) => 2 * list.length - 2)
    const shift = this.type.order === 1 ? 1 : 0
    const [rows, columns, layers] = [lastU, lastV, lastW].map((last) => (last >> shift) + 1)
    const numbers = new Int32Array(rows * columns * layers).fill(-1)
    const at = (axis: number, half: number): number => (ticks[axis][half >> 1] + ticks[axis][(half + 1) >> 1]) / 2
    return (i, j, k, naturals, nodes, start) => {
      for (let a = 0; a < naturals.length; a += 3) {
        const u = 2 * i + 1 + naturals[a]
        const v = 2 * j + 1 + naturals[a + 1]
        const w = 2 * k + 1 + naturals[a + 2]
        const slot = (u >> shift) + rows * ((v >> shift) + columns * (w >> shift))
        if (numbers[slot] < 0) {
          const onSurface = u % lastU === 0 || v % lastV === 0 || (this.type.dimension === 3 && w % lastW === 0)
          const surface = onSurface ? this.surfaces[isSlit && u === lastU ? 1 : 0] : undefined
          numbers[slot] = this.node(position(at(0, u), at(1, v), at(2, w)), surface)
        }
        nodes[start++] = numbers[slot]
      }
    }
  }

  private node(point: Vector, surface?: Surface): number {
    const fresh = this.coordinates.length / 3
    const node = surface ? (surface.nodes[surface.points.merge(point[0], point[1], point[2])] ??= fresh) : fresh
    if (node === fresh) this.coordinates.push(point[0], point[1], point[2])
    return node
  }

  private members(names: Names, entity: Entity): number[][] {
    if (typeof names !== 'string') return [...new Set(names?.flatMap((name) => this.members(name, entity)))]
    if (!this.sets.has(names)) this.sets.set(names, { entity, members: [] })
    const set = this.sets.get(names)!
    if (set.entity !== entity)
      throw new Refusal(`"${names}" would name both faces and a layer; call one of them something else`)
    if (isCopyName(names)) throw new Refusal(`the name "${names}" is kept for the copies of a pattern`)
    return [set.members]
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

/** The same for a flat patch, whose last direction is its second. */
function anticlockwise(patch: Patch): Patch {
  const { ticks, position, sides } = patch
  const corners = CORNERS.slice(0, 4).map(([u, v]) => position(ticks[0][+(u > 0)], ticks[1][+(v > 0)], 0))
  if (areaOf(corners.map(([x, y]) => [x, y])) > 0) return patch
  return {
    ...patch,
    ticks: [ticks[0], ticks[1].map((v) => -v).reverse(), ticks[2]],
    position: (u, v, w) => position(u, -v, w),
    sides: [sides[0], sides[1], sides[3], sides[2]],
  }
}
