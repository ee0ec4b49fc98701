import type { MaterialDefinition } from '../material'
import { arrudaBoyce } from './arruda-boyce'
import { gent } from './gent'
import { holzapfelGasserOgden } from './holzapfel-gasser-ogden'
import { linearElastic } from './linear-elastic'
import { mooneyRivlin } from './mooney-rivlin'
import { neoHooke } from './neo-hooke'
import { nitinol } from './nitinol'
import { ogden } from './ogden'
import { plastic } from './plastic'
import { stVenantKirchhoff } from './st-venant-kirchhoff'
import { yeoh } from './yeoh'

/** A material listed here is in the project schema, and so in the window. */
export const MATERIALS = [
  neoHooke,
  mooneyRivlin,
  yeoh,
  gent,
  arrudaBoyce,
  ogden,
  holzapfelGasserOgden,
  linearElastic,
  stVenantKirchhoff,
  plastic,
  nitinol,
] as MaterialDefinition[]
