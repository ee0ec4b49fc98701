// Asks the service for what the window would, and times the answers. `viewing.js` runs it.
import { join } from 'node:path'
import type { OpenedDocument, OutputOf, ResultsOverview, ResultsTasks } from '../../src-main/service/api'
import { Service } from '../../src-main/service/service'
import { unpack } from '../../src-renderer/service/unpack'

const folder = process.argv[2]
const service = new Service({ home: join(folder, 'home') })

async function post<Output>(path: string, input: object = {}): Promise<Output> {
  const request = new Request(`pliant://app/api/${path}`, { method: 'POST', body: JSON.stringify(input) })
  const response = await service.fetch(request)
  if (!response.ok) throw new Error(await response.text())
  return unpack(await response.arrayBuffer()) as Output
}

/** Prints the mean wall time, and the mean processor time of all threads. */
async function timed(label: string, count: number, action: (k: number) => Promise<unknown>): Promise<void> {
  const [began, used] = [performance.now(), process.cpuUsage()]
  for (let k = 0; k < count; k++) await action(k)
  const { user, system } = process.cpuUsage(used)
  const [wall, processor] = [performance.now() - began, (user + system) / 1000].map((total) =>
    (total / count).toFixed(0).padStart(6),
  )
  console.log(`  ${label.padEnd(44)}${wall} ms, processor ${processor} ms`)
}

let document!: OpenedDocument
let frames = 0
const contour = (frame: number, choices: object = {}): Promise<OutputOf<ResultsTasks['contour']>> =>
  post(`results/${document.id}/contour`, { frame, field: 'stress', component: 'von-mises', ...choices })

await timed('open, to the first contour', 1, async () => {
  document = await post('service/openFile', { file: join(folder, 'block.pliant') })
  frames = (await post<ResultsOverview>(`document/${document.id}/resultsOverview`)).frames.length
  await contour(frames - 1)
})
await timed('mesh and check, on another thread', 1, () => post(`model/${document.id}/check`))
await timed('check after an edit of a load', 3, async (k) => {
  const conditions = document.project.conditions!.map((item) => ('value' in item ? { ...item, value: k + 1 } : item))
  await post(`document/${document.id}/update`, { base: k, entries: { conditions }, dirty: true })
  await post(`model/${document.id}/check`)
})

for (const pass of [1, 2, 3]) {
  let peak = 0
  await timed(`next frame, pass ${pass}`, frames, async (frame) => {
    await contour(frame)
    peak = Math.max(peak, process.memoryUsage.rss())
  })
  console.log(`  ${'  peak memory'.padEnd(44)}${(peak / 1e6).toFixed(0).padStart(6)} MB`)
}
const CHOICES = {
  'largest principal stress': { component: 'max-principal' },
  'hoop stress': { component: 'hoop' },
  'stress per element': { location: 'cells' },
  'with a section': { section: { normal: [1, 2, 3] } },
}
for (const [name, choices] of Object.entries(CHOICES))
  await timed(`next frame, ${name}`, 10, (k) => contour(k, choices))
await timed('other field', 10, async (k) => {
  // Each in a frame of its own, so that nothing has been read before.
  const [field, size] = k % 2 ? ['stress', 1] : ['strain', 0.1]
  const { range } = await contour(20 + k, { field, component: 'xx' })
  if (Math.abs(range![1] / ((size * (21 + k)) / frames) - 1) > 1e-3) throw new Error(`the ${field} was misread`)
})
await service.close()
