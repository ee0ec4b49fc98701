// The brick with an independent field of finite rotations (Ibrahimbegovic 1995). Nine incompatible modes are added to F. At
// given rotations the energy is quadratic in them, so one linear solve finds them: the operator split of eq. 51–53.
import { CompiledMaterial } from '../../materials/laws/compiled-material'
import { MaterialPoint } from '../../materials/laws/point'
import { solveDense } from '../../math/dense'
import { dotAt, volumeChange } from '../../math/tensor'
import { largestMagnitude } from '../../math/vector'
import type { Mesh } from '../../mesh/mesh'
import { gradientOf } from '../geometry'
import { Sites } from '../solid/sites'
import type { SolidData } from '../solid/solid-data'
import type { SolidSample } from '../solid/solid-outputs'
import type { BlockWork, TermSpec } from '../term'
import { BiotPoint, VARIABLES } from './biot-point'
import { BrickTerm, removeMean } from './brick-term'
import { NODAL } from './enriched-brick'

/** What the quaternion form remembers at a point: the quaternion less 1, and the sum of the rotations so far. */
export const QUATERNION_HISTORY = 7
const MODES = 9
/** The displacements, the rotations, and then the modes. */
const KEPT = 2 * NODAL
const ALL = KEPT + MODES

export class RotationBrick extends BrickTerm {
  private readonly states: BiotPoint[]
  private readonly material: CompiledMaterial
  private readonly point = new MaterialPoint()
  private readonly sites: Sites
  /** Of the three modes at each point. */
  private readonly modeGradients: Float64Array
  /** Each unknown changes three neighbouring variables of a point, or one: the first of them, and by how much. */
  private readonly firsts = Int32Array.from({ length: ALL }, (_, k) => (k >= NODAL && k < KEPT ? 9 : 3 * (k % 3)))
  private readonly rates = new Float64Array(3 * ALL)
  private readonly forces = new Float64Array(ALL)
  private readonly stiffness = new Float64Array(ALL * ALL)
  private readonly row = new Float64Array(VARIABLES)
  private readonly ofModes = new Float64Array(MODES * MODES)
  private readonly solution = new Float64Array(MODES * KEPT)

  constructor(spec: TermSpec<SolidData>, mesh: Mesh) {
    super(spec, mesh)
    this.states = this.points.map(() => new BiotPoint(this.finite, spec.data.rotations === 'vector'))
    this.material = new CompiledMaterial(spec.data.law, 'small')
    this.sites = new Sites(spec, this.point)
    this.modeGradients = new Float64Array(9 * this.points.length)
  }

  protected integrate(block: number, work: BlockWork, results?: SolidSample): boolean {
    const { points, modeGradients } = this
    for (let q = 0; q < points.length; q++)
      for (let k = 0; k < 9; k++) modeGradients[9 * q + k] = points[q].shape.natural[(k / 3) | 0] * points[q].inverse[k]
    removeMean(modeGradients, points, this.volume)
    this.findModes(block, work)
    if (work.stressScale === 1) return this.sumPoints(work, 1, results)
    // With the modes condensed, the tangent is quadratic in the stress. Buckling wants the linear part.
    this.sumPoints(work, -1)
    const reversed = work.tangent.slice(0, KEPT * KEPT)
    this.sumPoints(work, 1)
    reversed.forEach((entry, k) => (work.tangent[k] = (work.stressScale * (work.tangent[k] - entry)) / 2))
    return true
  }

  private sumPoints(work: BlockWork, stressScale: number, results?: SolidSample): boolean {
    const { points, states, point } = this
    this.forces.fill(0)
    if (work.withTangent) this.stiffness.fill(0)
    for (let q = 0; q < points.length; q++) {
      const state = states[q]
      if (this.finite && !(volumeChange(state.H) > -1)) return false
      state.respond(work.withTangent, stressScale)
      this.add(q, 0, work.withTangent)
      work.magnitude[NODAL] += points[q].volume * largestMagnitude(state.forces)
      if (!results) continue
      point.displacementGradient.set(state.H)
      point.volumeChange = this.finite ? volumeChange(state.H) : state.H[0] + state.H[4] + state.H[8]
      point.energy = state.energy
      state.kirchhoffStress(point.stress)
      results.record(q, point, points[q].volume, point.volumeChange)
    }
    for (let k = 0; k < KEPT; k++) work.residual[k] = this.forces[k]
    if (work.withTangent) this.condense(work)
    return true
  }

