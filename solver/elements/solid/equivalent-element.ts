// Q1EP (Küssner and Reddy 2001): the material has one point, and the hourglass modes get the stiffness that incompatible
// modes would leave them in the equivalent parallelogram or parallelepiped, which is the affine part of the cell's map. There
// the terms ξᵢ and ξⱼξₖ of the strain are orthogonal, so each is condensed by itself.
import type { MaterialPoint } from '../../materials/laws/point'
import { VOIGT_INDEX } from '../../math/tensor'
import { layoutNamed } from '../../mesh/cell-types'
import type { DomainMap } from '../space/domain'
import type { BlockWork, TermSpec } from '../term'
import { OnePoint } from './one-point'
import type { SolidData, SpecialElement } from './solid-data'

/** Amplitudes: along x, y and z for each of ηζ, ζξ, ξη and ξηζ. */
const COUNT = 12
/** A cell that yields remembers its moduli less the elastic ones, and the amplitudes, forces and work of its modes. */
export const EQUIVALENT_HISTORY = 36 + 2 * COUNT + 1

export class EquivalentElement extends OnePoint {
  private readonly special: Extract<SpecialElement, { kind: 'equivalent' }>
  /** The nodal weights that give the amplitudes: γ, or h. */
  private readonly weights: Float64Array[]
  private affineVolume = 0
  private isFlowing = false
  private readonly affineInverse = new Float64Array(9)
  private readonly moduli = new Float64Array(36)
  private readonly relaxed = new Float64Array(36)
  private readonly strain = new Float64Array(6)
  private readonly stress = new Float64Array(6)
  private readonly stiffness = new Float64Array(COUNT * COUNT)
  private readonly amplitudes = new Float64Array(COUNT)
  private readonly dimension: number

  constructor(
    private readonly domain: DomainMap,
    private readonly spec: TermSpec<SolidData>,
  ) {
    const { basis, depth } = domain.domain
    super(layoutNamed(basis.layout), false, depth as number | undefined)
    this.special = spec.data.special as typeof this.special
    this.dimension = depth ? 2 : 3
    this.weights = this.special.isPlainHourglass ? this.patterns : this.modes
  }

  override enter(): void {
    super.enter()
    this.affineVolume = this.nodeCount * this.invertMap(this.centreSlopes, this.affineInverse)
  }

  /** The moduli of a material that yields are those at the start of the increment (§3.2). */
  override adjust({ tangent }: MaterialPoint): boolean {
    const { history } = this.spec
    const { elastic } = this.special
    this.moduli.set(tangent)
    this.isFlowing = false
    for (let k = 0, at = this.historyAt; k < 36 && history; k++, at++) {
      this.isFlowing ||= Math.abs(history.committed[at]) > 1e-9 * elastic[0]
      this.moduli[k] = elastic[k] + history.committed[at]
      history.trial[at] = tangent[k] - elastic[k]
    }
    return false
  }

  /**
   * A cell that flows has the forces of eq. 36, from the whole amplitudes. One that is elastic again goes on from the forces
   * that it had, since its regained stiffness must not act on what has flowed.
   */
  override stabilize({ values, residual, tangent, size, withTangent }: BlockWork): number {
    const { stiffness, amplitudes, weights, nodeCount } = this
    const { history } = this.spec
    const at = this.historyAt + 36
    const past = history && !this.isFlowing ? history.committed : undefined
    this.condenseModes()
    for (let k = 0; k < COUNT; k++) {
      let sum = 0
      for (let a = 0; a < nodeCount; a++) sum += weights[(k / 3) | 0][a] * values[3 * a + (k % 3)]
      amplitudes[k] = past ? sum - past[at + k] : sum
      if (history) history.trial[at + k] = sum
    }
    let energy = past ? past[at + 2 * COUNT] : 0
    for (let k = 0; k < COUNT; k++) {
      const before = past ? past[at + COUNT + k] : 0
      const own = weights[(k / 3) | 0]
      let force = before
      for (let l = 0; l < COUNT; l++) force += stiffness[COUNT * k + l] * amplitudes[l]
      if (history) history.trial[at + COUNT + k] = force
      energy += ((before + force) * amplitudes[k]) / 2
      for (let a = 0; a < nodeCount; a++) residual[3 * a + (k % 3)] += force * own[a]
      for (let l = 0; l < COUNT && withTangent; l++) {
        const [entry, other] = [stiffness[COUNT * k + l], weights[(l / 3) | 0]]
        for (let a = 0; a < nodeCount && entry !== 0; a++)
          for (let b = a; b < nodeCount; b++)
            tangent[(3 * a + (k % 3)) * size + 3 * b + (l % 3)] += entry * own[a] * other[b]
      }
    }
    if (history) history.trial[at + 2 * COUNT] = energy
    return energy
  }

  /** The cells' own history follows that of all the points. */
  private get historyAt(): number {
    return (this.spec.history?.committed.length ?? 0) - EQUIVALENT_HISTORY * (this.domain.block + 1)
  }

  private condenseModes(): void {
    const { dimension, relaxed, strain } = this
    this.stiffness.fill(0)
    for (let i = 0; i < dimension; i++) {
      // The mode ξᵢξⱼ strains in proportion to ξᵢ through its slope along j, and Wilson's mode 1 − ξᵢ² relaxes that.
      relaxed.set(this.moduli)
      for (let k = 0; k < dimension; k++) this.relax(this.strainOf(k, i))
      for (let j = 0; j < dimension; j++)
        for (let l = 0; l < dimension; l++) if (j !== i && l !== i) this.couple(3 - i - j, j, 3 - i - l, l, 1 / 3)
    }
    if (dimension === 2) return
    // ξηζ strains in proportion to ηζ, ζξ and ξη, and a dilation relaxes each (eq. 44).
    relaxed.set(this.moduli)
    this.relax(strain.fill(0).fill(1, 0, 3))
    for (let i = 0; i < 3; i++) this.couple(3, i, 3, i, 1 / 9)
  }

  /** Of a unit displacement along k that grows with ξᵢ. */
  private strainOf(k: number, i: number): Float64Array {
    this.strain.fill(0)
    for (let n = 0; n < 3; n++) this.strain[VOIGT_INDEX[3 * k + n]] = this.affineInverse[3 * i + n]
    return this.strain
  }

  private stressOf(strain: Float64Array): Float64Array {
    for (let m = 0; m < 6; m++) {
      this.stress[m] = 0
      for (let n = 0; n < 6; n++) this.stress[m] += this.relaxed[6 * m + n] * strain[n]
    }
    return this.stress
  }

  /** Frees a strain: condenses it out of the moduli. */
  private relax(strain: Float64Array): void {
    const stress = this.stressOf(strain)
    let pivot = 0
    for (let m = 0; m < 6; m++) pivot += stress[m] * strain[m]
    for (let k = 0; k < 36 && pivot > 0; k++) this.relaxed[k] -= (stress[(k / 6) | 0] * stress[k % 6]) / pivot
  }

  /** Adds the stiffness between two modes, through their slopes along i and j. `share` is the mean square of the term. */
  private couple(mode: number, i: number, other: number, j: number, share: number): void {
    for (let k = 0; k < 3; k++) {
      const stress = this.stressOf(this.strainOf(k, i))
      for (let l = 0; l < 3; l++) {
        let sum = 0
        for (let n = 0; n < 3; n++) sum += stress[VOIGT_INDEX[3 * l + n]] * this.affineInverse[3 * j + n]
        this.stiffness[COUNT * (3 * mode + k) + 3 * other + l] += share * this.affineVolume * sum
      }
    }
  }
}
