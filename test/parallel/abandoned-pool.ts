// A program whose pool fails and is never closed. It has to end by itself.
import { sharedInt32 } from '../../solver/parallel/shared-arrays'
import { ThreadPool } from '../../solver/parallel/thread-pool'
import { trialTeam } from './trial-team'

const team = await new ThreadPool(3, process.argv[2]).start(trialTeam, sharedInt32(3))
await team.all('desert', process.argv[3] as 'throw' | 'exit').catch((error) => console.log(error.message))
