import { createSprings } from '../../conditions/contact/spring-term'
import { createDeadLoad } from '../../conditions/dead-load'
import { createPressure } from '../../conditions/pressure'
import { createInertia } from '../../elements/inertia'
import { SolidTerm } from '../../elements/solid/solid-term'
import type { CreateTerm, Term, TermSpec } from '../../elements/term'
import type { Mesh } from '../../mesh/mesh'

const TERM_KINDS: Record<string, CreateTerm<never>> = {
  solid: (spec, mesh) => new SolidTerm(spec, mesh),
  inertia: createInertia,
  springs: createSprings,
  'dead-load': createDeadLoad,
  pressure: createPressure,
}

export function createTerm(spec: TermSpec, mesh: Mesh): Term {
  return TERM_KINDS[spec.kind](spec as TermSpec<never>, mesh)
}
