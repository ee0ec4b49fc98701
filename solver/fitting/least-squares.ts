// Levenberg and Marquardt's method within a box. It must step back where a model has no value, as beyond Gent's limit,
// and hold a variable at its bound while the others move; ml-levenberg-marquardt does neither.
import { Matrix, SingularValueDecomposition } from 'ml-matrix'
import { inner, solveDense } from '../math/dense'

export interface Variable {
  lower: number
  upper: number
  /** A change that matters, for differences near zero. */
  scale: number
}

/** Nothing where the model has no value. */
export type Residuals = (point: number[]) => number[] | undefined

export interface Minimum {
  point: number[]
  residuals: number[]
  cost: number
  hasSettled: boolean
}

/** The columns of the Jacobian, by differences that stay in the box. */
export function slopesAt(residualsOf: Residuals, variables: Variable[], { point, residuals }: Minimum): number[][] {
  return variables.map(({ lower, upper, scale }, j) => {
    const size = 1e-7 * (Math.abs(point[j]) + 1e-3 * scale)
    for (const step of [size, -size]) {
      const value = point[j] + step
      const moved = value >= lower && value <= upper && residualsOf(point.with(j, value))
      if (moved) return moved.map((entry, i) => (entry - residuals[i]) / step)
    }
    return residuals.map(() => 0)
  })
}

export function minimize(
  residualsOf: Residuals,
  variables: Variable[],
  start: number[],
  iterations: number,
): Minimum | undefined {
  const at = (point: number[]): Minimum | undefined => {
    const residuals = residualsOf(point)
    return residuals && { point, residuals, cost: inner(residuals, residuals), hasSettled: false }
  }
  let best = at(start)
  let damping = 1e-4
  for (let iteration = 0; best && iteration < iterations; iteration++) {
    const { point, residuals, cost } = best
    const columns = slopesAt(residualsOf, variables, best)
    const lengths = columns.map((column) => Math.sqrt(inner(column, column)))
    const descent = columns.map((column, j) => -inner(column, residuals) / lengths[j])
    const free = [...point.keys()].filter(
      (j) => lengths[j] > 0 && (descent[j] > 0 ? point[j] < variables[j].upper : point[j] > variables[j].lower),
    )
    const normal = free.flatMap((i) => free.map((j) => inner(columns[i], columns[j]) / lengths[i] / lengths[j]))
    for (; best.cost === cost && damping < 1e8; damping *= 4) {
      const step = Float64Array.from(free, (j) => descent[j])
      solveDense(
        Float64Array.from(normal, (entry, k) => entry + (k % (free.length + 1) ? 0 : damping)),
        step,
        free.length,
        1,
      )
      const next = [...point]
      free.forEach(
        (j, k) =>
          (next[j] = Math.min(Math.max(point[j] + step[k] / lengths[j], variables[j].lower), variables[j].upper)),
      )
      const trial = at(next)
      if (trial && trial.cost < cost) best = trial
    }
    if (best.cost >= (1 - 1e-9) * cost) return { ...best, hasSettled: true }
    damping = Math.max(damping / 20, 1e-14)
  }
  return best
}

/** Differences leave about this much of a combination of the variables that has no effect. */
const NO_EFFECT = 1e-6

/** The standard error of each variable for residuals of variance 1, or Infinity if others can make up for it. */
export function spreadsOf(columns: number[][]): number[] {
  if (columns.length === 0) return []
  const lengths = columns.map((column) => Math.sqrt(inner(column, column)) || 1)
  const scaled = new Matrix(columns.map((column, j) => column.map((entry) => entry / lengths[j]))).transpose()
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(scaled, {
    computeLeftSingularVectors: false,
  })
  return lengths.map((length, j) => {
    const shares = rightSingularVectors.getRow(j)
    const variance = shares.reduce(
      (sum, share, k) =>
        sum + (diagonal[k] > NO_EFFECT ? (share / diagonal[k]) ** 2 : Math.abs(share) > 0.01 ? Infinity : 0),
      0,
    )
    return Math.sqrt(variance) / length
  })
}
