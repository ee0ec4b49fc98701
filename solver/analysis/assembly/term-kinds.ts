import { createSprings } from '../../conditions/contact/spring-term'
import { createDeadLoad } from '../../conditions/dead-load'
import { createPressure } from '../../conditions/pressure'
import { createMoment } from '../../conditions/rotations'
import { createCellCurrents } from '../../elements/diffusion/cell-currents'
import { createInertia } from '../../elements/inertia'
import { createSolid } from '../../elements/solid/create-solid'
import type { CreateTerm, Term, TermSpec } from '../../elements/term'
import type { Mesh } from '../../mesh/mesh'

const TERM_KINDS: Record<string, CreateTerm<never>> = {
  solid: createSolid,
  inertia: createInertia,
  'cell-currents': createCellCurrents,
  springs: createSprings,
  'dead-load': createDeadLoad,
  pressure: createPressure,
  moment: createMoment,
}

export function createTerm(spec: TermSpec, mesh: Mesh): Term {
  return TERM_KINDS[spec.kind](spec as TermSpec<never>, mesh)
}
