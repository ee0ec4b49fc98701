import type { MaterialPoint } from '../../materials/laws/point'
import { cellBench } from '../kernels/cell-kernels'
import type { BlockWork } from '../term'
import type { Kinematics } from './kinematics'

/** In a point's record, the numbers before its gradients. */
const HEAD = 43
const WEIGHTS = 27

/** Collects a cell's points, and then sums their material and initial-stress stiffness in one go. */
export class CellStiffness {
  private readonly width: number
  private readonly records: Float64Array

  constructor(
    private readonly nodeCount: number,
    private readonly pointCount: number,
    private readonly geometric: boolean,
  ) {
    this.width = HEAD + 3 * nodeCount
    this.records = new Float64Array(this.width * pointCount)
  }

  record(q: number, { output }: MaterialPoint, { gradients, volume }: Kinematics): void {
    const at = this.width * q
    this.records.set(output, at)
    // The volume takes the place of the energy.
    this.records[at] = volume
    this.records.set(gradients, at + HEAD)
  }

  /** Adds to a tangent of which only the upper triangle is filled, and fills the lower one. */
  complete({ tangent, size }: BlockWork): void {
    const { records, pointCount } = this
    const entries = tangent.length === size * size ? tangent : tangent.subarray(0, size * size)
    const scratch = 2 * Math.ceil((entries.length + records.length) / 2)
    const { kernels, numbers } = cellBench(scratch + (this.width + WEIGHTS) * (pointCount + 1))
    numbers.set(entries)
    numbers.set(records, entries.length)
    kernels.addStiffness(8 * entries.length, pointCount, this.nodeCount, this.geometric, 0, size, 8 * scratch)
    kernels.mirror(0, size)
    entries.set(numbers.subarray(0, entries.length))
  }
}
