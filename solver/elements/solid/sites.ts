import { historySizeOf } from '../../materials/laws/compiled-material'
import type { MaterialPoint } from '../../materials/laws/point'
import type { BlockWork, TermSpec } from '../term'
import { addPrestretch } from './prestretch'
import type { SolidData } from './solid-data'

/** Gives one material point, in turn, what each integration point of a term has of its own. They are counted through all blocks. */
export class Sites {
  private readonly historySize: number
  private readonly axes?: Float64Array
  private readonly prestretch?: Float64Array

  constructor(
    { data, history }: TermSpec<SolidData>,
    private readonly point: MaterialPoint,
  ) {
    this.historySize = historySizeOf(data.law)
    this.axes = data.axes
    this.prestretch = data.prestretch
    Object.assign(point, history)
  }

  visit(site: number, { instant }: BlockWork): void {
    const { point, axes } = this
    if (axes) for (let k = 0; k < 9; k++) point.axes[k] = axes[9 * site + k]
    if (!this.historySize) return
    point.historyAt = this.historySize * site
    point.timeStep = instant.timeStep
    point.keepsFlowing = instant.isOnward === true
    point.staysElastic = instant.staysElastic === true
  }

  /** Takes the point's displacement gradient as its motion, and lays that on any pre-stretch. */
  stretch(site: number): void {
    const { point, prestretch } = this
    for (let k = 0; k < 9; k++) point.motion[k] = point.displacementGradient[k]
    if (prestretch) addPrestretch(point.motion, prestretch, 6 * site, point.displacementGradient)
  }

  leave(work: BlockWork): void {
    work.drift = Math.max(work.drift, this.point.drift)
    work.driftScale = Math.max(work.driftScale, this.point.driftScale)
  }
}
