// How the values at a block's points reach the cells of the results.
import { identityMatrix } from '../../math/dense'
import { cellTypeNamed, layoutNamed } from '../../mesh/cell-types'
import { extrapolationMatrix } from '../extrapolation'
import { pointsOf } from '../space/domain'
import type { CellSample, TakeSample, TermSpec } from '../term'
import { alongEach, lagrange, lowPass, sharesOfPieces } from './grids'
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
function smoothedPieces(
  { cells, corners, volumes }: Smoothing,
  { fields }: SolidSample,
  part: SolidData['part'],
): HandOn {
  const isSupplement = part === 'volume'
  const own = isSupplement ? { stress: fields.stress, energy_density: fields.energy_density, J: fields.J } : fields
  const sample = {
    fields: own,
    isSupplement,
    volumes: new Float64Array(1),
    extrapolation: new Float64Array(4),
    share: 0,
  }
  return (block, take) => {
    if (part === 'shape') fields.J![0] = 0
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

/**
 * Near incompressibility, the bulk modulus magnifies the highest terms of a hierarchical cell's volume into ripples of
 * pressure. The terms that equilibrium determines are of a lower degree.
 */
function pressureFilter({ enrichment, gaussPoints, isStiffInBulk }: SolidData): (stress: Float64Array) => void {
  const order = enrichment as number
  if (!isStiffInBulk || order < 3) return () => undefined
  const filter = lowPass(gaussPoints, order - 1)
  return (stress) => {
    const means = Float64Array.from(
      { length: stress.length / 6 },
      (_, q) => (stress[6 * q] + stress[6 * q + 1] + stress[6 * q + 2]) / 3,
    )
    filter(means).forEach((mean, q) => {
      for (let i = 0; i < 3; i++) stress[6 * q + i] += mean - means[q]
    })
  }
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
  const filterPressure = pressureFilter(data)
  return (block, take) => {
    filterPressure(fields.stress!)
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
  const { smoothing, pieces, part } = spec.data
  return smoothing ? smoothedPieces(smoothing, points, part) : (pieces ? latticePieces : wholeCells)(spec, points)
}
