// The stiffness of a hierarchical hexahedron by sum factorization: its shape functions and its points are both products
// along the three directions, so the sum over the points is taken one direction at a time. At p = 8 that is thirty
// times less work.
import type { MaterialPoint } from '../../materials/laws/point'
import { VOIGT_INDEX, VOIGT_PAIRS } from '../../math/tensor'
import { layoutNamed } from '../../mesh/cell-types'
import { groupBy } from '../../mesh/mesh'
import { gaussLegendre } from '../quadrature'
import type { DomainMap } from '../space/domain'
import { lineFunctions, trunkIndices } from '../space/hierarchical-basis'
import type { BlockWork } from '../term'
import type { Kinematics } from './kinematics'
import type { MappedKinematics } from './mapped-kinematics'

/** The functions that share their factors along ξ and η. */
interface Column {
  second: number
  /** Each one's place in the basis, and its factor along ζ. */
  functions: Int32Array
  thirds: Int32Array
}

export class FactoredStiffness {
  private readonly counts: readonly number[]
  /** For each direction: the values, and then the slopes, of each line function at each point. */
  private readonly lines: Float64Array[][]
  /** For each factor along ξ. */
  private readonly columns: Column[][]
  /** For each pair of components and each pair of natural directions, the moduli at all points. */
  private readonly moduli: Float64Array
  private readonly alongFirst: Float64Array
  private readonly alongSecond: Float64Array
  private readonly products: Float64Array
  private readonly weights: Float64Array
  private readonly mapping = new Float64Array(9)
  private readonly halfMapped = new Float64Array(9)

  constructor(
    private readonly map: DomainMap,
    order: number,
    private readonly geometric: boolean,
  ) {
    const counts = (this.counts = map.domain.gaussPoints)
    this.lines = counts.map((count) => {
      const atPoints = gaussLegendre(count).map(({ x }) => lineFunctions(order, x))
      return [0, 1].map((kind) =>
        Float64Array.from({ length: (order + 1) * count }, (_, k) => atPoints[k % count][kind][Math.floor(k / count)]),
      )
    })
    const indices = trunkIndices(layoutNamed('hex8'), order)
    this.columns = Array.from({ length: order + 1 }, (_, first) => {
      const own = [...indices.keys()].filter((a) => indices[a][0] === first)
      return [...groupBy(own, (a) => indices[a][1])].map(([second, functions]) => ({
        second,
        functions: Int32Array.from(functions),
        thirds: Int32Array.from(functions, (a) => indices[a][2]),
      }))
    })
    this.moduli = new Float64Array(54 * map.points.length)
    this.alongFirst = new Float64Array(9 * counts[1] * counts[2])
    this.alongSecond = new Float64Array(4 * counts[2])
    this.products = new Float64Array(Math.max(...counts))
    this.weights = new Float64Array(2 * counts[2])
  }

  record(q: number, { stress, tangent }: MaterialPoint, kinematics: Kinematics): void {
    const { mapping: X, halfMapped, moduli } = this
    const pointCount = this.map.points.length
    ;(kinematics as MappedKinematics).naturalGradients(X)
    for (let pair = 0; pair < 6; pair++) {
      const [i, j] = VOIGT_PAIRS[pair]
      halfMapped.fill(0)
      for (let k = 0; k < 3; k++) {
        for (let l = 0; l < 3; l++) {
          let entry = tangent[6 * VOIGT_INDEX[3 * i + k] + VOIGT_INDEX[3 * j + l]]
          if (i === j && this.geometric) entry += stress[VOIGT_INDEX[3 * k + l]]
          for (let m = 0; m < 3; m++) halfMapped[3 * m + l] += X[3 * m + k] * entry
        }
      }
      for (let m = 0; m < 9; m += 3) {
        for (let n = 0; n < 9; n += 3) {
          const entry = halfMapped[m] * X[n] + halfMapped[m + 1] * X[n + 1] + halfMapped[m + 2] * X[n + 2]
          moduli[(9 * pair + m + n / 3) * pointCount + q] = kinematics.volume * entry
        }
      }
    }
  }

