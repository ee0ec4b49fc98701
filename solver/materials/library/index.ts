import type { MaterialDefinition } from '../material'
import { anisotropicElastic, orthotropicElastic } from './anisotropic-elastic'
import { arrudaBoyce } from './arruda-boyce'
import { coupledNeoHooke } from './coupled-neo-hooke'
import { coupledOgden } from './coupled-ogden'
import { gent } from './gent'
import { holzapfelGasserOgden } from './holzapfel-gasser-ogden'
import { hydrogel } from './hydrogel'
import { linearElastic } from './linear-elastic'
import { langevinArrudaBoyce, logNeoHooke } from './logarithmic'
import { mooneyRivlin } from './mooney-rivlin'
import { guccione, holzapfelOgden } from './myocardium'
import { neoHooke } from './neo-hooke'
import { nitinol } from './nitinol'
import { ogden } from './ogden'
import { own } from './own'
import { plastic } from './plastic'
import { polynomial } from './polynomial'
import { stVenantKirchhoff } from './st-venant-kirchhoff'
import { yeoh } from './yeoh'

/** A material listed here is in the project schema, and so in the window. */
export const MATERIALS = [
  neoHooke,
  coupledNeoHooke,
  logNeoHooke,
  mooneyRivlin,
  yeoh,
  gent,
  arrudaBoyce,
  langevinArrudaBoyce,
  ogden,
  coupledOgden,
  polynomial,
  holzapfelGasserOgden,
  holzapfelOgden,
  guccione,
  hydrogel,
  linearElastic,
  stVenantKirchhoff,
  orthotropicElastic,
  anisotropicElastic,
  plastic,
  nitinol,
  own,
] as MaterialDefinition[]
