import { assemblyTeam } from './analysis/assembly/assembly-team'
import { krylovTeam } from './linear/krylov/krylov-team'
import { linearSolverTeam } from './linear/solver-team'
import { serveTeams } from './parallel/serve-teams'

serveTeams([assemblyTeam, linearSolverTeam, krylovTeam])
