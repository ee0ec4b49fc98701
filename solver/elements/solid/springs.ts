import type { BlockWork } from '../term'

/**
 * Springs on the product u · v of two vectors, each a weighted sum of a cell's nodal positions, such as an edge. No
 * rigid motion strains them. With `isProjection`, v is taken as a unit vector.
 */
export class ProductSprings {
  private readonly u = new Float64Array(3)
  private readonly v = new Float64Array(3)
  /** The derivative of the product by v. */
  private readonly byV = new Float64Array(3)
  private readonly slopes: Float64Array

  constructor(
    private readonly positions: Float64Array,
    private readonly finite: boolean,
    private readonly isProjection: boolean,
  ) {
    this.slopes = new Float64Array(positions.length)
  }

  /** Adds one spring, on and above the diagonal, and returns its energy. A projection's u must vanish when undeformed. */
  add(uWeights: Float64Array, vWeights: Float64Array, stiffness: number, work: BlockWork): number {
    const { positions, finite, u, v, byV, slopes } = this
    const { values, residual } = work
    let strain = 0
    for (let i = 0; i < 3; i++) {
      let u0 = 0
      let v0 = 0
      let du = 0
      let dv = 0
      for (let a = 0; a < uWeights.length; a++) {
        u0 += uWeights[a] * positions[3 * a + i]
        v0 += vWeights[a] * positions[3 * a + i]
        du += uWeights[a] * values[3 * a + i]
        dv += vWeights[a] * values[3 * a + i]
      }
      u[i] = finite ? u0 + du : u0
      v[i] = finite ? v0 + dv : v0
      strain += u0 * dv + du * v[i]
    }
    const scale = this.isProjection ? 1 / Math.sqrt(v[0] ** 2 + v[1] ** 2 + v[2] ** 2) : 1
    strain *= scale
    for (let i = 0; i < 3; i++) {
      v[i] *= scale
      byV[i] = scale * (finite && this.isProjection ? u[i] - strain * v[i] : u[i])
    }
    const force = stiffness * strain
    for (let a = 0, k = 0; a < uWeights.length; a++) {
      for (let i = 0; i < 3; i++, k++) {
        slopes[k] = uWeights[a] * v[i] + vWeights[a] * byV[i]
        residual[k] += force * slopes[k]
      }
    }
    if (work.withTangent) {
      const { tangent, size } = work
      for (let k = 0; k < slopes.length; k++) {
        const factor = stiffness * slopes[k]
        if (factor !== 0) for (let l = k; l < slopes.length; l++) tangent[k * size + l] += factor * slopes[l]
      }
      if (finite) this.addCurvature(uWeights, vWeights, force * scale, strain * scale, work)
    }
    return (force * strain) / 2
  }

  private addCurvature(p: Float64Array, q: Float64Array, force: number, strain: number, work: BlockWork): void {
    const { v, byV, isProjection } = this
    const { tangent, size } = work
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        if (i !== j && !isProjection) continue
        const mixed = force * ((i === j ? 1 : 0) - (isProjection ? v[i] * v[j] : 0))
        const twice = isProjection ? -force * (v[i] * byV[j] + byV[i] * v[j]) - strain * mixed : 0
        for (let a = 0; a < p.length; a++) {
          const onQ = mixed * p[a] + twice * q[a]
          const onP = mixed * q[a]
          for (let b = a; b < p.length; b++) tangent[(3 * a + i) * size + 3 * b + j] += onQ * q[b] + onP * p[b]
        }
      }
    }
  }
}

/** The length of a weighted sum of nodal positions. */
export function lengthOf(weights: Float64Array, positions: Float64Array): number {
  let square = 0
  for (let i = 0; i < 3; i++) {
    let sum = 0
    for (let a = 0; a < weights.length; a++) sum += weights[a] * positions[3 * a + i]
    square += sum * sum
  }
  return Math.sqrt(square)
}
