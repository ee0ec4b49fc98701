import { z } from 'zod'
import type { Document } from '../documents/document'
import { operationsOn } from '../operation'
import type { Service } from '../service'

/** Light work, done on the service's own thread. */
export const serviceCall = operationsOn<Service>()
export const documentCall = operationsOn<{ service: Service; document: Document }>()

export const runOptions = z.object({ resume: z.boolean().default(false), threads: z.int().min(1).max(256).optional() })
