// Datta's total Lagrangian elements, written from his closed forms. They share only shape functions with our own.
import type { ShapePoint } from '../elements/shape-functions'
import { determinant, invert } from '../math/tensor'

export interface Rubber {
  mu: number
  kappa: number
  /** Without it, the neo-Hookean solid. */
  lockingStretch?: number
}

export interface Element {
  dimension: number
  points: ShapePoint[]
  /** Three for each node. */
  positions: ArrayLike<number>
  displacements: ArrayLike<number>
}

/** With three rows for each node, of which a plane element fills two. */
export interface ElementArrays {
  residual: Float64Array
  tangent: Float64Array
}

type Tensor = (i: number, j: number) => number
const THREE = [0, 1, 2]
const sum = (term: (k: number) => number): number => term(0) + term(1) + term(2)
const delta: Tensor = (i, j) => +(i === j)
const entriesOf = (A: Tensor): Float64Array => Float64Array.from(THREE.flatMap((i) => THREE.map((j) => A(i, j))))

function inverseOf(A: Tensor): Tensor {
  const inverse = new Float64Array(9)
  invert(entriesOf(A), inverse)
  return (i, j) => inverse[3 * i + j]
}

/** Eq. 7.15 and its slope. */
function inverseLangevin(x: number): [number, number] {
  if (x >= 0.84136) return [1 / (1 - x), (1 - x) ** -2]
  const tan = Math.tan(1.58986 * x)
  return [1.31446 * tan + 0.91209 * x, 1.31446 * 1.58986 * (1 + tan ** 2) + 0.91209]
}

/** S = a 1 + g C⁻¹, and h = 2 ∂a/∂I₁ (eq. 7.2, 7.9 and 7.13, the last two corrected). */
function coefficients({ mu, kappa, lockingStretch: L }: Rubber, F: Tensor): Record<'a' | 'g' | 'h', number> {
  const swelling = kappa * Math.log(determinant(entriesOf(F)))
  if (L === undefined) return { a: mu, g: swelling - mu, h: 0 }
  const chain = Math.sqrt(sum((i) => sum((j) => F(i, j) ** 2)) / 3)
  const [beta, slope] = inverseLangevin(chain / L)
  return {
    a: (mu * L * beta) / (3 * chain),
    g: swelling - (mu * L * inverseLangevin(1 / L)[0]) / 3,
    h: (mu / (9 * chain ** 2)) * (slope - (L / chain) * beta),
  }
}

/** One row of the element: a direction, and the gradient of its node's shape function by the reference position. */
type Row = [direction: number, gradient: number[]]
type Integrands = (F: Tensor) => { force(row: Row): number; stiffness(row: Row, column: Row): number }

function integrate({ dimension, points, positions, displacements }: Element, integrands: Integrands): ElementArrays {
  const size = positions.length
  const nodes = Array.from({ length: size / 3 }, (_, a) => a)
  const arrays = { residual: new Float64Array(size), tangent: new Float64Array(size * size) }
  for (const { weight, slopes } of points) {
    const jacobian: Tensor = (i, j) =>
      Math.max(i, j) < dimension ? nodes.reduce((x, a) => x + positions[3 * a + i] * slopes[3 * a + j], 0) : delta(i, j)
    const inverse = inverseOf(jacobian)
    const G = nodes.map((a) => THREE.map((I) => (I < dimension ? sum((k) => slopes[3 * a + k] * inverse(k, I)) : 0)))
    const F = entriesOf((i, I) => nodes.reduce((x, a) => x + displacements[3 * a + i] * G[a][I], delta(i, I)))
    const { force, stiffness } = integrands((i, I) => F[3 * i + I])
    const volume = weight * determinant(entriesOf(jacobian))
    const rows = nodes.flatMap((a) => THREE.map((i): Row => [i, G[a]]))
    rows.forEach((row, m) => {
      arrays.residual[m] += volume * force(row)
      rows.forEach((column, n) => (arrays.tangent[m * size + n] += volume * stiffness(row, column)))
    })
  }
  return arrays
}

/** Eq. 6.15 and 6.16, with P = a F + g F⁻ᵀ and its derivative by F. */
export function firstPiolaElement(element: Element, rubber: Rubber): ElementArrays {
  return integrate(element, (F) => {
    const [{ a, g, h }, f] = [coefficients(rubber, F), inverseOf(F)]
    const A = (i: number, J: number, k: number, L: number): number =>
      a * delta(i, k) * delta(J, L) + h * F(i, J) * F(k, L) + rubber.kappa * f(J, i) * f(L, k) - g * f(L, i) * f(J, k)
    return {
      force: ([i, G]) => sum((J) => (a * F(i, J) + g * f(J, i)) * G[J]),
      stiffness: ([i, G], [k, other]) => sum((J) => sum((L) => G[J] * A(i, J, k, L) * other[L])),
    }
  })
}

/** Eq. 6.25 and 6.26: a material and a geometric stiffness. */
export function secondPiolaElement(element: Element, rubber: Rubber): ElementArrays {
  return integrate(element, (F) => {
    const { a, g, h } = coefficients(rubber, F)
    const c = inverseOf((I, J) => sum((i) => F(i, I) * F(i, J)))
    const S: Tensor = (I, J) => a * delta(I, J) + g * c(I, J)
    const moduli = (I: number, J: number, K: number, L: number): number =>
      h * delta(I, J) * delta(K, L) + rubber.kappa * c(I, J) * c(K, L) - g * (c(I, K) * c(J, L) + c(J, K) * c(I, L))
    /** A tensor times the change of the Green strain that a row makes. */
    const work = (T: Tensor, [i, G]: Row): number => sum((I) => sum((J) => T(I, J) * F(i, I) * G[J]))
    return {
      force: (row) => work(S, row),
      stiffness: (row, column) =>
        work((I, J) => work((K, L) => moduli(I, J, K, L), column), row) +
        delta(row[0], column[0]) * sum((I) => sum((J) => row[1][I] * S(I, J) * column[1][J])),
    }
  })
}
