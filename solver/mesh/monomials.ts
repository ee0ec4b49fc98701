import { OrthonormalBasis } from '../math/dense'
import type { Vector } from '../math/vector'
import type { Layout } from './cell-types'

/** The powers of ξ, η and ζ. */
export type Monomial = Vector

export const degreeOf = ([a, b, c]: Monomial): number => a + b + c

export function monomialAt([a, b, c]: Monomial, [xi, eta, zeta]: Vector): number {
  return xi ** a * eta ** b * zeta ** c
}

export function monomialSlope(monomial: Monomial, axis: number, point: Vector): number {
  const lowered: [number, number, number] = [...monomial]
  return lowered[axis]-- === 0 ? 0 : monomial[axis] * monomialAt(lowered, point)
}

/** The polynomial space of a layout, by rising degree. */
export function monomialsOf({ family, dimension, order, isThin, nodes }: Layout): Monomial[] {
  const isSerendipity = (dimension === 2 ? [8] : [16, 20]).includes(nodes.length)
  const belongs = ([a, b, c]: Monomial): boolean => {
    if ((dimension < 3 && c > 0) || (dimension < 2 && b > 0)) return false
    if (isThin && [a, b, c][dimension - 1] > 1) return false
    if (family === 'tetrahedron' || family === 'triangle') return a + b + c <= order
    if (family === 'wedge') return a + b <= (c === 2 ? 1 : order)
    return !isSerendipity || [a, b, c].filter((power) => power === 2).length <= 1
  }
  const powers = [0, 1, 2].slice(0, order + 1)
  return powers
    .flatMap((c) => powers.flatMap((b) => powers.map((a): Monomial => [a, b, c])))
    .filter(belongs)
    .sort((first, second) => degreeOf(first) - degreeOf(second))
}

/** Those of the monomials that values at these points can tell from the ones before them. */
export function resolvedBy(points: readonly Vector[], monomials: Monomial[]): Monomial[] {
  const basis = new OrthonormalBasis()
  return monomials.filter((monomial) =>
    basis.extend(
      points.map((point) => monomialAt(monomial, point)),
      1e-9,
    ),
  )
}
