import { serveTeams } from './parallel/serve-teams'

serveTeams([])
