// The six-field solid shell of Zwecker, Klinkel and Müller, eq. 37 and 50–60: ∫ Ψ(ε) + σ · (ε_G − ε) dV is stationary.
// ε_G is the assumed natural strain of the nodes, with their potential's gradient. ε and σ are polynomials of the cell's
// own, in components along the directions that it has at its centre.
import { determinant, dotAt, multiply, strainTransform } from '../../math/tensor'
import { largestMagnitude } from '../../math/vector'
import type { Mesh } from '../../mesh/mesh'
import { gradientOf, interpolate } from '../geometry'
import type { SolidData } from '../solid/solid-data'
import type { SolidSample } from '../solid/solid-outputs'
import type { BlockWork, TermSpec } from '../term'
import { BrickTerm, mirror } from './brick-term'
import { NODAL } from './enriched-brick'
import { GreenPoint, MEASURES } from './green-point'
import { shellLayout, type Polynomial, type StrainSample } from './shell-strains'

export class SolidShell extends BrickTerm {
  private readonly material: GreenPoint
  private readonly polynomials: Polynomial[]
  private readonly samples: StrainSample[]
  /** The places among the unknowns of the first amplitude of ε, and of the σ that goes with each polynomial, or −1. */
  private readonly first: number
  private readonly conjugates: Int32Array
  /** For each polynomial of the strain, the weights of the samples in its integral of ε_G. */
  private readonly weights: Float64Array
  private readonly scaled: Float64Array
  /** The columns are the unit directions at the centre. */
  private readonly directions = new Float64Array(9)
  private readonly local = new Float64Array(9)
  private readonly transform = new Float64Array(36)
  private readonly H = new Float64Array(9)
  private readonly tangents = [0, 1, 2, 3].map(() => new Float64Array(3))
  private readonly slopes = new Float64Array(NODAL)

  constructor(spec: TermSpec<SolidData>, mesh: Mesh) {
    super(spec, mesh)
    const isElectric = spec.data.law.electric !== undefined
    const naturals = this.points.map(({ shape }) => shape.natural)
    ;({ polynomials: this.polynomials, samples: this.samples } = shellLayout(spec.data.axis!, naturals, isElectric))
    this.material = new GreenPoint(spec, naturals.length * spec.cells!.length)
    this.first = NODAL + (isElectric ? 8 : 0)
    let next = this.first + this.polynomials.length
    this.conjugates = Int32Array.from(this.polynomials, ({ isEnhanced }) => (isEnhanced ? -1 : next++))
    this.weights = new Float64Array(this.polynomials.length * this.samples.length)
    this.scaled = new Float64Array(this.polynomials.length)
  }

  protected integrate(block: number, work: BlockWork, results?: SolidSample): boolean {
    const { material, points, H, centre } = this
    // The strain cannot tell a cell from its mirror image.
    gradientOf(work.values, centre.gradients, H)
    for (let k = 0; k < 9; k += 4) H[k]++
    if (this.finite && !(determinant(H) > 0)) return false
    this.orient()
    this.weights.fill(0)
    for (let q = 0; q < points.length; q++) {
      this.measure(q, work)
      if (results) gradientOf(work.values, points[q].gradients, H)
      if (!material.respond(block * points.length + q, work, results && H)) return false
      results?.record(q, material.point, points[q].volume, material.point.volumeChange)
      this.addMaterial(q, work)
      this.project(q, work)
    }
    for (let s = 0; s < this.samples.length; s++) this.addSample(s, work)
    if (work.withTangent) mirror(work)
    return true
  }

  private orient(): void {
    const { jacobian: J, inverse } = this.centre
    for (let i = 0; i < 3; i++) {
      const length = Math.sqrt(J[i] ** 2 + J[3 + i] ** 2 + J[6 + i] ** 2)
      for (let k = 0; k < 3; k++) {
        this.directions[3 * k + i] = J[3 * k + i] / length
        this.material.basis[3 * i + k] = inverse[3 * i + k] * length
      }
    }
  }

  private measure(q: number, { values }: BlockWork): void {
    const { polynomials, scaled, first } = this
    const { strain } = this.material
    const ratio = this.centre.determinant / this.points[q].determinant
    strain.fill(0)
    for (let m = 0; m < polynomials.length; m++) {
      const { measure, values: own, isEnhanced } = polynomials[m]
      scaled[m] = isEnhanced ? ratio * own[q] : own[q]
      strain[measure] += scaled[m] * values[first + m]
    }
  }

