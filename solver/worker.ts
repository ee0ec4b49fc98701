import { linearSolverTeam } from './linear/solver-team'
import { serveTeams } from './parallel/serve-teams'

serveTeams([linearSolverTeam])
