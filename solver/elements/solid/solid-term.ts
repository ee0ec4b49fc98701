import { CompiledMaterial, historySizeOf } from '../../materials/laws/compiled-material'
import { MaterialPoint } from '../../materials/laws/point'
import { cellTypeNamed } from '../../mesh/cell-types'
import { nodesOfCell, type Mesh } from '../../mesh/mesh'
import { extrapolationMatrix } from '../extrapolation'
import { gatherPositions } from '../geometry'
import { quadratureRule } from '../quadrature'
import { tabulate, type ShapePoint } from '../shape-functions'
import type { BlockWork, CellSample, Term, TermSpec } from '../term'
import { CellStiffness } from './cell-stiffness'
import { IncompatibleModes } from './incompatible-modes'
import { Kinematics } from './kinematics'
import { Membrane } from './membrane'
import { addFieldEquations, measureField } from './potential'
import { addPrestretch } from './prestretch'
import type { SolidData } from './solid-data'
import { SolidSample } from './solid-outputs'
import { ThreeField } from './three-field'
import { UniformStrain } from './uniform-strain'
import { addStressForces } from './virtual-work'

function kinematicsOf({ special, cell, theory, gaussPoints }: SolidData): Kinematics {
  const [type, finite] = [cellTypeNamed(cell), theory === 'finite']
  switch (special?.kind) {
    case 'incompatible-modes':
      return new IncompatibleModes(finite, special.modeCount)
    case 'reduced':
      return new UniformStrain(finite, special.modulus)
    case 'membrane':
      return new Membrane(type, finite, gaussPoints.indexOf(1), special.modulus)
    case undefined:
      return new Kinematics(type.nodes.length, finite)
  }
}

/** A continuum element of any shape, rule and material, with its volume taken pointwise or as a mixed field. */
export class SolidTerm implements Term {
  private readonly points: ShapePoint[]
  private readonly material: CompiledMaterial
  private readonly point = new MaterialPoint()
  private readonly kinematics: Kinematics
  private readonly stiffness: CellStiffness
  private readonly mixed?: ThreeField
  private readonly results: SolidSample
  private readonly isElectric: boolean
  private readonly historySize: number

  constructor(
    private readonly spec: TermSpec<SolidData>,
    private readonly mesh: Mesh,
  ) {
    const { cell, gaussPoints, law, theory, pressureBasis } = spec.data
    const type = cellTypeNamed(cell)
    const points = (this.points = tabulate(type, quadratureRule(type, gaussPoints)))
    const material = (this.material = new CompiledMaterial(law, theory))
    this.kinematics = kinematicsOf(spec.data)
    this.stiffness = new CellStiffness(type.nodes.length, points.length, material.finite)
    this.isElectric = law.electric !== undefined
    this.historySize = historySizeOf(law)
    Object.assign(this.point, spec.history)
    const nodalCount = (this.isElectric ? 4 : 3) * type.nodes.length
    if (pressureBasis.length) this.mixed = new ThreeField(material, spec.data, points, nodalCount)
    const naturals = points.map(({ natural }) => natural)
    this.results = new SolidSample(spec.data, points.length, extrapolationMatrix(type, naturals))
  }

  evaluate(block: number, work: BlockWork): boolean {
    const { kinematics, point } = this
    this.enter(block)
    for (let q = 0; q < this.points.length; q++) {
      if (!this.respond(block, q, work)) return false
      const { gradients, volume } = kinematics
      addStressForces(gradients, point.stress, volume, work)
      if (work.withTangent) this.stiffness.record(q, point, kinematics)
      if (this.isElectric) addFieldEquations(kinematics, point, work)
      this.mixed?.addEquations(q, point, kinematics, work)
      kinematics.addEquations?.(point, work)
    }
    kinematics.stabilize?.(work)
    if (work.withTangent) this.stiffness.complete(work)
    return true
  }

  sample(block: number, work: BlockWork): CellSample {
    const { point, results } = this
    this.enter(block)
    for (let q = 0; q < this.points.length; q++) {
      this.respond(block, q, work)
      results.record(q, point, this.kinematics.volume, this.mixed?.dilation ?? point.volumeChange)
    }
    if (this.kinematics.stabilize) results.recordArtificial(this.kinematics.stabilize(work))
    return results
  }

  private enter(block: number): void {
    gatherPositions(this.mesh, nodesOfCell(this.mesh, this.spec.cells![block]), this.kinematics.positions)
    this.kinematics.enter?.()
  }

  private respond(block: number, q: number, work: BlockWork): boolean {
    const { material, point, mixed, kinematics } = this
    if (!kinematics.moveTo(this.points[q], work.values, point)) return false
    const { axes, prestretch } = this.spec.data
    const at = block * this.points.length + q
    if (axes) for (let k = 0; k < 9; k++) point.axes[k] = axes[9 * at + k]
    if (this.isElectric) measureField(kinematics, work, point)
    if (this.historySize) {
      point.historyAt = this.historySize * at
      point.timeStep = work.instant.timeStep
      point.keepsFlowing = work.instant.isOnward === true
    }
    do {
      material.measureVolume(point)
      for (let k = 0; k < 9; k++) point.motion[k] = point.displacementGradient[k]
      if (prestretch) addPrestretch(point.motion, prestretch, 6 * at, point.displacementGradient)
      if (mixed) mixed.respond(q, point, work)
      else material.respondInFull(point, work.withTangent || kinematics.adjust !== undefined)
    } while (kinematics.adjust?.(point))
    work.drift = Math.max(work.drift, point.drift)
    work.driftScale = Math.max(work.driftScale, point.driftScale)
    return true
  }
}
