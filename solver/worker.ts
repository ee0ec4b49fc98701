import { assemblyTeam } from './analysis/assembly/assembly-team'
import { linearSolverTeam } from './linear/solver-team'
import { serveTeams } from './parallel/serve-teams'

serveTeams([assemblyTeam, linearSolverTeam])