  /** Ψ(ε) − σ · ε. The enhanced part of ε is orthogonal to σ. */
  private addMaterial(q: number, work: BlockWork): void {
    const { polynomials, scaled, first, conjugates, material } = this
    const { values, residual, magnitude, tangent, size, withTangent } = work
    const { volume, gradients } = this.points[q]
    const force = volume * material.magnitude
    magnitude[0] += force * largestMagnitude(gradients) * +(first > NODAL)
    magnitude[first] += force
    for (let m = 0; m < polynomials.length; m++) {
      const { measure } = polynomials[m]
      const [row, weight] = [first + m, volume * scaled[m]]
      residual[row] += weight * material.stress[measure]
      if (measure >= 6) magnitude[row] += volume * Math.abs(material.stress[measure])
      if (conjugates[m] >= 0) magnitude[conjugates[m]] += volume * Math.abs(material.strain[measure])
      for (let n = 0; n < polynomials.length; n++) {
        const other = polynomials[n].measure
        const product = weight * scaled[n]
        if (withTangent && n >= m)
          tangent[row * size + first + n] += product * material.moduli[MEASURES * measure + other]
        if (other !== measure || conjugates[m] < 0 || conjugates[n] < 0) continue
        residual[row] -= product * values[conjugates[n]]
        residual[conjugates[n]] -= product * values[row]
        if (withTangent) tangent[row * size + conjugates[n]] -= product
      }
    }
  }

  /** Gathers the weights of the samples, and adds σ · ε_G for the potential. */
  private project(q: number, { values, residual, tangent, size, withTangent }: BlockWork): void {
    const { polynomials, samples, conjugates, weights, local, transform } = this
    const { volume, inverse, shape } = this.points[q]
    multiply(inverse, this.directions, local)
    strainTransform(local, transform)
    for (let m = 0; m < polynomials.length; m++) {
      const { measure } = polynomials[m]
      const [column, weight] = [conjugates[m], volume * this.scaled[m]]
      if (column < 0) continue
      for (let s = 0; s < samples.length && measure < 6; s++)
        weights[samples.length * m + s] += weight * samples[s].shares[q] * transform[6 * measure + samples[s].measure]
      for (let a = 0, i = measure - 6; a < 8 && i >= 0; a++) {
        const { slopes } = shape
        const slope =
          weight * (slopes[3 * a] * local[i] + slopes[3 * a + 1] * local[3 + i] + slopes[3 * a + 2] * local[6 + i])
        residual[NODAL + a] += slope * values[column]
        residual[column] += slope * (values[NODAL + a] - values[NODAL])
        if (withTangent) tangent[(NODAL + a) * size + column] += slope
      }
    }
  }

  /** Adds σ · ε_G for one sample of the strain. */
  private addSample(s: number, { values, residual, tangent, size, withTangent, stressScale }: BlockWork): void {
    const { samples, conjugates, slopes, finite } = this
    const { measure, first: p, second: r } = samples[s]
    const [along, across, moved, turned] = this.tangents
    const half = measure < 3 ? 0.5 : 1
    interpolate(p, this.positions, along)
    interpolate(r, this.positions, across)
    interpolate(p, values, moved)
    interpolate(r, values, turned)
    let strain = half * dotAt(along, 0, turned, 0)
    for (let i = 0; i < 3 && finite; i++) {
      along[i] += moved[i]
      across[i] += turned[i]
    }
    strain += half * dotAt(moved, 0, across, 0)
    for (let a = 0; a < 8; a++)
      for (let i = 0; i < 3; i++) slopes[3 * a + i] = half * (p[a] * across[i] + r[a] * along[i])
    let force = 0
    for (let m = 0; m < conjugates.length; m++) {
      const weight = this.weights[samples.length * m + s]
      if (weight === 0) continue
      force += weight * values[conjugates[m]]
      residual[conjugates[m]] += weight * strain
      for (let k = 0; k < NODAL && withTangent; k++) tangent[k * size + conjugates[m]] += weight * slopes[k]
    }
    for (let k = 0; k < NODAL; k++) residual[k] += force * slopes[k]
    for (let a = 0; a < 8 && withTangent && finite; a++) {
      for (let b = a; b < 8; b++) {
        const entry = stressScale * half * force * (p[a] * r[b] + r[a] * p[b])
        for (let i = 0; i < 3; i++) tangent[(3 * a + i) * size + 3 * b + i] += entry
      }
    }
  }
}