  /** Leaves each point with its rotation, and with the displacement gradient that the modes are part of. */
  private findModes(block: number, work: BlockWork): void {
    const { points, states, point, modeGradients, solution } = this
    const { special } = this.spec.data as { special: { shearModulus: number } }
    this.forces.fill(0)
    this.stiffness.fill(0, KEPT * ALL)
    for (let q = 0; q < points.length; q++) {
      const site = block * points.length + q
      this.sites.visit(site, work)
      point.displacementGradient.fill(0)
      point.volumeChange = 0
      this.material.respondInFull(point, true)
      this.turn(q, site, work, special.shearModulus)
      gradientOf(work.values, points[q].gradients, states[q].H)
      states[q].stress()
      this.add(q, KEPT, true)
    }
    for (let k = 0; k < MODES; k++) solution[k] = -this.forces[KEPT + k]
    this.solveModes(1)
    for (let q = 0; q < points.length; q++)
      for (let k = 0; k < MODES; k++)
        for (let j = 0; j < 3; j++) states[q].H[3 * (k % 3) + j] += solution[k] * modeGradients[9 * q + k - (k % 3) + j]
  }

  private turn(q: number, site: number, { values }: BlockWork, gamma: number): void {
    const state = this.states[q]
    const { quaternion, rotation } = state
    const { history } = this.spec
    const at = QUATERNION_HISTORY * site
    for (let i = 0; i < 3; i++) {
      let sum = 0
      for (let a = 0; a < 8; a++) sum += this.points[q].shape.values[a] * values[NODAL + 3 * a + i]
      rotation.vector[i] = history ? sum - history.committed[at + 4 + i] : sum
      if (history) history.trial[at + 4 + i] = sum
    }
    for (let i = 0; i < 4; i++) quaternion[i] = +(i === 0) + (history ? history.committed[at + i] : 0)
    state.orient(this.point.tangent, gamma)
    for (let i = 0; i < 4 && history; i++) history.trial[at + i] = quaternion[i] - +(i === 0)
  }

  /** Adds a point's part in the equations of the unknowns from `from` on, and in their stiffness among themselves. */
  private add(q: number, from: number, withTangent: boolean): void {
    const { rates, firsts, row, stiffness } = this
    const { gradients, shape, volume } = this.points[q]
    const state = this.states[q]
    for (let k = 0; k < NODAL; k++) {
      for (let j = 0, first = k - (k % 3); j < 3; j++) {
        rates[3 * k + j] = gradients[first + j]
        rates[3 * (NODAL + k) + j] = j === k % 3 ? shape.values[first / 3] : 0
        if (k < MODES) rates[3 * (KEPT + k) + j] = this.modeGradients[9 * q + first + j]
      }
    }
    for (let k = from; k < ALL; k++) {
      this.forces[k] += volume * dotAt(rates, 3 * k, state.forces, firsts[k])
      if (!withTangent) continue
      const A = state.stiffness
      for (let n = 0, at = VARIABLES * firsts[k]; n < VARIABLES; n++, at++)
        row[n] =
          volume *
          (rates[3 * k] * A[at] + rates[3 * k + 1] * A[at + VARIABLES] + rates[3 * k + 2] * A[at + 2 * VARIABLES])
      for (let l = from; l < ALL; l++) stiffness[ALL * k + l] += dotAt(row, firsts[l], rates, 3 * l)
    }
  }

  private solveModes(columns: number): void {
    for (let k = 0; k < MODES; k++)
      for (let l = 0; l < MODES; l++) this.ofModes[MODES * k + l] = this.stiffness[ALL * (KEPT + k) + KEPT + l]
    solveDense(this.ofModes, this.solution, MODES, columns)
  }

  private condense({ tangent }: BlockWork): void {
    const { stiffness, solution } = this
    for (let k = 0; k < MODES; k++)
      for (let l = 0; l < KEPT; l++) solution[KEPT * k + l] = stiffness[ALL * (KEPT + k) + l]
    this.solveModes(KEPT)
    for (let i = 0; i < KEPT; i++) {
      for (let l = 0; l < KEPT; l++) tangent[KEPT * i + l] = stiffness[ALL * i + l]
      for (let k = 0; k < MODES; k++) {
        const factor = stiffness[ALL * i + KEPT + k]
        for (let l = 0; l < KEPT; l++) tangent[KEPT * i + l] -= factor * solution[KEPT * k + l]
      }
    }
  }
}
