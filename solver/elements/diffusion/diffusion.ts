// The balance of a diffusing potential over one step of backward Euler, and its coupling to the motion:
// −∫ (N gain + Δt conductance ∇φ · ∇N) dV. With this sign, the tangent is symmetric where nothing flows.
import type { MaterialPoint } from '../../materials/laws/point'
import { Contraction, TENSION_HISTORY } from '../../materials/media/excitation'
import type { Medium } from '../../materials/media/medium'
import { Swelling, SWELLING_HISTORY } from '../../materials/media/swelling'
import type { MaterialLaw } from '../../materials/material'
import { dotAt } from '../../math/tensor'
import { largestMagnitude } from '../../math/vector'
import type { Kinematics } from '../solid/kinematics'
import type { SolidData } from '../solid/solid-data'
import type { ThreeField } from '../solid/three-field'
import { addStressColumn } from '../solid/virtual-work'
import type { DomainMap } from '../space/domain'
import { BlockWork, type TermSpec } from '../term'

/** For each point. */
export const mediumHistoryOf = ({ medium }: MaterialLaw): number =>
  !medium ? 0 : medium.kind === 'swelling' ? SWELLING_HISTORY : TENSION_HISTORY

/** A flow is judged against at least that of this share of the potential across a cell. Over a long step, round-off is all the flow there is. */
const FAINT = 1e-5

export class Diffusion {
  readonly medium: Medium
  /** At each point, the weights of the nodes in the potential and in what is stored. */
  private readonly weights: Float64Array[]
  /** The tangent's rows and columns of the potential, which are not symmetric. */
  private readonly own: BlockWork
  private readonly stress = new Float64Array(6)
  private readonly historySize: number
  private readonly firstHistory: number

  constructor(
    private readonly spec: TermSpec<SolidData>,
    map: DomainMap,
  ) {
    const { law, isLumped, smoothing } = spec.data
    const { medium } = law
    this.medium =
      medium!.kind === 'swelling' ? new Swelling(medium!, spec.history!) : new Contraction(medium!, spec.history!)
    // Lumped, each point belongs to its nearest node.
    this.weights = map.points.map(({ values }) =>
      isLumped ? values.map((value) => +(value === Math.max(...values))) : values,
    )
    if (smoothing) this.weights = [new Float64Array(smoothing.nodeCount)]
    this.own = new BlockWork(spec.blocks.start[1])
    this.own.size = spec.blocks.start[1]
    this.historySize = mediumHistoryOf(law)
    this.firstHistory = spec.history!.committed.length - this.historySize * map.points.length * spec.cells!.length
  }

  /** Gives the medium the potential at a point. */
  visit(block: number, q: number, { gradients }: Kinematics, { values, instant, withTangent }: BlockWork): void {
    const { medium } = this
    const weights = this.weights[q]
    const { smoothing } = this.spec.data
    if (q === 0 && withTangent) this.own.tangent.fill(0)
    medium.value = 0
    for (let a = 0; a < weights.length; a++) {
      if (smoothing) weights[a] = smoothing.means[weights.length * block + a]
      medium.value += weights[a] * values[gradients.length + a]
    }
    medium.timeStep = instant.timeStep
    medium.at = this.firstHistory + this.historySize * (this.weights.length * block + q)
  }

  addEquations(q: number, point: MaterialPoint, kinematics: Kinematics, work: BlockWork, mixed?: ThreeField): void {
    const { medium } = this
    const { gradients: G, volume } = kinematics
    const { fieldGradient: g } = point
    const weights = this.weights[q]
    const first = G.length
    const passing = medium.timeStep * medium.conductance
    // In a free gel the osmotic stress cancels the elastic one, and leaves no nodal force to judge the residual by.
    work.magnitude[0] += volume * this.spec.data.usualStress! * largestMagnitude(G)
    for (let a = 0; a < weights.length; a++) {
      const outflow = passing * dotAt(g, 0, G, 3 * a)
      work.residual[first + a] -= volume * (weights[a] * medium.gain + outflow)
      const faintest = FAINT * passing * dotAt(G, 3 * a, G, 3 * a) * Math.abs(medium.value)
      work.magnitude[first + a] +=
        volume * (Math.abs(weights[a] * medium.gain) + medium.negligibleGain + Math.abs(outflow) + faintest)
    }
    if (!work.withTangent) return
    this.addRows(q, point, kinematics, mixed)
    this.addColumns(q, point, kinematics, mixed)
  }

  /** Call once the rest of the tangent is whole. */
  complete({ tangent, size }: BlockWork): void {
    for (let k = 0; k < size * size; k++) tangent[k] += this.own.tangent[k]
  }

  private addRows(q: number, point: MaterialPoint, { gradients: G, volume }: Kinematics, mixed?: ThreeField): void {
    const { medium } = this
    const { tangent, size } = this.own
    const { fieldGradient: g } = point
    const weights = this.weights[q]
    const passing = volume * medium.timeStep * medium.conductance
    for (let a = 0; a < weights.length; a++) {
      const row = (G.length + a) * size
      const along = medium.timeStep * dotAt(g, 0, G, 3 * a)
      const byValue = volume * (weights[a] * medium.gainByValue + along * medium.conductanceByValue)
      const byVolume = volume * (weights[a] * medium.gainByVolume + along * medium.conductanceByVolume)
      const byMotion = mixed ? 0 : byVolume * (1 + point.volumeChange)
      mixed?.addByDilation(q, -byVolume, tangent, row, 1)
      for (let b = 0; b < G.length; b += 3) {
        const overlap = passing * dotAt(G, 3 * a, G, b)
        const slope = passing * dotAt(g, 0, G, b)
        for (let i = 0; i < 3; i++) tangent[row + b + i] += overlap * g[i] + slope * G[3 * a + i] - byMotion * G[b + i]
        if (b < 3 * weights.length) tangent[row + G.length + b / 3] -= overlap + byValue * weights[b / 3]
      }
    }
  }

  private addColumns(q: number, point: MaterialPoint, { gradients: G, volume }: Kinematics, mixed?: ThreeField): void {
    const { medium, stress, own } = this
    const weights = this.weights[q]
    stress.set(medium.stressByValue)
    for (let i = 0; i < 3 && !mixed; i++) stress[i] += (1 + point.volumeChange) * medium.meanStressByValue
    for (let b = 0; b < weights.length; b++) {
      if (weights[b] === 0) continue
      addStressColumn(G, stress, volume * weights[b], G.length + b, own)
      mixed?.addByDilation(q, volume * weights[b] * medium.meanStressByValue, own.tangent, G.length + b, own.size)
    }
  }
}
