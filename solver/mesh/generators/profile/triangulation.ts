import { Refusal } from '../../../problems'
import type { Point } from '../tiles'
import { circumcentre, separation, sineAt } from './plane'

const STRIDE = 2 ** 20
const FLAT = 1e-9

export function tooCoarse(): Refusal {
  return new Refusal('is too large for the narrow places or the sharp corners of this profile', { path: ['cellSize'] })
}

/** A constrained Delaunay triangulation of a polygon, whose corners are its first points. */
export class Triangulation {
  readonly points: Point[]
  /** For each directed edge, the third corner of the triangle on its left. */
  private readonly apexes = new Map<number, number>()

  constructor(ring: Point[]) {
    this.points = [...ring]
    this.clipEars()
    this.flipEdges()
  }

  apex(from: number, to: number): number | undefined {
    return this.apexes.get(from * STRIDE + to)
  }

  triangles(): number[][] {
    const found: number[][] = []
    for (const [edge, c] of this.apexes) {
      const [a, b] = [Math.floor(edge / STRIDE), edge % STRIDE]
      if (a < b && a < c) found.push([a, b, c])
    }
    return found
  }

  /** Adds a point that is clear of the boundary (Bowyer 1981, Watson 1981). One outside is ignored. */
  insert(point: Point): void {
    const { points } = this
    const home = this.locate(point)
    if (!home) return
    const fresh = points.push(point) - 1
    const dig = (a: number, b: number): void => {
      const c = this.apex(b, a)
      if (c === undefined || !this.encircles(b, a, c, point)) return this.add(a, b, fresh)
      this.remove(b, a, c)
      dig(a, c)
      dig(c, b)
    }
    this.remove(...home)
    home.forEach((a, k) => dig(a, home[(k + 1) % 3]))
  }

  /** The latest triangles come first, since points tend to be added next to the last. */
  private locate(point: Point): [number, number, number] | undefined {
    for (const edge of [...this.apexes.keys()].reverse()) {
      const [a, b, c] = [Math.floor(edge / STRIDE), edge % STRIDE, this.apexes.get(edge)!]
      if (a < b && a < c && this.covers(a, b, c, point)) return [a, b, c]
    }
    return undefined
  }

  private covers(a: number, b: number, c: number, point: Point): boolean {
    const { points } = this
    return (
      sineAt(points[a], points[b], point) > -FLAT &&
      sineAt(points[b], points[c], point) > -FLAT &&
      sineAt(points[c], points[a], point) > -FLAT
    )
  }

  private encircles(a: number, b: number, c: number, point: Point): boolean {
    const centre = circumcentre(this.points[a], this.points[b], this.points[c])
    return separation(centre, point) < (1 - FLAT) * separation(centre, this.points[a])
  }

  private clipEars(): void {
    const { points } = this
    const ring = [...points.keys()]
    for (let k = 0, tried = 0; ring.length > 2; k = (k + 1) % ring.length) {
      const [a, b, c] = [ring.at(k - 1)!, ring[k], ring[(k + 1) % ring.length]]
      const blocks = (other: number): boolean =>
        other !== a && other !== b && other !== c && this.covers(a, b, c, points[other])
      if (sineAt(points[a], points[b], points[c]) > 100 * FLAT && !ring.some(blocks)) {
        this.add(a, b, c)
        ring.splice(k, 1)
        tried = 0
      } else if (++tried > ring.length) throw tooCoarse()
    }
  }

  /** Lawson (1977). An edge of the boundary has no triangle on its other side, and so stays. */
  private flipEdges(): void {
    const { points } = this
    const edges = [...this.apexes.keys()].map((edge) => [Math.floor(edge / STRIDE), edge % STRIDE])
    while (edges.length > 0) {
      const [a, b] = edges.pop()!
      const [c, d] = [this.apex(a, b), this.apex(b, a)]
      if (c === undefined || d === undefined || !this.encircles(a, b, c, points[d])) continue
      if (sineAt(points[c], points[a], points[d]) < FLAT || sineAt(points[d], points[b], points[c]) < FLAT) continue
      this.remove(a, b, c)
      this.remove(b, a, d)
      this.add(a, d, c)
      this.add(d, b, c)
      edges.push([a, d], [d, b], [b, c], [c, a])
    }
  }

  private add(a: number, b: number, c: number): void {
    this.apexes
      .set(a * STRIDE + b, c)
      .set(b * STRIDE + c, a)
      .set(c * STRIDE + a, b)
  }

  private remove(a: number, b: number, c: number): void {
    for (const edge of [a * STRIDE + b, b * STRIDE + c, c * STRIDE + a]) this.apexes.delete(edge)
  }
}
