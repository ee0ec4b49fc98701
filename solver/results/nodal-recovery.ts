import type { CellSample, TermSpec } from '../elements/term'
import { FIELDS, type FieldDescription, type FieldName } from '../model/fields'
import { sharedFloat64 } from '../parallel/shared-arrays'
import type { ResultMesh } from './result-mesh'

/** Shared arrays in which the threads average their cells' samples. */
export interface RecoveryTargets {
  readonly fields: { name: FieldName; width: number; points: Float64Array; cells: Float64Array }[]
  readonly cellVolumes: Float64Array
  /** One over the number of cell nodes at each point. */
  readonly shares: Float64Array
  readonly cellStart: Int32Array
  readonly cellPoints: Int32Array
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
      points: sharedFloat64(width * pointCount),
      cells: sharedFloat64(width * cellCount),
    })),
    cellVolumes: sharedFloat64(cellCount),
    shares,
    cellStart: mesh.cellStart,
    cellPoints: mesh.cellNodes,
  }
}

/** Sets the cell's means, and adds its share to the points whose place in the cell `isMine`. What it lacks is NaN. */
export function addSample(
  targets: RecoveryTargets,
  cell: number,
  sample: CellSample,
  isMine: (a: number) => boolean,
): void {
  const { volumes, extrapolation } = sample
  const count = volumes.length
  const first = targets.cellStart[cell]
  const nodeCount = targets.cellStart[cell + 1] - first
  let volume = 0
  for (let q = 0; q < count; q++) volume += volumes[q]
  targets.cellVolumes[cell] = volume
  for (const { name, width, points, cells } of targets.fields) {
    const values = sample.fields[name]
    const { range }: FieldDescription = FIELDS[name]
    const given = values ? values.length / count : 0
    for (let i = 0; i < width; i++) {
      cells[width * cell + i] = i < given ? weightedSum(volumes, 0, count, values!, i, given) / volume : NaN
    }
    for (let a = 0; a < nodeCount; a++) {
      if (!isMine(a)) continue
      const point = targets.cellPoints[first + a]
      for (let i = 0; i < width; i++) {
        const value = i < given ? weightedSum(extrapolation, a * count, count, values!, i, given) : NaN
        points[width * point + i] +=
          targets.shares[point] * (range ? Math.min(Math.max(value, range[0]), range[1]) : value)
      }
    }
  }
}

function weightedSum(
  weights: Float64Array,
  from: number,
  count: number,
  values: Float64Array,
  first: number,
  stride: number,
): number {
  let sum = 0
  for (let q = 0; q < count; q++) sum += weights[from + q] * values[first + stride * q]
  return sum
}
