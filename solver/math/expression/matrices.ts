// 3×3 matrices whose entries are nodes of a graph.
import type { ExpressionGraph, Node } from './graph'

export type Matrix = Node[][]
export const THREE = [0, 1, 2]

export const matrixOf = (entry: (i: number, j: number) => Node): Matrix =>
  THREE.map((i) => THREE.map((j) => entry(i, j)))

export const transposed = (a: Matrix): Matrix => matrixOf((i, j) => a[j][i])

export function product(graph: ExpressionGraph, ...factors: Matrix[]): Matrix {
  return factors.reduce((a, b) => matrixOf((i, j) => graph.dot(a[i], transposed(b)[j])))
}

export function plusIdentity(graph: ExpressionGraph, a: Matrix): Matrix {
  return matrixOf((i, j) => (i === j ? graph.apply('+', a[i][j], graph.one) : a[i][j]))
}

function cofactors(graph: ExpressionGraph, m: Matrix): Matrix {
  return matrixOf((i, j) => {
    const at = (down: number, across: number): Node => m[(i + down) % 3][(j + across) % 3]
    return graph.formula('a * d - b * c', { a: at(1, 1), b: at(1, 2), c: at(2, 1), d: at(2, 2) })
  })
}

export const determinantOf = (graph: ExpressionGraph, a: Matrix): Node => graph.dot(a[0], cofactors(graph, a)[0])

export function inverseOf(graph: ExpressionGraph, a: Matrix): Matrix {
  const [minors, scale] = [cofactors(graph, a), graph.apply('/', graph.one, determinantOf(graph, a))]
  return matrixOf((i, j) => graph.apply('*', minors[j][i], scale))
}

/** det(1 + H) − 1, with all its digits at small H. */
export function volumeChangeOf(graph: ExpressionGraph, H: Matrix): Node {
  const minors = cofactors(graph, H)
  return graph.sum([determinantOf(graph, H), ...THREE.map((i) => minors[i][i]), ...THREE.map((i) => H[i][i])])
}

/** Jacobi's rotations converge quadratically: this many sweeps give over 32 digits. */
const SWEEPS = 6

/** Of a symmetric matrix. The vectors are the columns. */
export function eigensystemOf(graph: ExpressionGraph, symmetric: Matrix): { values: Node[]; vectors: Matrix } {
  const a = symmetric.map((row) => [...row])
  const vectors = matrixOf((i, j) => (i === j ? graph.one : graph.zero))
  for (let turn = 0; turn < 3 * SWEEPS; turn++) {
    const [p, q, r] = THREE.map((k) => (turn + k) % 3)
    const off = a[p][q]
    const d = graph.formula('(q - p) / 2', { p: a[p][p], q: a[q][q] })
    const t = graph.formula('if(abs(off) > 1e-60, off / (d + if(d < 0, -1, 1) * sqrt(d^2 + off^2)), 0)', { off, d })
    const c = graph.formula('1 / sqrt(1 + t^2)', { t })
    const turned = (x: Node, y: Node): Node[] =>
      ['c * (x - t * y)', 'c * (y + t * x)'].map((text) => graph.formula(text, { c, t, x, y }))
    a[p][p] = graph.formula('x - t * off', { x: a[p][p], t, off })
    a[q][q] = graph.formula('x + t * off', { x: a[q][q], t, off })
    a[p][q] = a[q][p] = graph.zero
    ;[a[p][r], a[q][r]] = [a[r][p], a[r][q]] = turned(a[r][p], a[r][q])
    for (const row of vectors) [row[p], row[q]] = turned(row[p], row[q])
  }
  return { values: THREE.map((i) => a[i][i]), vectors }
}
