// Kinematics whose undeformed geometry is not simply that of a solid cell's nodes.
import { invert } from '../../math/tensor'
import { mapSlopes } from '../geometry'
import type { ShapePoint } from '../shape-functions'
import type { DomainMap } from '../space/domain'
import { Kinematics } from './kinematics'
import type { Smoothing } from './solid-data'

/** Of plane strain, and of hierarchical cells. */
export class MappedKinematics extends Kinematics {
  /** ∂ξ/∂X */
  private readonly fromNatural = new Float64Array(9)

  constructor(
    protected readonly domain: DomainMap,
    finite: boolean,
    gradientCount = domain.count,
  ) {
    super(domain.nodeCount, finite, domain.count, gradientCount)
  }

  /** ∂ξ/∂x */
  naturalGradients(result: Float64Array): void {
    if (this.finite) mapSlopes(this.fromNatural, this.inverse, result)
    else result.set(this.fromNatural)
  }

  protected override locate({ slopes }: ShapePoint): void {
    this.volume = this.domain.locate()
    invert(this.domain.jacobian, this.fromNatural)
    mapSlopes(slopes, this.fromNatural, this.gradients)
  }
}

/** A ring about the y axis. Each node has a twin that carries its radial motion along z, with the gradient N/R. */
export class RingKinematics extends MappedKinematics {
  constructor(domain: DomainMap, finite: boolean) {
    super(domain, finite, 2 * domain.count)
  }

  protected override locate(shape: ShapePoint): void {
    super.locate(shape)
    const { gradients, domain } = this
    for (let a = 0, at = 3 * domain.count; a < domain.count; a++, at += 3) {
      gradients[at] = gradients[at + 1] = 0
      gradients[at + 2] = shape.values[a] / domain.position[0]
    }
  }
}

export class SmoothedKinematics extends Kinematics {
  constructor(
    private readonly domain: DomainMap,
    finite: boolean,
    private readonly smoothing: Smoothing,
  ) {
    super(smoothing.nodeCount, finite, smoothing.gradients.length / 3 / (smoothing.cells.start.length - 1))
  }

  protected override locate(): void {
    const { gradients, smoothing } = this
    const { block } = this.domain
    for (let k = 0, first = block * gradients.length; k < gradients.length; k++)
      gradients[k] = smoothing.gradients[first + k]
    this.volume = 0
    for (let k = smoothing.cells.start[block]; k < smoothing.cells.start[block + 1]; k++)
      this.volume += smoothing.volumes[k]
  }
}
