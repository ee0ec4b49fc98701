export interface Extrapolation {
  /** `steady` values do not depend on the mesh. Only a value that `converges` has an order. */
  trend: 'steady' | 'converges' | 'oscillates' | 'diverges' | 'erratic'
  limit?: number
  order?: number
  /** Of the finest mesh's value. */
  error?: number
}

/**
 * Richardson's f(h) = f + C hᵖ through three values, at falling cell sizes. `noise` is a change that means nothing.
 * An order above `highestOrder` comes from errors that happen to cancel, and would promise far too small an error.
 */
export function extrapolate(
  sizes: number[],
  [coarse, middle, fine]: number[],
  noise: number,
  highestOrder: number,
): Extrapolation {
  const [before, after] = [middle - coarse, fine - middle]
  if (Math.max(Math.abs(before), Math.abs(after)) <= noise)
    return { trend: 'steady', limit: fine, error: Math.abs(after) }
  if (after * before < 0) return { trend: 'oscillates' }
  const [up, down] = [sizes[0] / sizes[1], sizes[2] / sizes[1]]
  const ratioAt = (order: number): number => (1 - down ** order) / (up ** order - 1)
  // Below this order, the limit would be little more than a guess.
  let [low, high] = [0.25, highestOrder]
  if (!(after / before < ratioAt(low))) return { trend: 'diverges' }
  if (after / before < ratioAt(high)) return { trend: 'erratic' }
  while (high - low > 1e-10) {
    const order = (low + high) / 2
    if (ratioAt(order) > after / before) low = order
    else high = order
  }
  const rest = after / (down ** -low - 1)
  return { trend: 'converges', limit: fine + rest, order: low, error: Math.abs(rest) }
}
