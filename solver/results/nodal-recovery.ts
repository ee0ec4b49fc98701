import type { CellSample, TermSpec } from '../elements/term'
import { FIELDS, type FieldDescription, type FieldName } from '../model/fields'
import { sharedFloat64, shareInt32 } from '../parallel/shared-arrays'
import type { ResultMesh } from './result-mesh'

/** Shared arrays in which the threads average their cells' samples. */
export interface RecoveryTargets {
  readonly fields: {
    name: FieldName
    width: number
    range: FieldDescription['range']
    points: Float64Array
    cells: Float64Array
  }[]
  readonly cellVolumes: Float64Array
  /** One over the number of cell nodes at each point. */
  readonly shares: Float64Array
  readonly cellStart: Int32Array
  readonly cellPoints: Int32Array
  readonly pieceStart: Int32Array
  /** For each point, a node of the model whose thread adds to it. */
  readonly hosts: Int32Array
}

export function recoveryTargets(mesh: ResultMesh, terms: readonly TermSpec[]): RecoveryTargets {
  const widths = new Map<FieldName, number>()
  for (const { outputs = {} } of terms) {
    for (const [name, width] of Object.entries(outputs) as [FieldName, number][]) {
      widths.set(name, Math.max(width, widths.get(name) ?? 0))
    }
  }
  const [pointCount, cellCount] = [mesh.nodeIds.length, mesh.elementIds.length]
  const shares = sharedFloat64(pointCount)
  for (const point of mesh.cellNodes) shares[point]++
  for (let point = 0; point < pointCount; point++) shares[point] = 1 / shares[point]
  return {
    fields: [...widths].map(([name, width]) => ({
      name,
      width,
      range: (FIELDS[name] as FieldDescription).range,
      points: sharedFloat64(width * pointCount),
      cells: sharedFloat64(width * cellCount),
    })),
    cellVolumes: sharedFloat64(cellCount),
    shares,
    cellStart: mesh.cellStart,
    cellPoints: mesh.cellNodes,
    pieceStart: mesh.pieceStart,
    hosts: shareInt32(mesh.nodeOfPoint.map((node) => mesh.subdivision?.cornersOf(node)[0] ?? node)),
  }
}

let sums = new Float64Array(0)

/** Adds a sample to the cell's means and to its points, where their host `isMine`. What it lacks is NaN. */
export function addSample(
  targets: RecoveryTargets,
  cell: number,
  sample: CellSample,
  isMine: (node: number) => boolean,
): void {
  const { volumes, extrapolation } = sample
  const { cellPoints, hosts } = targets
  const count = volumes.length
  const first = targets.cellStart[cell]
  const nodeCount = targets.cellStart[cell + 1] - first
  let volume = 0
  for (let q = 0; q < count; q++) volume += volumes[q]
  const ownsCell = isMine(hosts[cellPoints[first]])
  if (ownsCell && !sample.isSupplement) targets.cellVolumes[cell] += volume
  for (const { name, width, range, points, cells } of targets.fields) {
    const values = sample.fields[name]
    if (!values && sample.isSupplement) continue
    const given = values ? (values.length / count) | 0 : 0
    if (sums.length < width) sums = new Float64Array(width)
    for (let i = given; i < width; i++) sums[i] = NaN
    if (values) weigh(volumes, 0, count, values, given)
    for (let i = 0; i < width && ownsCell; i++) cells[width * cell + i] += (sample.share * sums[i]) / volume
    for (let a = 0; a < nodeCount; a++) {
      const point = cellPoints[first + a]
      if (!isMine(hosts[point])) continue
      const share = targets.shares[point]
      if (values) weigh(extrapolation, a * count, count, values, given)
      for (let i = 0; i < width; i++) {
        points[width * point + i] += share * (range ? Math.min(Math.max(sums[i], range[0]), range[1]) : sums[i])
      }
    }
  }
}

/** Sets `sums` to the weighted sums of each component over the points; three at a time, which hides their latency. */
function weigh(weights: Float64Array, from: number, count: number, values: Float64Array, width: number): void {
  let i = 0
  for (; i + 3 <= width; i += 3) {
    let first = 0,
      second = 0,
      third = 0
    for (let q = 0, at = i; q < count; q++, at += width) {
      const weight = weights[from + q]
      first += weight * values[at]
      second += weight * values[at + 1]
      third += weight * values[at + 2]
    }
    sums[i] = first
    sums[i + 1] = second
    sums[i + 2] = third
  }
  for (; i < width; i++) {
    let sum = 0
    for (let q = 0; q < count; q++) sum += weights[from + q] * values[i + width * q]
    sums[i] = sum
  }
}
