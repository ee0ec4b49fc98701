import { CompiledMaterial, historySizeOf } from './laws/compiled-material'
import { MaterialPoint } from './laws/point'
import type { MaterialLaw } from './material'

export interface InitialModuli {
  shear: number
  bulk: number
}

/** Shear and bulk modulus of the undeformed material without its fibres, once it has relaxed. */
export function initialModuli(law: MaterialLaw): InitialModuli {
  const point = new MaterialPoint()
  point.committed = new Float64Array(historySizeOf(law))
  point.trial = point.committed.slice()
  new CompiledMaterial(
    { ...law, parts: law.parts.filter((part) => !part.fibre), branches: [], electric: undefined },
    'finite',
  ).respondInFull(point, true)
  const c = point.tangent
  return { shear: c[21], bulk: law.isIncompressible ? Infinity : (c[0] + c[1] + c[2]) / 3 }
}

export const youngsModulusOf = ({ shear, bulk }: InitialModuli): number => (9 * shear) / (3 + shear / bulk)
