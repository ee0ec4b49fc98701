import { invert } from '../../math/tensor'
import { nodesOfCell, type Mesh } from '../../mesh/mesh'
import { gatherPositions, gradientOf, mapSlopes } from '../geometry'
import type { ShapePoint } from '../shape-functions'
import { samplesOf, type HandOn } from '../solid/piece-samples'
import type { SolidData } from '../solid/solid-data'
import { SolidSample } from '../solid/solid-outputs'
import { basisNamed } from '../space/basis'
import { DomainMap } from '../space/domain'
import type { BlockWork, TakeSample, Term, TermSpec } from '../term'

/** The undeformed map of a brick at one point. */
export class BrickPoint {
  readonly jacobian = new Float64Array(9)
  /** Row i is the gradient of ξᵢ. */
  readonly inverse = new Float64Array(9)
  readonly gradients = new Float64Array(24)
  determinant = 0
  volume = 0

  constructor(readonly shape: ShapePoint) {}

  locate(positions: Float64Array): void {
    gradientOf(positions, this.shape.slopes, this.jacobian)
    this.determinant = invert(this.jacobian, this.inverse)
    this.volume = this.shape.weight * this.determinant
    mapSlopes(this.shape.slopes, this.inverse, this.gradients)
  }
}

/** What the 8-node bricks share whose weak form is not the plain solid's: their geometry, and the way to their results. */
export abstract class BrickTerm implements Term {
  readonly map: DomainMap
  protected readonly points: BrickPoint[]
  protected readonly centre: BrickPoint
  /** From the first node. */
  protected readonly positions = new Float64Array(24)
  protected volume = 0
  protected readonly finite: boolean
  private readonly results: SolidSample
  private readonly handOn: HandOn

  constructor(
    protected readonly spec: TermSpec<SolidData>,
    private readonly mesh: Mesh,
  ) {
    const { domain, theory } = spec.data
    const basis = basisNamed(domain.basis)
    const natural = [0, 0, 0] as const
    this.map = new DomainMap(domain, mesh)
    this.points = this.map.points.map((shape) => new BrickPoint(shape))
    this.centre = new BrickPoint({
      natural,
      weight: 8,
      values: basis.valuesAt(natural),
      slopes: basis.slopesAt(natural),
    })
    this.finite = theory === 'finite'
    this.results = new SolidSample(spec.data, this.points.length)
    this.handOn = samplesOf(spec, this.results)
  }

  /** Fills the work, and any results. Returns false if the cell is inside out. */
  protected abstract integrate(block: number, work: BlockWork, results?: SolidSample): boolean

  evaluate(block: number, work: BlockWork): boolean {
    this.enter(block)
    return this.integrate(block, work)
  }

  sample(block: number, work: BlockWork, take: TakeSample): void {
    this.samplePoints(block, work)
    this.handOn(block, take)
  }

  /** It holds until the next call. */
  samplePoints(block: number, work: BlockWork): SolidSample {
    this.enter(block)
    this.integrate(block, work, this.results)
    return this.results
  }

  private enter(block: number): void {
    const { positions, mesh } = this
    gatherPositions(mesh, nodesOfCell(mesh, this.spec.cells![block]), positions)
    for (let k = 23; k >= 0; k--) positions[k] -= positions[k % 3]
    this.centre.locate(positions)
    this.volume = 0
    for (const point of this.points) {
      point.locate(positions)
      this.volume += point.volume
    }
  }
}

/** Fills the lower triangle of a tangent from the upper one. */
export function mirror({ tangent, size }: BlockWork): void {
  for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) tangent[i * size + j] = tangent[j * size + i]
}

/** Takes the mean over the cell off each entry of a table with a row per point, so that a uniform stress does no work on it. */
export function removeMean(table: Float64Array, points: readonly BrickPoint[], volume: number): void {
  const width = table.length / points.length
  for (let k = 0; k < width; k++) {
    let mean = 0
    for (let q = 0; q < points.length; q++) mean += (points[q].volume * table[width * q + k]) / volume
    for (let q = 0; q < points.length; q++) table[width * q + k] -= mean
  }
}
