import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SymmetricEigensystem } from '../../solver/math/symmetric-eigensystem'
import { VOIGT_PAIRS } from '../../solver/math/tensor'

const unit = fc.double({ min: -1, max: 1, noNaN: true })
const gap = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -18, max: 0 }).map((power) => 10 ** power),
)

function rotation([w, x, y, z]: number[]) {
  const s = 2 / (w * w + x * x + y * y + z * z)
  return [
    [1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w)],
    [s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w)],
    [s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y)],
  ]
}

test('a turned diagonal tensor gives its eigenvalues back, however close they are and whatever their size', () => {
  const sizes = fc.constantFrom(1e-150, 1e-12, 1, 1e150)
  const property = fc.property(
    fc.tuple(unit, unit, unit),
    unit,
    gap,
    gap,
    sizes,
    (turn, middle, above, below, size) => {
      const [axes, values] = [rotation([0.3, ...turn]), [middle + above, middle, middle - below].map((x) => size * x)]
      const tensor = VOIGT_PAIRS.map(([i, j]) => axes.reduce((sum, n, a) => sum + values[a] * n[i] * n[j], 0))
      const noise = 1e-14 * Math.max(...values.map(Math.abs)) + 1e-280
      const principal = new SymmetricEigensystem()
      principal.decompose(tensor)
      values.forEach((value, a) => expect(Math.abs(principal.values[a] - value)).toBeLessThan(noise))
      const [again, identity] = [new Float64Array(6), new Float64Array(6)]
      principal.compose(principal.values, again)
      principal.compose(Float64Array.of(1, 1, 1), identity)
      tensor.forEach((entry, k) => expect(Math.abs(again[k] - entry)).toBeLessThan(noise))
      identity.forEach((entry, k) => expect(entry).toBeCloseTo(k < 3 ? 1 : 0, 14))
    },
  )
  fc.assert(property, { seed: 7, numRuns: 3000 })
})
