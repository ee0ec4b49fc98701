// The lines of a mesh are nearly all plain, and are read here without a string for each field. Any other line is
// left to `Row`, which knows every spelling and words the messages.
const [TAB, SPACE, COMMA, MINUS, POINT, ZERO] = [9, 32, 44, 45, 46, 48]
const POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`))
const DECIMAL = /^-?\d+\.?\d*(e[+-]?\d+)?$/i

/**
 * Puts the numbers of a line into `values`, from `at` on, and returns where they end. The first `wholes` must be ids.
 * Returns −1 if the line is not plain, or has more numbers than fit.
 */
export function readPlain(text: string, wholes: number, values: Float64Array, at = 0): number {
  const { length } = text
  for (let k = 0; k < length; k++) {
    while (k < length && isBlank(text.charCodeAt(k))) k++
    const from = k
    const isNegative = k < length && text.charCodeAt(k) === MINUS
    if (isNegative) k++
    let value = 0
    let digits = 0
    let point = -1
    for (; k < length; k++) {
      const code = text.charCodeAt(k)
      if (code >= ZERO && code < ZERO + 10) {
        value = 10 * value + (code - ZERO)
        digits++
      } else if (code === POINT && point < 0) point = digits
      else break
    }
    if (digits === 0 || at >= values.length) return -1
    const decimals = point < 0 ? 0 : digits - point
    while (k < length && isBlank(text.charCodeAt(k))) k++
    const isEnded = k === length || text.charCodeAt(k) === COMMA
    if (at < wholes && (!isEnded || isNegative || point >= 0 || value >= 2 ** 31)) return -1
    // The quotient of two exact numbers is rounded as the decimal would be.
    if (isEnded && value < 2 ** 53 - 64 && decimals < POWERS.length)
      values[at] = (isNegative ? -value : value) / POWERS[decimals]
    else {
      while (k < length && text.charCodeAt(k) !== COMMA) k++
      const field = text.slice(from, k)
      if (!DECIMAL.test(field) || !Number.isFinite((values[at] = Number(field)))) return -1
    }
    at++
  }
  return at
}

const isBlank = (code: number): boolean => code === SPACE || code === TAB
