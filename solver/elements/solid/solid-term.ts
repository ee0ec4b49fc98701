import { CompiledMaterial } from '../../materials/laws/compiled-material'
import { MaterialPoint } from '../../materials/laws/point'
import { cellTypeNamed } from '../../mesh/cell-types'
import { nodesOfCell, type Mesh } from '../../mesh/mesh'
import type { CellName } from '../../model/schema/meshes'
import { Diffusion } from '../diffusion/diffusion'
import { gatherPositions } from '../geometry'
import { isHierarchical } from '../space/basis'
import { DomainMap } from '../space/domain'
import type { BlockWork, TakeSample, Term, TermSpec } from '../term'
import { potentialOf } from '../unknowns'
import { CellStiffness } from './cell-stiffness'
import { EquivalentElement } from './equivalent-element'
import { FactoredStiffness } from './factored-stiffness'
import { IncompatibleModes } from './incompatible-modes'
import { Kinematics } from './kinematics'
import { MappedKinematics, RingKinematics, SmoothedKinematics } from './mapped-kinematics'
import { Membrane } from './membrane'
import { samplesOf, type HandOn } from './piece-samples'
import { addFieldEquations, measureField } from './potential'
import { PressureForecast } from './pressure-forecast'
import { Sites } from './sites'
import type { SolidData } from './solid-data'
import { SolidSample } from './solid-outputs'
import { PlaneStress } from './thickness'
import { ThreeField } from './three-field'
import { UniformStrain } from './uniform-strain'
import { addStressForces } from './virtual-work'

function kinematicsOf(spec: TermSpec<SolidData>, map: DomainMap, material: CompiledMaterial): Kinematics {
  const { special, domain, smoothing } = spec.data
  const type = cellTypeNamed(domain.basis.layout as CellName)
  const { finite } = material
  switch (special?.kind) {
    case 'incompatible-modes':
      return new IncompatibleModes(type, finite, special.modeCount, domain.depth as number | undefined)
    case 'equivalent':
      return new EquivalentElement(map, spec)
    case 'reduced':
      return new UniformStrain(finite, special.modulus)
    case 'membrane':
      return new Membrane(type, material, domain.gaussPoints.indexOf(1), special.modulus)
    case 'plane-stress':
      return new PlaneStress(map, material)
    case 'smoothed':
      return new SmoothedKinematics(map, finite, smoothing!)
    default:
      if (domain.depth === 'revolved') return new RingKinematics(map, finite)
      return domain.depth || domain.places
        ? new MappedKinematics(map, finite)
        : new Kinematics(map.nodeCount, finite, map.count)
  }
}

/** A continuum element of any shape, rule and material, with its volume taken pointwise or as a mixed field. */
export class SolidTerm implements Term {
  readonly map: DomainMap
  private readonly pointCount: number
  private readonly material: CompiledMaterial
  private readonly point = new MaterialPoint()
  private readonly kinematics: Kinematics
  private readonly stiffness: CellStiffness | FactoredStiffness
  private readonly mixed?: ThreeField
  private readonly diffusion?: Diffusion
  private readonly forecast?: PressureForecast
  private readonly results: SolidSample
  private readonly handOn: HandOn
  private readonly isElectric: boolean
  private readonly sites: Sites

  constructor(
    private readonly spec: TermSpec<SolidData>,
    private readonly mesh: Mesh,
  ) {
    const { domain, law, theory, enrichment } = spec.data
    const map = (this.map = new DomainMap(domain, mesh))
    if (law.medium) this.diffusion = new Diffusion(spec, map)
    const material = (this.material = new CompiledMaterial(law, theory, this.diffusion?.medium))
    const { gradients, functionCount } = (this.kinematics = kinematicsOf(spec, map, material))
    this.pointCount = map.points.length
    this.stiffness = isHierarchical(enrichment)
      ? new FactoredStiffness(map, enrichment, material.finite)
      : new CellStiffness(gradients.length / 3, this.pointCount, material.finite)
    this.isElectric = law.electric !== undefined
    this.sites = new Sites(spec, this.point)
    const nodalCount = gradients.length + (potentialOf(law) ? functionCount : 0)
    if (spec.data.mixed) this.mixed = new ThreeField(material, spec.data, map.points, nodalCount)
    if (spec.data.isStiffInBulk && material.finite)
      this.forecast = new PressureForecast(material, this.pointCount * spec.cells!.length)
    this.results = new SolidSample(spec.data, this.pointCount)
    this.handOn = samplesOf(spec, this.results)
  }

