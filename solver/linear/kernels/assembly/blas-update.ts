// The trailing update by an installed BLAS. It cannot write to a packed triangle, so its products pass through a buffer.
import { at, columnOf, couplingBetween, diagonal, lanes, partnerOf, read, size, write } from './front'
import { packedColumns, packedRows, PRODUCT_COLUMNS, PRODUCT_ROWS, product } from './scratch'

/** c = a bᵀ, with all three stored by columns. `kernels/kernels.ts` provides it. */
declare function multiply(single: bool, m: i32, n: i32, k: i32, a: usize, lda: i32, b: usize, ldb: i32, c: usize): void

/** target = a x + b y */
function combine<T>(target: usize, a: f64, x: usize, b: f64, y: usize, count: i32): void {
  const aWide = v128.splat<T>(a as T)
  const bWide = v128.splat<T>(b as T)
  let i = 0
  for (; i + lanes<T>() <= count; i += lanes<T>()) {
    const sum = v128.add<T>(v128.mul<T>(v128.load(at<T>(x, i)), aWide), v128.mul<T>(v128.load(at<T>(y, i)), bWide))
    v128.store(at<T>(target, i), sum)
  }
  for (; i < count; i++) write<T>(target, i, (read<T>(x, i) * (a as T) + read<T>(y, i) * (b as T)) as T)
}

function subtract<T>(target: usize, source: usize, from: i32, to: i32): void {
  let i = from
  for (; i + lanes<T>() <= to; i += lanes<T>()) {
    v128.store(at<T>(target, i), v128.sub<T>(v128.load(at<T>(target, i)), v128.load(at<T>(source, i))))
  }
  for (; i < to; i++) write<T>(target, i, (read<T>(target, i) - read<T>(source, i)) as T)
}

/** As `updateTriangle`. */
export function updateByBlas<T>(triangle: usize, opposite: usize, first: i32, end: i32, from: i32, to: i32): void {
  const depth = end - first
  const width = to - from
  for (let k = first; k < end; k++) {
    const partner = partnerOf(k)
    const own = at<T>(columnOf<T>(opposite, k), from)
    const other = at<T>(columnOf<T>(opposite, partner), from)
    const target = at<T>(packedColumns, (k - first) * width)
    combine<T>(target, read<f64>(diagonal, k), own, couplingBetween(k, partner), other, width)
  }
  for (let block = from; block < size; block += PRODUCT_ROWS) {
    const blockEnd = min(block + PRODUCT_ROWS, size)
    const stride = blockEnd - block
    for (let k = first; k < end; k++) {
      const source = at<T>(columnOf<T>(triangle, k), block)
      combine<T>(at<T>(packedRows, (k - first) * stride), 1, source, 0, source, stride)
    }
    for (let j = from; j < min(to, blockEnd);) {
      // Narrow where the block meets the diagonal, since the product above it is wasted.
      const count = min(
        j < block ? PRODUCT_COLUMNS : PRODUCT_COLUMNS / 4,
        (j < block ? min(to, block) : min(to, blockEnd)) - j,
      )
      const top = max(block, j)
      const height = blockEnd - top
      const rows = at<T>(packedRows, top - block)
      multiply(sizeof<T>() === 4, height, count, depth, rows, stride, at<T>(packedColumns, j - from), width, product)
      for (let c = 0; c < count; c++, j++) {
        subtract<T>(columnOf<T>(triangle, j), at<T>(product, c * height - top), max(top, j), blockEnd)
      }
    }
  }
}
