// A block is nine floats, column by column, and a point of a vector is four. The fourth lane is never used.
export const BLOCK_BYTES: usize = 36

/** The head of a matrix of 3×3 blocks in compressed rows: three addresses. */
export function startsOf(matrix: usize): usize {
  return load<u32>(matrix, 0)
}

export function columnsOf(matrix: usize): usize {
  return load<u32>(matrix, 4)
}

export function blocksOf(matrix: usize): usize {
  return load<u32>(matrix, 8)
}

export function integerAt(list: usize, index: i32): i32 {
  return load<i32>(list + (usize(index) << 2))
}

export function setInteger(list: usize, index: i32, value: i32): void {
  store<i32>(list + (usize(index) << 2), value)
}

export function pointAt(vector: usize, point: i32): usize {
  return vector + (usize(point) << 4)
}

export function blockAt(blocks: usize, index: i32): usize {
  return blocks + usize(index) * BLOCK_BYTES
}

/** The columns `a`, `b` and `c` times the three floats at an address. */
export function combine(a: v128, b: v128, c: v128, weights: usize): v128 {
  const two = f32x4.add(f32x4.mul(a, v128.load32_splat(weights, 0)), f32x4.mul(b, v128.load32_splat(weights, 4)))
  return f32x4.add(two, f32x4.mul(c, v128.load32_splat(weights, 8)))
}

export function blockTimes(block: usize, x: v128): v128 {
  const first = f32x4.mul(v128.load(block, 0), f32x4.splat(f32x4.extract_lane(x, 0)))
  const second = f32x4.mul(v128.load(block, 12), f32x4.splat(f32x4.extract_lane(x, 1)))
  return f32x4.add(f32x4.add(first, second), f32x4.mul(v128.load(block, 24), f32x4.splat(f32x4.extract_lane(x, 2))))
}

/** Writes nothing past the block, where another thread's may lie. */
export function storeBlock(block: usize, a: v128, b: v128, c: v128): void {
  v128.store(block, a, 0)
  v128.store(block, b, 12)
  v128.store64_lane(block, c, 0, 24)
  v128.store32_lane(block, c, 2, 32)
}
