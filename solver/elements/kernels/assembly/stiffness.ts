// The material and initial-stress stiffness in Bonet and Wood's spatial form. The two lanes of a vector are two
// integration points, so the arithmetic reads as that of one point.

/** A point's record: its volume, its stress (6), its moduli (36), and then the gradient of each node. */
const STRESS: usize = 1
const MODULI: usize = 7
const GRADIENTS: usize = 43

function entry(vectors: usize, index: usize): v128 {
  return v128.load(vectors + 16 * index)
}

function dot(a: usize, i: usize, j: usize, k: usize, x: v128, y: v128, z: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(entry(a, i), x), f64x2.mul(entry(a, j), y)), f64x2.mul(entry(a, k), z))
}

/** Puts the records of each two points side by side. The last of an odd number has zeros beside it. */
function interleave(records: usize, points: usize, width: usize, pairs: usize): void {
  for (let q: usize = 0; q < points; q += 2) {
    const first = records + 8 * width * q
    for (let k: usize = 0; k < width; k++, pairs += 16) {
      store<f64>(pairs, load<f64>(first + 8 * k))
      store<f64>(pairs, q + 1 < points ? load<f64>(first + 8 * (width + k)) : 0, 8)
    }
  }
}

/**
 * One direction of a node, whose strain is x, y and z in the Voigt rows i, j and k. Stores, for each direction of
 * another node, the three numbers that the gradient of that node multiplies.
 */
function weighDirection(pair: usize, i: usize, j: usize, k: usize, x: v128, y: v128, z: v128, weights: usize): void {
  const c = pair + 16 * MODULI
  v128.store(weights, inline.always(dot(c, 6 * i, 6 * j, 6 * k, x, y, z)))
  v128.store(weights, inline.always(dot(c + 16, 6 * i, 6 * j, 6 * k, x, y, z)), 64)
  v128.store(weights, inline.always(dot(c + 32, 6 * i, 6 * j, 6 * k, x, y, z)), 128)
  const xy = inline.always(dot(c + 48, 6 * i, 6 * j, 6 * k, x, y, z))
  const yz = inline.always(dot(c + 64, 6 * i, 6 * j, 6 * k, x, y, z))
  const xz = inline.always(dot(c + 80, 6 * i, 6 * j, 6 * k, x, y, z))
  v128.store(weights, xy, 16)
  v128.store(weights, xz, 32)
  v128.store(weights, xy, 48)
  v128.store(weights, yz, 80)
  v128.store(weights, xz, 96)
  v128.store(weights, yz, 112)
}

/** The initial stress joins like directions only. */
function addTraction(weights: usize, traction: v128): void {
  v128.store(weights, f64x2.add(v128.load(weights), traction))
  v128.store(weights, f64x2.add(v128.load(weights, 192), traction), 192)
  v128.store(weights, f64x2.add(v128.load(weights, 384), traction), 384)
}

function weighNode(pair: usize, node: usize, geometric: bool, weights: usize): void {
  const volume = v128.load(pair)
  const gradient = pair + 16 * (GRADIENTS + 3 * node)
  const x = f64x2.mul(volume, entry(gradient, 0))
  const y = f64x2.mul(volume, entry(gradient, 1))
  const z = f64x2.mul(volume, entry(gradient, 2))
  inline.always(weighDirection(pair, 0, 3, 5, x, y, z, weights))
  inline.always(weighDirection(pair, 3, 1, 4, x, y, z, weights + 144))
  inline.always(weighDirection(pair, 5, 4, 2, x, y, z, weights + 288))
  if (!geometric) return
  const stress = pair + 16 * STRESS
  inline.always(addTraction(weights, inline.always(dot(stress, 0, 3, 5, x, y, z))))
  inline.always(addTraction(weights + 16, inline.always(dot(stress, 3, 1, 4, x, y, z))))
  inline.always(addTraction(weights + 32, inline.always(dot(stress, 5, 4, 2, x, y, z))))
}

function addLanes(row: usize, first: v128, second: v128, third: v128): void {
  const low = v128.shuffle<f64>(first, second, 0, 2)
  const high = v128.shuffle<f64>(first, second, 1, 3)
  v128.store(row, f64x2.add(v128.load(row), f64x2.add(low, high)))
  store<f64>(row, load<f64>(row, 16) + f64x2.extract_lane(third, 0) + f64x2.extract_lane(third, 1), 16)
}

/** Sums a 3 × 3 block over all points in registers. */
function addBlock(weights: usize, end: usize, gradient: usize, pairBytes: usize, block: usize, rowBytes: usize): void {
  let xx = f64x2.splat(0),
    xy = xx,
    xz = xx,
    yx = xx,
    yy = xx,
    yz = xx,
    zx = xx,
    zy = xx,
    zz = xx
  for (; weights < end; weights += 432, gradient += pairBytes) {
    const x = v128.load(gradient)
    const y = v128.load(gradient, 16)
    const z = v128.load(gradient, 32)
    xx = f64x2.add(xx, inline.always(dotAt(weights, x, y, z)))
    xy = f64x2.add(xy, inline.always(dotAt(weights + 48, x, y, z)))
    xz = f64x2.add(xz, inline.always(dotAt(weights + 96, x, y, z)))
    yx = f64x2.add(yx, inline.always(dotAt(weights + 144, x, y, z)))
    yy = f64x2.add(yy, inline.always(dotAt(weights + 192, x, y, z)))
    yz = f64x2.add(yz, inline.always(dotAt(weights + 240, x, y, z)))
    zx = f64x2.add(zx, inline.always(dotAt(weights + 288, x, y, z)))
    zy = f64x2.add(zy, inline.always(dotAt(weights + 336, x, y, z)))
    zz = f64x2.add(zz, inline.always(dotAt(weights + 384, x, y, z)))
  }
  inline.always(addLanes(block, xx, xy, xz))
  inline.always(addLanes(block + rowBytes, yx, yy, yz))
  inline.always(addLanes(block + 2 * rowBytes, zx, zy, zz))
}

function dotAt(a: usize, x: v128, y: v128, z: v128): v128 {
  const partial = f64x2.add(f64x2.mul(v128.load(a), x), f64x2.mul(v128.load(a, 16), y))
  return f64x2.add(partial, f64x2.mul(v128.load(a, 32), z))
}

/** Adds to the 3 × 3 blocks on and above the diagonal. `scratch` takes 27 numbers more than a record for each point. */
export function addStiffness(
  records: usize,
  points: usize,
  nodes: usize,
  geometric: bool,
  tangent: usize,
  size: usize,
  scratch: usize,
): void {
  const width = GRADIENTS + 3 * nodes
  const pairs = (points + 1) >> 1
  const weights = scratch + 16 * width * pairs
  interleave(records, points, width, scratch)
  for (let a: usize = 0; a < nodes; a++) {
    for (let p: usize = 0; p < pairs; p++) weighNode(scratch + 16 * width * p, a, geometric, weights + 432 * p)
    for (let b = a; b < nodes; b++) {
      const gradient = scratch + 16 * (GRADIENTS + 3 * b)
      const block = tangent + 24 * (a * size + b)
      inline.always(addBlock(weights, weights + 432 * pairs, gradient, 16 * width, block, 8 * size))
    }
  }
}

/** Copies the upper triangle to the lower. */
export function mirror(matrix: usize, size: usize): void {
  for (let i: usize = 1; i < size; i++) {
    const end = matrix + 8 * (i * size + i)
    let source = matrix + 8 * i
    for (let target = matrix + 8 * i * size; target < end; target += 8, source += 8 * size) {
      store<f64>(target, load<f64>(source))
    }
  }
}
