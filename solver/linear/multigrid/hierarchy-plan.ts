import { sharedFloat64, shareInt32 } from '../../parallel/shared-arrays'
import type { PackedLists, SparsePattern } from '../sparse-matrix'
import type { BlockMemory } from './kernels/block-kernels'
import { placesOfEquations, type Coarsening, type LevelPattern } from './coarsening'
import type { Geometry } from './geometry'
import { itemCount, listCount, mostNeighbours } from './graphs'

/** The addresses of a matrix of 3×3 blocks in compressed rows. The kernels take its `head`, which lists the others. */
export interface BlockMatrix {
  readonly head: number
  readonly starts: number
  readonly columns: number
  readonly blocks: number
}

export interface Aggregation {
  readonly tentative: BlockMatrix
  readonly members: PackedLists
  /** A row of more blocks is that of a hub. */
  readonly widestRow: number
}

export interface Transfer {
  readonly interpolation: BlockMatrix
  readonly restriction: BlockMatrix
  readonly aggregation?: Aggregation
}

export interface LevelPlan {
  readonly points: number
  readonly width: number
  /** Otherwise the first thread works alone. */
  readonly isShared: boolean
  /** For each visit. Two keep the rate from falling with the number of levels, where they cost little. */
  readonly cycles: number
  readonly matrix: BlockMatrix
  readonly marks: number
  readonly inverses: number
  readonly vectors: Record<'load' | 'guess' | 'residual' | 'solution', number>
  /** The six rigid motions, row by row. Empty on the level of quadratic cells. */
  readonly modes: Float64Array
  readonly transfer?: Transfer
}

/** Where everything lies in the one memory of a hierarchy. Every array is shared. */
export interface HierarchyPlan {
  readonly levels: LevelPlan[]
  readonly order: Int32Array
  readonly cornerGroups: Int32Array
  readonly places: Int32Array
  /** Two rows under way for each thread, of up to `capacity` blocks. */
  readonly sets: [number, number][]
  readonly capacity: number
  readonly bytes: number
}

const BLOCK_BYTES = 36
const POINT_BYTES = 16
const SET_BYTES_PER_COLUMN = 56
const CACHE_LINE = 64

const blockCount = ({ width, graph }: LevelPattern): number => width ** 2 * itemCount(graph)

/** A pattern of nodes, each of which stands for several rows or columns of blocks. */
interface Stencil {
  readonly lists: PackedLists
  readonly rows: number
  readonly columns: number
}

function writePattern({ int32 }: BlockMemory, matrix: BlockMatrix, { lists, rows, columns }: Stencil): void {
  int32.set([matrix.starts, matrix.columns, matrix.blocks], matrix.head / 4)
  const starts = int32.subarray(matrix.starts / 4)
  const items = int32.subarray(matrix.columns / 4)
  let count = (starts[0] = 0)
  for (let row = 0; row < rows * listCount(lists); starts[++row] = count) {
    const node = Math.floor(row / rows)
    for (let k = lists.start[node], end = lists.start[node + 1]; k < end; k++)
      for (let part = 0; part < columns; part++) items[count++] = columns * lists.items[k] + part
  }
}

/** Lays a hierarchy out, and writes its patterns once there is memory for it. */
export class HierarchyLayout {
  readonly plan: HierarchyPlan
  private readonly stencils = new Map<BlockMatrix, Stencil>()
  /** The kernels take the address 0 for none. */
  private end = CACHE_LINE

  /** A level of fewer than `sharedBlocks` is not worth the barriers. */
  constructor(
    pattern: SparsePattern,
    geometry: Geometry,
    { levels, order, cornerGroups }: Coarsening,
    threads: number,
    sharedBlocks: number,
  ) {
    let isShared = threads > 1
    const plans = levels.map((level, depth) => {
      isShared &&= level.transfer !== undefined && blockCount(level) >= sharedBlocks
      const cycles = depth > 0 && 3 * blockCount(level) <= blockCount(levels[depth - 1]) ? 2 : 1
      return { isShared, cycles, ...this.placeLevel(level, levels[depth + 1]?.width) }
    })
    const capacity = 4 * Math.ceil(Math.max(...plans.map(({ points }) => points)) / 4)
    const set = (): number => this.take(SET_BYTES_PER_COLUMN * capacity)
    this.plan = {
      levels: plans,
      order: shareInt32(order),
      cornerGroups: shareInt32(cornerGroups),
      places: shareInt32(placesOfEquations(pattern.groupOf, geometry, order)),
      sets: Array.from({ length: threads }, () => [set(), set()]),
      capacity,
      bytes: this.end + CACHE_LINE,
    }
  }

  write(memory: BlockMemory): void {
    for (const [matrix, stencil] of this.stencils) writePattern(memory, matrix, stencil)
  }

  private take(bytes: number): number {
    const address = this.end
    this.end += CACHE_LINE * Math.ceil(bytes / CACHE_LINE)
    return address
  }

  private placeMatrix(lists: PackedLists, rows: number, columns: number): BlockMatrix {
    const blocks = rows * columns * itemCount(lists)
    const matrix = {
      head: this.take(12),
      starts: this.take(4 * (rows * listCount(lists) + 1)),
      columns: this.take(4 * blocks),
      blocks: this.take(BLOCK_BYTES * blocks),
    }
    this.stencils.set(matrix, { lists, rows, columns })
    return matrix
  }

  private placeLevel(
    { width, graph, transfer }: LevelPattern,
    coarseWidth: number,
  ): Omit<LevelPlan, 'isShared' | 'cycles'> {
    const points = width * listCount(graph)
    const vector = (): number => this.take(POINT_BYTES * points)
    const aggregation = transfer?.aggregation
    return {
      points,
      width,
      matrix: this.placeMatrix(graph, width, width),
      marks: this.take(12 * points),
      inverses: this.take(BLOCK_BYTES * points),
      vectors: { load: vector(), guess: vector(), residual: vector(), solution: vector() },
      modes: sharedFloat64(transfer && !aggregation ? 0 : 18 * points),
      transfer: transfer && {
        interpolation: this.placeMatrix(transfer.interpolation, width, coarseWidth),
        restriction: this.placeMatrix(transfer.restriction, coarseWidth, width),
        aggregation: aggregation && {
          tentative: this.placeMatrix(aggregation.owners, width, coarseWidth),
          members: { start: shareInt32(aggregation.members.start), items: shareInt32(aggregation.members.items) },
          widestRow: width * mostNeighbours(graph),
        },
      },
    }
  }
}

/** A block matrix as arrays. Entry (i, j) of block `k` is `blocks[9 k + 3 j + i]`. */
export function viewOf(
  { int32, float32 }: BlockMemory,
  matrix: BlockMatrix,
): { starts: Int32Array; columns: Int32Array; blocks: Float32Array } {
  return {
    starts: int32.subarray(matrix.starts / 4, matrix.columns / 4),
    columns: int32.subarray(matrix.columns / 4, matrix.blocks / 4),
    blocks: float32.subarray(matrix.blocks / 4),
  }
}
