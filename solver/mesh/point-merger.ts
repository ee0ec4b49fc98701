/** Finds points that coincide within a tolerance. Points are numbered as they are added. */
export class PointMerger {
  readonly coordinates: number[] = []
  /** The latest point of each bucket, and for each point the one before it there. */
  private latest = new Int32Array(1024).fill(-1)
  private readonly earlier: number[] = []
  /** Buckets are wide, so that few points lie near enough to a wall to need a look into the next. */
  private readonly density: number

  constructor(private readonly tolerance: number) {
    this.density = 1 / (37 * tolerance)
  }

  get count(): number {
    return this.earlier.length
  }

  /** A point at this position that the test accepts, or −1. */
  find(x: number, y: number, z: number, accepts?: (point: number) => boolean): number {
    const { tolerance, coordinates, earlier } = this
    const i = this.bucket(x - tolerance)
    const j = this.bucket(y - tolerance)
    const k = this.bucket(z - tolerance)
    // A bit for each direction in which the tolerance reaches into the next bucket.
    const walls =
      +(this.bucket(x + tolerance) > i) |
      (+(this.bucket(y + tolerance) > j) << 1) |
      (+(this.bucket(z + tolerance) > k) << 2)
    for (let next = 0; next <= walls; next++) {
      if (next & ~walls) continue
      for (
        let p = this.latest[this.slot(i + (next & 1), j + ((next >> 1) & 1), k + (next >> 2))];
        p >= 0;
        p = earlier[p]
      ) {
        const squared =
          (coordinates[3 * p] - x) ** 2 + (coordinates[3 * p + 1] - y) ** 2 + (coordinates[3 * p + 2] - z) ** 2
        if (squared <= tolerance * tolerance && (!accepts || accepts(p))) return p
      }
    }
    return -1
  }

  add(x: number, y: number, z: number): number {
    const point = this.count
    this.coordinates.push(x, y, z)
    if (2 * point > this.latest.length) {
      this.latest = new Int32Array(4 * this.latest.length).fill(-1)
      for (let p = 0; p < point; p++) this.link(p)
    }
    this.link(point)
    return point
  }

  /** The point at this position, which is added if there is none. */
  merge(x: number, y: number, z: number): number {
    const found = this.find(x, y, z)
    return found < 0 ? this.add(x, y, z) : found
  }

  private link(point: number): void {
    const { coordinates: x } = this
    const slot = this.slot(this.bucket(x[3 * point]), this.bucket(x[3 * point + 1]), this.bucket(x[3 * point + 2]))
    this.earlier[point] = this.latest[slot]
    this.latest[slot] = point
  }

  private bucket(coordinate: number): number {
    return Math.floor(coordinate * this.density + 0.5)
  }

  private slot(i: number, j: number, k: number): number {
    const mixed = Math.imul(i, 73856093) + Math.imul(j, 19349663) + Math.imul(k, 83492791)
    return (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 7) & (this.latest.length - 1)
  }
}
