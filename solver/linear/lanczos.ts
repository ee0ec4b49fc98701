import { inner } from '../math/dense'
import { Random } from './random'

/** K x = λ M x, seen through θ = 1/(λ − shift). M may be singular. */
export interface ShiftedProblem {
  readonly size: number
  timesMass(vector: Float64Array): Float64Array
  /** (K − shift M)⁻¹ times the load M x; or the image of x under another operator that is self-adjoint in M. */
  solve(load: Float64Array, vector: Float64Array): Promise<Float64Array>
  /** For an M that is not positive on all vectors: takes one to where it is. */
  purify?(vector: Float64Array): Promise<Float64Array>
}

export interface RitzPair {
  theta: number
  vector: Float64Array
  /** M x: solving for it gives the eigenvector, massless unknowns included. */
  load: Float64Array
}

/** A block holds this many equal eigenvalues for sure; more take a `widen`. */
const BLOCK = 3
/** On the residual, relative to θ. The error in an eigenvalue is about its square. */
const TOLERANCE = 1e-6

/** Block Lanczos with full reorthogonalization, in the inner product of M (Grimes, Lewis and Simon 1994). */
export class Lanczos {
  /** M-orthonormal vectors, and their products with M. */
  private readonly basis: Float64Array[] = []
  private readonly loads: Float64Array[] = []
  /** Column j: the coordinates in the basis of the image of vector j. */
  private readonly images: number[][] = []
  private readonly random = new Random()

  constructor(private readonly problem: ShiftedProblem) {}

  /** Adds fresh starting vectors. Returns false if the basis already spans all that has mass. */
  async widen(count = BLOCK): Promise<boolean> {
    const { problem, basis } = this
    const before = basis.length
    for (let k = 0; k < count; k++) {
      const fresh = Float64Array.from({ length: problem.size }, () => this.random.next() - 0.5)
      this.extend((await problem.purify?.(fresh)) ?? fresh)
    }
    return basis.length > before
  }

  /** The `count` pairs nearest the shift, or all that there are. */
  async converge(count: number): Promise<RitzPair[]> {
    const { EigenvalueDecomposition, Matrix } = await import('ml-matrix')
    const { basis, loads, images } = this
    for (;;) {
      const goal = Math.max(basis.length, Math.ceil(1.1 * images.length), count)
      while (images.length < goal && (images.length < basis.length || (await this.widen()))) {
        images.push(this.extend(await this.problem.solve(loads[images.length], basis[images.length])))
      }
      const known = images.length
      if (known === 0) return []
      const projected = new Matrix(images.map((_, i) => images.map((_, j) => images[Math.max(i, j)][Math.min(i, j)])))
      const scale = projected.norm()
      const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(projected.div(scale), {
        assumeSymmetric: true,
      })
      const pairs = realEigenvalues
        .map((value, k) => ({ theta: value * scale, weights: eigenvectorMatrix.getColumn(k) }))
        .sort((a, b) => Math.abs(b.theta) - Math.abs(a.theta))
        .slice(0, count)
      const residual = (weights: number[]): number =>
        Math.hypot(
          ...basis
            .slice(known)
            .map((_, k) => weights.reduce((sum, weight, j) => sum + weight * (images[j][known + k] ?? 0), 0)),
        )
      if (pairs.some(({ theta, weights }) => residual(weights) > TOLERANCE * Math.abs(theta))) continue
      const blend = (vectors: Float64Array[], weights: number[]): Float64Array => {
        const sum = new Float64Array(this.problem.size)
        weights.forEach((weight, j) => addScaled(sum, vectors[j], weight))
        return sum
      }
      return pairs.map(({ theta, weights }) => ({ theta, vector: blend(basis, weights), load: blend(loads, weights) }))
    }
  }

  /** Adds what is new in a vector to the basis, and returns the vector's coordinates. */
  private extend(vector: Float64Array): number[] {
    const { basis, loads } = this
    const coordinates = basis.map(() => 0)
    for (let pass = 0; pass < 2; pass++) {
      basis.forEach((other, j) => {
        const along = inner(loads[j], vector)
        coordinates[j] += along
        addScaled(vector, other, -along)
      })
    }
    const load = this.problem.timesMass(vector)
    const length = Math.sqrt(inner(load, vector))
    if (!(length > 1e-11 * Math.hypot(...coordinates))) return coordinates
    // Massless unknowns play no part, and would only grow.
    basis.push(vector.map((entry, k) => (load[k] === 0 && !this.problem.purify ? 0 : entry / length)))
    loads.push(load.map((entry) => entry / length))
    return [...coordinates, length]
  }
}

function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * source[k]
}
