import type { Vector } from '../math/vector'

/** Finds points that coincide within a tolerance. */
export class PointMerger {
  private readonly buckets = new Map<number, { position: Vector; index: number }[]>()
  /** Wide, so that few points lie near enough to a wall to need a look into the next bucket. */
  private readonly spacing: number

  constructor(private readonly tolerance: number) {
    this.spacing = 37 * tolerance
  }

  /** The index of an earlier point at this position, or else `index`, which is then kept. */
  merge(position: Vector, index: number): number {
    const { tolerance } = this
    const [x, y, z] = position
    for (let i = this.bucket(x - tolerance); i <= this.bucket(x + tolerance); i++) {
      for (let j = this.bucket(y - tolerance); j <= this.bucket(y + tolerance); j++) {
        for (let k = this.bucket(z - tolerance); k <= this.bucket(z + tolerance); k++) {
          for (const { position: other, index: found } of this.buckets.get(hash(i, j, k)) ?? []) {
            if (Math.hypot(other[0] - x, other[1] - y, other[2] - z) <= tolerance) return found
          }
        }
      }
    }
    const key = hash(this.bucket(x), this.bucket(y), this.bucket(z))
    this.buckets.set(key, [...(this.buckets.get(key) ?? []), { position, index }])
    return index
  }

  private bucket(coordinate: number): number {
    return Math.round(coordinate / this.spacing)
  }
}

function hash(i: number, j: number, k: number): number {
  return (Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791)) >> 2
}
