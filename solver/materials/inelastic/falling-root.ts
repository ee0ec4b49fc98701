/** A function that sets `slope` to its derivative whenever it is evaluated. */
export interface Sloped {
  slope: number
  at(x: number): number
}

/**
 * The root of a function that falls through zero between `low` and `high`, by Newton's method with bisection as its
 * safeguard, so that it cannot fail. The function was last evaluated at the root.
 */
export function fallingRoot(f: Sloped, low: number, high: number, start: number): number {
  const resolution = 1e-14 * Math.max(Math.abs(low), Math.abs(high))
  for (let x = start, iteration = 0; ; iteration++) {
    const value = f.at(x)
    if (value > 0) low = x
    else high = x
    const step = -value / f.slope
    if (!(Math.abs(step) > resolution && high - low > resolution)) return x
    x = iteration < 20 && x + step > low && x + step <= high ? x + step : (low + high) / 2
  }
}
