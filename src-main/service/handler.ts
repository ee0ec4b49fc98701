import { Hono, type Context } from 'hono'
import { secureHeaders } from 'hono/secure-headers'
import { InputError } from '../../solver/problems'
import { documentCalls, serviceCalls } from './calls'
import { openUpload } from './calls/projects'
import { faultOf } from './faults'
import { perform } from './operation'
import { pack } from './pack'
import { pages } from './pages'
import type { Service } from './service'

const contentSecurityPolicy = {
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'"],
  // naive-ui writes its theme into style elements.
  styleSrc: ["'self'", "'unsafe-inline'"],
  imgSrc: ["'self'", 'data:', 'blob:'],
  connectSrc: ["'self'"],
  baseUri: ["'none'"],
  formAction: ["'none'"],
  frameAncestors: ["'none'"],
}

const inputOf = (context: Context): Promise<unknown> =>
  context.req.json().catch(() => Promise.reject(InputError.at('request', 'the body is not JSON')))

const answer = (context: Context, packed: Uint8Array<ArrayBuffer>): Response =>
  context.body(packed, 200, { 'Content-Type': 'application/octet-stream', 'Cache-Control': 'no-store' })

export function createHandler(service: Service): Hono {
  return new Hono()
    .use(secureHeaders({ contentSecurityPolicy, strictTransportSecurity: false }))
    .post('/api/service/:name', async (context) => {
      const output = await perform(serviceCalls, context.req.param('name'), service, await inputOf(context))
      return answer(context, pack(output))
    })
    .post('/api/upload', async (context) => {
      const bytes = new Uint8Array(await context.req.arrayBuffer())
      return answer(context, pack(await openUpload(service, context.req.query(), bytes)))
    })
    .post('/api/document/:id/:name', async (context) => {
      const { id, name } = context.req.param()
      const document = service.documents.get(id)
      return answer(context, pack(await perform(documentCalls, name, { service, document }, await inputOf(context))))
    })
    .post('/api/model/:id/:name', async (context) => {
      const { id, name } = context.req.param()
      const input = await inputOf(context)
      const { model } = service.threads
      const document = service.documents.get(id)
      model.abandonOutdatedWork(document)
      return answer(context, await model.about(document).call('model', { name, input }))
    })
    .post('/api/results/:id/:name', async (context) => {
      const { id, name } = context.req.param()
      const task = { name, input: await inputOf(context), folder: service.documents.get(id).resultsFolder }
      return answer(context, await service.threads.results.call('results', task))
    })
    .route('/', pages)
    .onError((error, context) => {
      const fault = faultOf(error)
      if (!fault.problems) console.error(error)
      return context.json(fault, fault.problems ? 422 : 500)
    })
}
