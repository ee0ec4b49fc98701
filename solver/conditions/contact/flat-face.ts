import { shapeFunctionsOf } from '../../elements/shape-functions'
import { dot, subtract, type Vector } from '../../math/vector'
import { linearLayoutOf, type Layout } from '../../mesh/cell-types'
import type { PlacedFace } from './surface'

/** A plane with axes in it. */
export interface Plane {
  origin: Vector
  first: Vector
  second: Vector
  normal: Vector
}

const tables = new Map<Layout, Float64Array>()

/** For each node, the coefficients of ξⁱ ηʲ (i, j ≤ 2) in its shape function, from its values on a 3 × 3 grid. */
function powerTable(layout: Layout): Float64Array {
  if (tables.has(layout)) return tables.get(layout)!
  // Rows: the constant, linear and square coefficient of the parabola through values at −1, 0 and 1.
  const fit = [
    [0, 1, 0],
    [-0.5, 0, 0.5],
    [0.5, -1, 0.5],
  ]
  const table = new Float64Array(9 * layout.nodes.length)
  for (let p = 0; p < 9; p++) {
    shapeFunctionsOf(layout)
      .valuesAt([(p % 3) - 1, Math.floor(p / 3) - 1, 0])
      .forEach((value, a) => {
        for (let k = 0; k < 9; k++)
          table[9 * a + k] += fit[k % 3][p % 3] * fit[Math.floor(k / 3)][Math.floor(p / 3)] * value
      })
  }
  return tables.set(layout, table).get(layout)!
}

function valuesAt(table: Float64Array, xi: number, eta: number, values: Float64Array): void {
  for (let k = 0; k < table.length; k += 9) {
    const row = (j: number): number => table[k + j] + xi * (table[k + j + 1] + xi * table[k + j + 2])
    values[k / 9] = row(0) + eta * (row(3) + eta * row(6))
  }
}

/** A face as seen along the normal of a plane. It is reused from face to face. */
export class FlatFace {
  /** Of its nodes in the plane. */
  readonly xs = new Float64Array(9)
  readonly ys = new Float64Array(9)
  /** At the point last found: the shape functions, those of the corners alone, and the height above the plane. */
  readonly values = new Float64Array(9)
  readonly cornerValues = new Float64Array(4)
  height = 0
  face!: PlacedFace
  private table!: Float64Array
  private cornerTable!: Float64Array
  /** The coefficients of x, y and the height. */
  private readonly map = new Float64Array(27)

  project(face: PlacedFace, { origin, first, second, normal }: Plane): void {
    const { xs, ys, map } = this
    if (face.layout !== this.face?.layout)
      [this.table, this.cornerTable] = [powerTable(face.layout), powerTable(linearLayoutOf(face.layout))]
    this.face = face
    map.fill(0)
    face.positions.forEach((position, a) => {
      const offset = subtract(position, origin)
      const height = dot(offset, normal)
      xs[a] = dot(offset, first)
      ys[a] = dot(offset, second)
      for (let k = 0; k < 9; k++) {
        const coefficient = this.table[9 * a + k]
        map[k] += coefficient * xs[a]
        map[9 + k] += coefficient * ys[a]
        map[18 + k] += coefficient * height
      }
    })
  }

  /** Finds the point of the face above (x, y), by Newton's method. Returns false if the face is too distorted there. */
  find(x: number, y: number): boolean {
    let xi = this.face.layout.cornerCount === 4 ? 0 : 1 / 3
    let eta = xi
    for (let iteration = 0; iteration < 12; iteration++) {
      const missX = x - this.at(0, xi, eta)
      const missY = y - this.at(9, xi, eta)
      const [a, b, c, d] = [
        this.byXi(0, xi, eta),
        this.byEta(0, xi, eta),
        this.byXi(9, xi, eta),
        this.byEta(9, xi, eta),
      ]
      const moveXi = (d * missX - b * missY) / (a * d - b * c)
      const moveEta = (a * missY - c * missX) / (a * d - b * c)
      xi += moveXi
      eta += moveEta
      if (Math.abs(moveXi) + Math.abs(moveEta) > 1e-8) continue
      valuesAt(this.table, xi, eta, this.values)
      valuesAt(this.cornerTable, xi, eta, this.cornerValues)
      this.height = this.at(18, xi, eta)
      return Math.abs(xi) < 2 && Math.abs(eta) < 2
    }
    return false
  }

  private row(k: number, xi: number): number {
    return this.map[k] + xi * (this.map[k + 1] + xi * this.map[k + 2])
  }

  private at(k: number, xi: number, eta: number): number {
    return this.row(k, xi) + eta * (this.row(k + 3, xi) + eta * this.row(k + 6, xi))
  }

  private byEta(k: number, xi: number, eta: number): number {
    return this.row(k + 3, xi) + 2 * eta * this.row(k + 6, xi)
  }

  private byXi(k: number, xi: number, eta: number): number {
    const m = this.map
    return m[k + 1] + 2 * xi * m[k + 2] + eta * (m[k + 4] + 2 * xi * m[k + 5] + eta * (m[k + 7] + 2 * xi * m[k + 8]))
  }
}
