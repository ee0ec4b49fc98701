import type { Mesh } from '../../mesh/mesh'
import type { BrickTerm } from '../bricks/brick-term'
import { FaceNormalBrick } from '../bricks/face-normal-brick'
import { FibreRotationBrick } from '../bricks/fibre-rotation-brick'
import { RotationBrick } from '../bricks/rotation-brick'
import { SolidShell } from '../bricks/solid-shell'
import type { TermSpec } from '../term'
import type { SolidData, SpecialElement } from './solid-data'
import { SolidTerm } from './solid-term'

type Solid = SolidTerm | BrickTerm

const OWN_FORMS: { [Kind in SpecialElement['kind']]?: new (spec: TermSpec<SolidData>, mesh: Mesh) => Solid } = {
  'face-normal': FaceNormalBrick,
  'fibre-rotation': FibreRotationBrick,
  rotation: RotationBrick,
  'solid-shell': SolidShell,
}

export function createSolid(spec: TermSpec<SolidData>, mesh: Mesh): Solid {
  const { special } = spec.data
  return new ((special && OWN_FORMS[special.kind]) ?? SolidTerm)(spec, mesh)
}
