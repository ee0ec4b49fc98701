import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { InputError } from '../../solver/problems'
import { Service, type ServiceOptions } from '../service/service'
import { Guard } from './guard'

export interface WindowServer {
  /** With the token. */
  url: string
  /** An address that leads to `url` once. */
  singleUseUrl(): string
  close(): Promise<void>
}

/** Port 0 takes any that is free. */
export async function serveWindow({ port = 0, ...options }: ServiceOptions & { port?: number }): Promise<WindowServer> {
  const service = new Service(options)
  const guard = new Guard()
  const answer = (request: Request): Response | Promise<Response> => guard.intercept(request) ?? service.fetch(request)
  const server = createServer(getRequestListener(answer, { overrideGlobalObjects: false }))
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'another program is using it' : error.message
    throw InputError.at(`port ${port}`, `${cause}; choose another, or leave out --port`)
  })
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return {
    url: `${origin}/?token=${guard.token}`,
    singleUseUrl: () => `${origin}/?ticket=${guard.issueTicket()}`,
    async close() {
      server.close()
      await service.close()
      server.closeAllConnections()
    },
  }
}
