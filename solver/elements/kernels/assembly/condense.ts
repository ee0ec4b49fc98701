/** target −= factor × source, over `count` numbers. */
function subtract(target: usize, factor: f64, source: usize, count: usize): void {
  const factors = f64x2.splat(factor)
  for (const end = target + 8 * (count & ~1); target < end; target += 16, source += 16) {
    v128.store(target, f64x2.sub(v128.load(target), f64x2.mul(factors, v128.load(source))))
  }
  if (count & 1) store<f64>(target, load<f64>(target) - factor * load<f64>(source))
}

function swap(first: usize, second: usize, count: usize): void {
  for (const end = first + 8 * count; first < end; first += 8, second += 8) {
    const held = load<f64>(first)
    store<f64>(first, load<f64>(second))
    store<f64>(second, held)
  }
}

/** Gauss–Jordan elimination with row interchanges among the last rows, which leaves K_ii⁻¹ [K_ie, r_i] in them. */
function solveInternal(tangent: usize, residual: usize, size: usize, kept: usize): void {
  const rowBytes: usize = 8 * size
  // From the last column back, so that the columns still in play stay in one piece.
  for (let k = size - 1; k + 1 > kept; k--) {
    const column = tangent + 8 * k
    let pivot = k
    for (let i = kept; i < k; i++) {
      if (abs(load<f64>(column + rowBytes * i)) > abs(load<f64>(column + rowBytes * pivot))) pivot = i
    }
    const row = tangent + rowBytes * k
    if (pivot !== k) {
      swap(row, tangent + rowBytes * pivot, k + 1)
      swap(residual + 8 * k, residual + 8 * pivot, 1)
    }
    const reciprocal = 1 / load<f64>(row + 8 * k)
    for (let j: usize = 0; j < k; j++) store<f64>(row + 8 * j, reciprocal * load<f64>(row + 8 * j))
    store<f64>(residual + 8 * k, reciprocal * load<f64>(residual + 8 * k))
    for (let i = kept; i < size; i++) {
      const factor = load<f64>(column + rowBytes * i)
      if (i === k || factor === 0) continue
      inline.always(subtract(tangent + rowBytes * i, factor, row, k))
      inline.always(subtract(residual + 8 * i, factor, residual + 8 * k, 1))
    }
  }
}

/**
 * Leaves the Schur complement and its residual in the places of the first `kept` unknowns, and K_ii⁻¹ [K_ie, r_i] in
 * `coupling`.
 */
export function condense(tangent: usize, residual: usize, size: usize, kept: usize, coupling: usize): void {
  const rowBytes: usize = 8 * size
  solveInternal(tangent, residual, size, kept)
  for (let l = kept; l < size; l++, coupling += 8 * (kept + 1)) {
    const row = tangent + rowBytes * l
    for (let j: usize = 0; j < kept; j++) store<f64>(coupling + 8 * j, load<f64>(row + 8 * j))
    store<f64>(coupling + 8 * kept, load<f64>(residual + 8 * l))
    for (let i: usize = 0; i < kept; i++) {
      const factor = load<f64>(tangent + rowBytes * i + 8 * l)
      if (factor === 0) continue
      inline.always(subtract(tangent + rowBytes * i, factor, row, kept))
      inline.always(subtract(residual + 8 * i, factor, residual + 8 * l, 1))
    }
  }
}
