import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { Hono, type Context } from 'hono'
import { rendererFolder } from './locations'

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
}

async function send(context: Context, path: string): Promise<Response> {
  const content = await readFile(join(rendererFolder(), path)).catch(() => undefined)
  if (!content) return context.notFound()
  return context.body(content, 200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' })
}

/** The built window. The pattern of an asset's name leaves no way out of its folder. */
export const pages = new Hono()
  .get('/', (context) => send(context, 'index.html'))
  .get('/assets/:name{[\\w-][\\w.-]*}', (context) => send(context, join('assets', context.req.param('name'))))
