// The trailing update C −= L D Uᵀ on a packed triangle, by packed panels and register tiles (Goto and van de Geijn 2008).
// A tile is two SIMD vectors high and four columns wide.
import { at, columnOf, couplingBetween, diagonal, lanes, partnerOf, read, size, write } from './front'
import { packedColumns, packedRows, ROW_BLOCK, tile } from './scratch'

/** Reads up to a tile past the end of a column; those lanes are never stored to the front. */
function packRows<T>(triangle: usize, first: i32, depth: i32, from: i32, to: i32): void {
  for (let k = 0; k < depth; k++) {
    const column = columnOf<T>(triangle, first + k)
    let target = packedRows + usize(32 * k)
    for (let row = from; row < to; row += 2 * lanes<T>()) {
      v128.store(target, v128.load(at<T>(column, row)))
      v128.store(target, v128.load(at<T>(column, row), 16), 16)
      target += usize(32 * depth)
    }
  }
}

function packColumnsTimesPivots<T>(triangle: usize, first: i32, depth: i32, from: i32, to: i32): void {
  for (let k = 0; k < depth; k++) {
    const partner = partnerOf(first + k)
    const own = columnOf<T>(triangle, first + k)
    const other = columnOf<T>(triangle, partner)
    const ownWeight = v128.splat<T>(read<f64>(diagonal, first + k) as T)
    const otherWeight = v128.splat<T>(couplingBetween(first + k, partner) as T)
    for (let j = 0; j < to - from; j += lanes<T>()) {
      const a = v128.mul<T>(v128.load(at<T>(own, from + j)), ownWeight)
      const b = v128.mul<T>(v128.load(at<T>(other, from + j)), otherWeight)
      v128.store(at<T>(packedColumns, (j & ~3) * depth + 4 * k + (j & 3)), v128.add<T>(a, b))
    }
  }
}

function subtractPair<T>(address: usize, top: v128, bottom: v128): void {
  v128.store(address, v128.sub<T>(v128.load(address), top))
  v128.store(address, v128.sub<T>(v128.load(address, 16), bottom), 16)
}

/** The columns of the target lie `stride` bytes apart, less `shrink` bytes for each column passed. */
function multiplyTile<T>(rows: usize, columns: usize, depth: i32, target: usize, stride: usize, shrink: usize): void {
  let top0 = i32x4.splat(0),
    top1 = top0,
    top2 = top0,
    top3 = top0
  let bottom0 = top0,
    bottom1 = top0,
    bottom2 = top0,
    bottom3 = top0
  const end = rows + usize(32 * depth)
  do {
    const top = v128.load(rows)
    const bottom = v128.load(rows, 16)
    let weight = v128.load_splat<T>(columns)
    top0 = v128.add<T>(top0, v128.mul<T>(top, weight))
    bottom0 = v128.add<T>(bottom0, v128.mul<T>(bottom, weight))
    weight = v128.load_splat<T>(columns, sizeof<T>())
    top1 = v128.add<T>(top1, v128.mul<T>(top, weight))
    bottom1 = v128.add<T>(bottom1, v128.mul<T>(bottom, weight))
    weight = v128.load_splat<T>(columns, 2 * sizeof<T>())
    top2 = v128.add<T>(top2, v128.mul<T>(top, weight))
    bottom2 = v128.add<T>(bottom2, v128.mul<T>(bottom, weight))
    weight = v128.load_splat<T>(columns, 3 * sizeof<T>())
    top3 = v128.add<T>(top3, v128.mul<T>(top, weight))
    bottom3 = v128.add<T>(bottom3, v128.mul<T>(bottom, weight))
    rows += 32
    columns += 4 * sizeof<T>()
  } while (rows < end)
  inline.always(subtractPair<T>(target, top0, bottom0))
  inline.always(subtractPair<T>(target + stride, top1, bottom1))
  inline.always(subtractPair<T>(target + 2 * stride - shrink, top2, bottom2))
  inline.always(subtractPair<T>(target + 3 * (stride - shrink), top3, bottom3))
}

/** A tile that crosses the diagonal, the last row or the end of this thread's columns goes through a buffer. */
function multiplyEdge<T>(rows: usize, columns: usize, depth: i32, triangle: usize, row: i32, from: i32, to: i32): void {
  for (let offset: usize = 0; offset < 128; offset += 16) v128.store(tile + offset, i32x4.splat(0))
  multiplyTile<T>(rows, columns, depth, tile, 32, 0)
  const rowEnd = min(row + 2 * lanes<T>(), size)
  for (let j = from; j < min(from + 4, to); j++) {
    const target = columnOf<T>(triangle, j)
    const product = tile + usize(32 * (j - from))
    for (let i = max(row, j); i < rowEnd; i++) {
      write<T>(target, i, (read<T>(target, i) + read<T>(product, i - row)) as T)
    }
  }
}

/** Applies the pivots `[first, end)` to the columns `[from, to)` of `triangle`. */
export function updateTriangle<T>(triangle: usize, opposite: usize, first: i32, end: i32, from: i32, to: i32): void {
  const depth = end - first
  const height = 2 * lanes<T>()
  packColumnsTimesPivots<T>(opposite, first, depth, from, to)
  for (let block = from; block < size; block += ROW_BLOCK) {
    const blockEnd = min(block + ROW_BLOCK, size)
    packRows<T>(triangle, first, depth, block, blockEnd)
    for (let j = from; j < min(to, blockEnd); j += 4) {
      const columns = at<T>(packedColumns, (j - from) * depth)
      const target = columnOf<T>(triangle, j)
      const stride = usize(size - j - 1) * sizeof<T>()
      for (let row = block + (max(j - block, 0) & -height); row < blockEnd; row += height) {
        const rows = at<T>(packedRows, (row - block) * depth)
        if (row >= j + 3 && row + height <= size && j + 4 <= to) {
          multiplyTile<T>(rows, columns, depth, at<T>(target, row), stride, sizeof<T>())
        } else multiplyEdge<T>(rows, columns, depth, triangle, row, j, to)
      }
    }
  }
}