  /** Adds to a tangent of which only the upper triangle is filled, and fills the lower one. */
  complete(work: BlockWork): void {
    const { columns } = this
    for (let pair = 0; pair < 6; pair++) {
      for (let a = 0; a < columns.length; a++) {
        // Like components are symmetric.
        for (let b = pair < 3 ? a : 0; b < columns.length; b++) {
          this.sumAlongFirst(pair, a, b)
          for (const own of columns[a]) {
            for (const other of columns[b]) {
              this.sumAlongSecond(own.second, other.second)
              this.sumAlongThird(pair, own, other, pair < 3 && a === b, work)
            }
          }
        }
      }
    }
    const { tangent, size } = work
    for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) tangent[i * size + j] = tangent[j * size + i]
  }

  /** Sets `products` to those of two line functions, each differentiated if its direction is the axis. */
  private multiplyLines(axis: number, a: number, b: number, directions: number): void {
    const count = this.counts[axis]
    const own = this.lines[axis][+(((directions / 3) | 0) === axis)]
    const other = this.lines[axis][+(directions % 3 === axis)]
    for (let q = 0; q < count; q++) this.products[q] = own[a * count + q] * other[b * count + q]
  }

  private sumAlongFirst(pair: number, a: number, b: number): void {
    const { moduli, alongFirst, products } = this
    const [count, rest] = [this.counts[0], this.counts[1] * this.counts[2]]
    for (let directions = 0, at = 9 * pair * count * rest; directions < 9; directions++) {
      this.multiplyLines(0, a, b, directions)
      for (let r = 0; r < rest; r++) {
        let sum = 0
        for (let q = 0; q < count; q++) sum += products[q] * moduli[at++]
        alongFirst[directions * rest + r] = sum
      }
    }
  }

  private sumAlongSecond(a: number, b: number): void {
    const { alongFirst, products } = this
    const alongSecond = this.alongSecond.fill(0)
    const [count, rest] = [this.counts[1], this.counts[2]]
    for (let directions = 0, at = 0; directions < 9; directions++) {
      this.multiplyLines(1, a, b, directions)
      // From here on, all that matters of a direction is whether it is ζ.
      const target = rest * (2 * +(directions >= 6) + +(directions % 3 === 2))
      for (let r = 0; r < rest; r++) {
        let sum = 0
        for (let q = 0; q < count; q++) sum += products[q] * alongFirst[at++]
        alongSecond[target + r] += sum
      }
    }
  }

  /** `isRepeated` says that each two of the functions also come the other way round. */
  private sumAlongThird(pair: number, own: Column, other: Column, isRepeated: boolean, work: BlockWork): void {
    const { alongSecond: sums, weights } = this
    const { tangent, size } = work
    const [values, slopes] = this.lines[2]
    const [i, j] = VOIGT_PAIRS[pair]
    const count = this.counts[2]
    const { signs } = this.map.domain
    const first = this.map.count * this.map.block
    for (let m = 0; m < own.functions.length; m++) {
      const a = own.functions[m]
      for (let q = 0, at = own.thirds[m] * count; q < count; q++, at++) {
        weights[q] = values[at] * sums[q] + slopes[at] * sums[2 * count + q]
        weights[count + q] = values[at] * sums[count + q] + slopes[at] * sums[3 * count + q]
      }
      for (let n = 0; n < other.functions.length; n++) {
        const b = other.functions[n]
        if (isRepeated && b < a) continue
        let sum = 0
        for (let q = 0, at = other.thirds[n] * count; q < count; q++, at++)
          sum += weights[q] * values[at] + weights[count + q] * slopes[at]
        const row = 3 * a + i
        const column = 3 * b + j
        tangent[row < column ? row * size + column : column * size + row] += signs
          ? signs[first + a] * signs[first + b] * sum
          : sum
      }
    }
  }
}
