import type { Instant, TermSpec } from '../../elements/term'
import { defineTeam } from '../../parallel/team'
import { Assembler, type AssemblySetup } from './assembler'
import type { LinearSystem } from './scatter'

export const assemblyTeam = defineTeam(
  'assembly',
  (setup: AssemblySetup, seat) => {
    const assembler = new Assembler(setup, seat)
    return {
      connect: ([system, passing]: [LinearSystem, TermSpec[]]) => assembler.connect(system, passing),
      evaluate: (instant: Instant) => assembler.assemble(instant, false),
      linearize: (instant: Instant) => assembler.assemble(instant, true),
      recover: (residualShare: number) => assembler.recover(residualShare),
      sample: (instant: Instant) => assembler.sample(instant),
    }
  },
  { connect: 'setup', sample: 'recovery' },
)

export type AssemblyMethods = ReturnType<typeof assemblyTeam.create>
