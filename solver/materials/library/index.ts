import type { MaterialDefinition } from '../material'
import { gent } from './gent'
import { holzapfelGasserOgden } from './holzapfel-gasser-ogden'
import { linearElastic } from './linear-elastic'
import { mooneyRivlin } from './mooney-rivlin'
import { neoHooke } from './neo-hooke'
import { stVenantKirchhoff } from './st-venant-kirchhoff'

/** A material listed here is in the project schema, and so in the window. */
export const MATERIALS = [
  neoHooke,
  mooneyRivlin,
  gent,
  holzapfelGasserOgden,
  linearElastic,
  stVenantKirchhoff,
] as MaterialDefinition[]
