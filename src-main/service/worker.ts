import { parentPort } from 'node:worker_threads'
import { faultOf } from './faults'
import { jobs } from './threads/jobs'
import type { JobReply, JobRequest } from './threads/service-thread'

const port = parentPort!
const reply = (message: JobReply, transfer: ArrayBuffer[] = []): void => port.postMessage(message, transfer)

port.on('message', async ({ id, job, input }: JobRequest) => {
  try {
    const output = await jobs[job](input as never, (event) => reply({ id, event }))
    reply({ id, output }, output instanceof Uint8Array ? [output.buffer] : [])
  } catch (error) {
    const fault = faultOf(error)
    if (!fault.problems) console.error(error)
    reply({ id, fault })
  }
})
