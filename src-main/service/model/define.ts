import type { Prepared } from '../../../solver'
import { operationsOn } from '../operation'

/** Work on the meshed and checked project, done on the meshing thread. */
export const modelTask = operationsOn<Prepared>()
