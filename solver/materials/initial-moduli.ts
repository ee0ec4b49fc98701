import { CompiledMaterial, historySizeOf } from './laws/compiled-material'
import { MaterialPoint } from './laws/point'
import type { MaterialLaw } from './material'

export interface InitialModuli {
  shear: number
  bulk: number
}

/** The relaxed material with no electric field, undeformed or under a small displacement gradient. */
export function responseNearRest(law: MaterialLaw, H: number[] = []): MaterialPoint {
  const point = new MaterialPoint()
  point.committed = new Float64Array(historySizeOf(law))
  point.trial = point.committed.slice()
  point.displacementGradient.set(H)
  const material = new CompiledMaterial({ ...law, branches: [], electric: undefined, tangent: undefined }, 'finite')
  material.measureVolume(point)
  material.respondInFull(point, true)
  return point
}

function moduliOf(law: MaterialLaw): InitialModuli {
  // The stresses make these the moduli of the Jaumann rate, for an energy that is not free of stress.
  const { tangent: c, stress } = responseNearRest(law)
  return {
    shear: c[21] + (stress[0] + stress[1]) / 2,
    bulk: law.isIncompressible ? Infinity : (c[0] + c[1] + c[2] + 2 * stress[0]) / 3,
  }
}

/** Shear and bulk modulus of the undeformed material once it has relaxed: without its fibres, if it has any then. */
export function initialModuli(law: MaterialLaw): InitialModuli {
  const matrix = moduliOf({ ...law, parts: law.parts.filter((part) => !part.fibre && !part.families) })
  if (!law.parts.some((part) => part.families)) return matrix
  const whole = moduliOf(law)
  return matrix.shear > 1e-9 * whole.shear && matrix.bulk > 1e-6 * matrix.shear ? matrix : whole
}

export const youngsModulusOf = ({ shear, bulk }: InitialModuli): number => (9 * shear) / (3 + shear / bulk)
