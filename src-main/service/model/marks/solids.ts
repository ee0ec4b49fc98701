import { add, cross, normalize, perpendicular, scale, subtract, type Vector } from '../../../../solver/math/vector'

export interface Triangles {
  positions: Float32Array
  triangles: Uint32Array
}

/** A point of a profile: how far along the axis, and how far from it. */
export type Station = [along: number, radius: number]

/** Collects solids of revolution: cones, arrows, rods, discs and balls. */
export class Solids {
  private readonly positions: number[] = []
  private readonly triangles: number[] = []

  turn(origin: Vector, direction: Vector, profile: Station[], sides = 10): void {
    const axis = normalize(direction)
    const first = perpendicular(axis)
    const second = cross(axis, first)
    const start = this.positions.length / 3
    profile.forEach(([along, radius], ring) => {
      for (let side = 0; side < sides; side++) {
        const angle = (2 * Math.PI * side) / sides
        const out = add(scale(first, radius * Math.cos(angle)), scale(second, radius * Math.sin(angle)))
        this.positions.push(...add(add(origin, scale(axis, along)), out))
        const [a, b] = [side, (side + 1) % sides].map((k) => start + ring * sides + k)
        if (ring > 0) this.triangles.push(a - sides, b - sides, b, a - sides, b, a)
      }
    })
  }

  arrow(tail: Vector, direction: Vector, length: number): void {
    const profile: Station[] = [
      [0, 0],
      [0, 0.035],
      [0.62, 0.035],
      [0.62, 0.13],
      [0.62, 0.13],
      [1, 0],
    ]
    this.turn(
      tail,
      direction,
      profile.map(([along, radius]) => [along * length, radius * length]),
    )
  }

  /** With its tip at the point, and its base along the direction. */
  cone(tip: Vector, direction: Vector, length: number): void {
    this.turn(tip, direction, [
      [0, 0],
      [length, 0.4 * length],
      [length, 0.4 * length],
      [length, 0],
    ])
  }

  rod(middle: Vector, direction: Vector, length: number): void {
    const radius = 0.025 * length
    const start = subtract(middle, scale(normalize(direction), length / 2))
    this.turn(
      start,
      direction,
      [
        [0, radius],
        [length, radius],
      ],
      4,
    )
  }

  ball(centre: Vector, radius: number, rings = 5): void {
    const angles = Array.from({ length: rings + 1 }, (_, ring) => (Math.PI * ring) / rings)
    this.turn(
      centre,
      [0, 0, 1],
      angles.map((angle) => [-radius * Math.cos(angle), radius * Math.sin(angle)]),
      2 * rings,
    )
  }

  geometry(): Triangles {
    return { positions: Float32Array.from(this.positions), triangles: Uint32Array.from(this.triangles) }
  }
}
