import { project } from '../math/tensor'
import { cross, norm, normalize, perpendicular, vectorAt } from '../math/vector'
import { extentOf, idsOf } from '../mesh/mesh'
import { unitOf } from '../math/quantities'
import { brief, listSome } from '../problems'
import type { Frame } from '../results/frame'
import { piecesOf } from '../results/result-mesh'
import type { Run } from './run'

/** Cells with less than this share of the highest field are not part of the actuator. */
const ACTIVE = 0.3
/** A dielectric thicker than this, relative to the model, can bear compression. */
const THIN = 0.02
/** Compression under this share of the Maxwell stress is the discretization's. */
const SLACK = 0.02
/** A peak of the voltage is found to about 1 % if the increments beside it are within this share of it. */
const NEAR_PEAK = 0.05

/** The smaller principal stress in the plane that is square to the field. */
function leastInPlaneStress(stress: Float64Array, field: Float64Array, cell: number): number {
  const normal = normalize(vectorAt(field, cell))
  const first = perpendicular(normal)
  const second = cross(normal, first)
  const [a, b] = [project(stress, 6 * cell, first, first), project(stress, 6 * cell, second, second)]
  return (a + b) / 2 - Math.hypot((a - b) / 2, project(stress, 6 * cell, first, second))
}

/** Looks in each converged increment for the ways in which a dielectric fails. */
export class DielectricWatch {
  constructor(private readonly run: Run) {}

  /** The largest difference of potential in the last converged increment. */
  get voltage(): number {
    return this.run.path.position.findings.voltage ?? 0
  }

  /** Whether a condition of this kind acts in the step. */
  isDrivenBy(kind: 'voltage' | 'charge'): boolean {
    const { step } = this.run.path
    return this.run.system.plan.conditions.some(({ electric, drive }) => electric === kind && drive.isActive(step))
  }

  /** Whether the step changes no condition but the electric ones. */
  get isPurelyElectric(): boolean {
    const { step } = this.run.path
    const isIdle = (values: readonly unknown[]): boolean => values.every((value) => value === 0)
    return this.run.system.plan.conditions.every(
      ({ electric, drive, values }) => electric || isIdle(values) || !drive.changesIn(step),
    )
  }

  /** Whether the step changes other loads while every voltage stands still. A limit is then theirs, and no pull-in. */
  get isOnlyMechanical(): boolean {
    const { step } = this.run.path
    const { conditions } = this.run.system.plan
    return !this.isPurelyElectric && !conditions.some(({ electric, drive }) => electric && drive.changesIn(step))
  }

  volts(voltage: number): string {
    return `${brief(voltage)} ${unitOf('voltage', this.run.system.plan.model.settings.units)}`.trim()
  }

  /** Call before the frame is handed on. */
  observe(frame: Frame): void {
    const potentials = frame.points.potential!.filter((value) => !Number.isNaN(value))
    const voltage = potentials.reduce((a, b) => Math.max(a, b)) - potentials.reduce((a, b) => Math.min(a, b))
    this.watchPeak(
      voltage,
      frame.points.charge!.reduce((sum, charge) => sum + Math.abs(charge), 0),
    )
    this.run.path.position.findings.voltage = voltage
    if (voltage > 0) this.watchCells(frame)
  }

  /** Under charge control the film stays stable, and pull-in shows as a voltage that falls while the charge rises. */
  private watchPeak(voltage: number, charge: number): void {
    const { position, step } = this.run.path
    const { carry, findings } = position
    const isCharging =
      step.type !== 'dynamic' &&
      this.isDrivenBy('charge') &&
      this.isPurelyElectric &&
      charge > (1 + 1e-6) * carry.charge
    if (isCharging && carry.voltageRose && voltage < this.voltage && findings.pullInVoltage === undefined) {
      this.run.markInstability('pull-in', { time: carry.time, loadFactor: carry.loadFactor })
      if (Math.min(voltage, carry.earlierVoltage) < (1 - NEAR_PEAK) * this.voltage)
        this.run.warn(
          'coarse peak',
          `the increments are too long to find the pull-in voltage, which may be higher than ${this.volts(this.voltage)}; use shorter ones, or less charge`,
        )
    }
    Object.assign(carry, {
      charge,
      earlierVoltage: this.voltage,
      voltageRose: +(voltage > this.voltage),
      time: this.run.path.time,
      loadFactor: position.loadFactor,
    })
  }

  private watchCells({ cells }: Frame): void {
    const { resultMesh: mesh, materials } = this.run.system.plan
    const field = cells.electric_field!
    const strengths = Array.from(mesh.elementIds, (_, cell) => norm(vectorAt(field, cell)) || 0)
    const limits = materials.flatMap((own, cell) =>
      piecesOf(mesh, [cell]).map(() => own?.breakdownStrength ?? Infinity),
    )
    const highest = strengths.reduce((a, b) => Math.max(a, b))
    // The voltage over the field is the distance between the electrodes.
    const isFilm = this.voltage / highest < THIN * extentOf(mesh)
    const warn = (kind: string, isHit: (cell: number) => boolean, message: (where: string) => string): void => {
      const elements = [...new Set(idsOf(mesh.elementIds, [...strengths.keys()].filter(isHit)))]
      if (elements.length)
        this.run.warn(kind, `at ${this.volts(this.voltage)}, ${message(`elements ${listSome(elements)}`)}`, {
          elements,
        })
    }
    warn(
      'breakdown',
      (cell) => strengths[cell] > limits[cell],
      (where) => `the electric field is above the breakdown strength in ${where}`,
    )
    warn(
      'tension',
      (cell) =>
        isFilm &&
        strengths[cell] > ACTIVE * highest &&
        leastInPlaneStress(cells.stress!, field, cell) < -SLACK * 2 * cells.electric_energy_density![cell],
      (where) => `there is loss of tension in ${where}: a thin film would wrinkle or buckle there`,
    )
  }
}
