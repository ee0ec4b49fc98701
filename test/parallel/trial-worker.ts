import { serveTeams } from '../../solver/parallel/serve-teams'
import { trialTeam } from './trial-team'

serveTeams([trialTeam])