  evaluate(block: number, work: BlockWork): boolean {
    const { kinematics, point } = this
    this.enter(block, work)
    for (let q = 0; q < this.pointCount; q++) {
      if (!this.respond(block, q, work)) return false
      const { gradients, volume } = kinematics
      if (work.stressScale !== 1) for (let k = 0; k < 6; k++) point.stress[k] *= work.stressScale
      addStressForces(gradients, point.stress, volume, work)
      if (work.withTangent) {
        this.forecast?.apply(block * this.pointCount + q, point, work.instant.isFollowUp === true)
        this.stiffness.record(q, point, kinematics)
      }
      if (this.isElectric) addFieldEquations(kinematics, point, work)
      this.diffusion?.addEquations(q, point, kinematics, work, this.mixed)
      this.mixed?.addEquations(q, point, kinematics, work)
      kinematics.addEquations?.(point, work)
    }
    kinematics.stabilize?.(work)
    if (work.withTangent) this.stiffness.complete(work)
    if (work.withTangent) this.diffusion?.complete(work)
    return true
  }

  sample(block: number, work: BlockWork, take: TakeSample): void {
    this.samplePoints(block, work)
    this.handOn(block, take)
  }

  /** It holds until the next call. */
  samplePoints(block: number, work: BlockWork): SolidSample {
    const { point, results } = this
    this.enter(block, work)
    for (let q = 0; q < this.pointCount; q++) {
      this.respond(block, q, work)
      results.record(q, point, this.kinematics.volume, this.mixed?.dilation ?? point.volumeChange)
      this.diffusion?.medium.record(q, point, results.fields)
    }
    if (this.kinematics.stabilize) results.recordStabilization(this.kinematics.stabilize(work))
    return results
  }

  private enter(block: number, work: BlockWork): void {
    const { kinematics, mesh, map, spec } = this
    if (kinematics instanceof MappedKinematics || spec.data.smoothing) map.enter(block)
    else {
      map.block = block
      gatherPositions(mesh, nodesOfCell(mesh, spec.cells![block]), kinematics.positions)
    }
    kinematics.enter?.()
    if (spec.data.mixed?.isRecomputed) this.recomputeMixed(work)
  }

  private recomputeMixed(work: BlockWork): void {
    const { kinematics, point } = this
    // The sample's arrays serve as scratch.
    const { volumes, fields } = this.results
    for (let q = 0; q < this.pointCount; q++) {
      kinematics.moveTo(this.map.moveTo(q), work.values, point)
      this.material.measureVolume(point)
      volumes[q] = kinematics.volume
      fields.J![q] = point.volumeChange
    }
    this.mixed!.recompute(volumes, fields.J!, work)
  }

  private respond(block: number, q: number, work: BlockWork): boolean {
    const { material, point, mixed, kinematics, diffusion } = this
    if (!kinematics.moveTo(this.map.moveTo(q), work.values, point)) return false
    const site = block * this.pointCount + q
    this.sites.visit(site, work)
    if (this.isElectric || diffusion) measureField(kinematics, work, point)
    diffusion?.visit(block, q, kinematics, work)
    do {
      material.measureVolume(point)
      this.sites.stretch(site)
      if (mixed) mixed.respond(q, point, work)
      else material.respondInFull(point, work.withTangent || kinematics.adjust !== undefined)
    } while (kinematics.adjust?.(point))
    diffusion?.medium.addStress?.(point)
    this.sites.leave(work)
    return true
  }
}
