// How the values at a block's points reach the cells of the results.
import { identityMatrix } from '../../math/dense'
import { cellTypeNamed, layoutNamed } from '../../mesh/cell-types'
import { extrapolationMatrix } from '../extrapolation'
import { gaussLegendre } from '../quadrature'
import { pointsOf } from '../space/domain'
import type { CellSample, TakeSample, TermSpec } from '../term'
import type { Smoothing, SolidData } from './solid-data'
import type { SolidSample } from './solid-outputs'

export type HandOn = (block: number, take: TakeSample) => void

function wholeCells({ cells, data }: TermSpec<SolidData>, { fields, volumes }: SolidSample): HandOn {
  const naturals = pointsOf(data.domain).map(({ natural }) => natural)
  const extrapolation = extrapolationMatrix(layoutNamed(data.domain.basis.layout), naturals)
  const sample = { fields, volumes, extrapolation, share: 1 }
  return (block, take) => take(cells![block], 0, sample)
}

/** A corner of a cell takes the mean of the domains whose pieces lie at it. */
function smoothedPieces({ cells, corners, volumes }: Smoothing, { fields }: SolidSample): HandOn {
  const sample = { fields, volumes: new Float64Array(1), extrapolation: new Float64Array(4), share: 0 }
  return (block, take) => {
    for (let k = cells.start[block]; k < cells.start[block + 1]; k++) {
      let count = 0
      for (let a = 0; a < 4; a++) count += sample.extrapolation[a] = (corners[k] >> a) & 1
      sample.share = count === 2 ? 1 / 6 : 1 / 4
      for (let a = 0; a < 4; a++) sample.extrapolation[a] /= count === 1 ? 1 : 3
      sample.volumes[0] = volumes[k]
      take(cells.items[k], 0, sample)
    }
  }
}

/** The Lagrange polynomials of a Gauss rule at x. */
function lagrange(count: number, x: number): number[] {
  const nodes = gaussLegendre(count).map((point) => point.x)
  return nodes.map((own) =>
    nodes.reduce((value, other) => (other === own ? value : (value * (x - other)) / (own - other)), 1),
  )
}

/** For each piece of [−1, 1], the part of each point's weight that lies in it. */
function sharesOfPieces(count: number, pieces: number): number[][] {
  const rule = gaussLegendre(count)
  return Array.from({ length: pieces }, (_, piece) => {
    const table = rule.map(({ x }) => lagrange(count, (2 * piece + 1 + x) / pieces - 1))
    return rule.map(
      (own, q) => rule.reduce((sum, { weight }, r) => sum + weight * table[r][q], 0) / pieces / own.weight,
    )
  })
}

/** Applies a matrix along each direction of a grid with `width` numbers at each place. */
function alongEach(matrices: number[][][], values: Float64Array, width: number): Float64Array {
  return matrices.reduce((source, matrix) => {
    const [rows, columns] = [matrix.length, matrix[0].length]
    const result = new Float64Array((source.length / columns) * rows)
    for (let outer = 0, to = 0; to < result.length; outer += columns * width) {
      for (let row = 0; row < rows; row++, to += width) {
        for (let column = 0, from = outer; column < columns; column++) {
          const weight = matrix[row][column]
          for (let k = 0; k < width; k++) result[to + k] += weight * source[from++]
        }
      }
    }
    width *= rows
    return result
  }, values)
}

/** The polynomial through the points, at the 27 nodes of each piece. Their means add up to the cell's own integral. */
function latticePieces({ cells, data }: TermSpec<SolidData>, { fields, volumes }: SolidSample): HandOn {
  const pieces = data.pieces!
  const side = 2 * pieces + 1
  const toLattice = data.gaussPoints.map((count) =>
    Array.from({ length: side }, (_, k) => lagrange(count, k / pieces - 1)),
  )
  const toPieces = data.gaussPoints.map((count) => sharesOfPieces(count, pieces))
  const offsets = cellTypeNamed('hex27').nodes.map(([a, b, c]) => 1 + a + side * (1 + b + side * (1 + c)))
  // A piece's sample has its nodes as points without volume, and then one that holds its mean.
  const entries = Object.entries(fields).map(([name, values]) => {
    const width = values.length / volumes.length
    return { name, values, width, own: new Float64Array(28 * width) }
  })
  const sample: CellSample = {
    fields: Object.fromEntries(entries.map(({ name, own }) => [name, own])),
    volumes: new Float64Array(28),
    extrapolation: identityMatrix(28),
    share: 1,
  }
  return (block, take) => {
    const sizes = alongEach(toPieces, volumes, 1)
    const grids = entries.map(({ values, width }) => ({
      atLattice: alongEach(toLattice, values, width),
      integrals: alongEach(
        toPieces,
        values.map((value, k) => value * volumes[Math.floor(k / width)]),
        width,
      ),
    }))
    sizes.forEach((size, piece) => {
      const first =
        2 * ((piece % pieces) + side * ((Math.floor(piece / pieces) % pieces) + side * Math.floor(piece / pieces ** 2)))
      entries.forEach(({ width, own }, field) => {
        const { atLattice, integrals } = grids[field]
        for (let i = 0; i < width; i++) {
          for (let a = 0; a < 27; a++) own[width * a + i] = atLattice[width * (first + offsets[a]) + i]
          own[27 * width + i] = integrals[width * piece + i] / size
        }
      })
      sample.volumes[27] = size
      take(cells![block], piece, sample)
    })
  }
}

export function samplesOf(spec: TermSpec<SolidData>, points: SolidSample): HandOn {
  const { smoothing, pieces } = spec.data
  return smoothing ? smoothedPieces(smoothing, points) : (pieces ? latticePieces : wholeCells)(spec, points)
}
