import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { unzipSync } from 'fflate'
import { describe, expect, onTestFinished, test } from 'vitest'
import { ServiceThread } from '../../src-main/service/threads/service-thread'
import { scratchFolder } from '../support/cli'
import { pulledCube, startService } from './client'

const openCube = (options) => startService().open('newProject', { project: pulledCube(options) })
const isEnd = ({ type }) => type === 'ended'

describe('checking', () => {
  test('the surface is sent only when the mesh changes', async () => {
    const document = await openCube()
    const first = await document.model('check')
    expect(first).toMatchObject({ problems: [], elements: 8, nodes: 27, parameters: [['load', 2]] })
    expect(first.selections).toContainEqual({ name: 'cube.zMax', entity: 'faces', count: 4 })
    expect(first.surface.triangles).toHaveLength(6 * 4 * 2 * 3)

    await document.call('update', { base: 0, entries: { conditions: [] }, dirty: true })
    const second = await document.model('check', { knownMesh: first.meshKey })
    expect(second.surface).toBeUndefined()
    expect(second.problems[0].message).toContain('rigid body')

    await document.call('update', { base: 1, entries: { parts: pulledCube({ divisions: 1 }).parts }, dirty: true })
    expect((await document.model('check', { knownMesh: first.meshKey })).surface.triangles).toHaveLength(36)
  })

  test('a correction does not wait for the mesh of a mistyped count', async () => {
    const document = await openCube()
    await document.model('check')
    await document.call('update', { base: 0, entries: { parts: pulledCube({ divisions: 120 }).parts }, dirty: true })
    const mistyped = document.model('check').catch((error) => error.message)
    await setTimeout(2500)
    await document.call('update', { base: 1, entries: { parts: pulledCube().parts }, dirty: true })
    expect(await document.model('check')).toMatchObject({ elements: 8 })
    expect(await mistyped).toContain('a later edit took its place')
  })

  test('selections and ids give their faces and points', async () => {
    const document = await openCube()
    const { surface, points } = await document.model('highlight', { selections: ['cube.zMax', 'none'], nodes: [1] })
    expect([...surface.positions.filter((_, k) => k % 3 === 2)]).toEqual(Array(16).fill(1))
    expect([...points]).toEqual([0, 0, 0])
    expect((await document.model('highlight', { elements: [3] })).surface.triangles).toHaveLength(36)
  })
})

describe('running', () => {
  test('a run gives contours, goes stale with an edit, and exports', async () => {
    const document = await openCube({ cell: 'tet10' })
    expect(await document.call('resultsOverview')).toBeUndefined()
    expect((await document.solve()).summary.probes.lift).toBeCloseTo(0.02, 9)
    const overview = await document.call('resultsOverview')
    expect(overview).toMatchObject({
      stale: false,
      units: 'mm-N-MPa',
      frames: [{ time: 0 }, { time: 0.5 }, { time: 1 }],
    })

    for (const location of ['points', 'cells']) {
      const request = { frame: 1, field: 'stress', component: 'zz', location }
      const { body } = await document.results('contour', request)
      const { body: undeformed } = await document.results('contour', { ...request, scale: 0 })
      expect(Math.max(...body.values.map((value) => Math.abs(value - 1)))).toBeLessThan(1e-5)
      const strains = [-0.0025, -0.0025, 0.01]
      // Positions are drawn in single precision.
      const errors = body.positions.map((x, k) => Math.abs(x - (1 + strains[k % 3]) * undeformed.positions[k]))
      expect(Math.max(...errors)).toBeLessThan(2 * 2 ** -23)
    }
    await expect(document.results('contour', { frame: 9, field: 'stress', component: 'zz' })).rejects.toThrow('frame 9')
    await expect(document.results('contour', { frame: 0, field: 'heat', component: 'x' })).rejects.toThrow('"heat"')

    const files = await document.results('exportVtk', { file: join(scratchFolder(), 'out.pvd') })
    expect(files.filter((file) => existsSync(file))).toHaveLength(4)
    expect(Object.keys(unzipSync(await document.results('zipVtk', { name: 'out' })))).toContain('out.pvd')

    await document.call('update', { base: 0, entries: { strain: 'finite' }, dirty: true })
    expect((await document.call('resultsOverview')).stale).toBe(true)
  })

  test('a faulty model ends its run with the problems', async () => {
    const document = await startService().open('newProject', { project: { ...pulledCube(), sections: [] } })
    const { status, fault } = await document.solve()
    expect(status).toBe('failed')
    expect(fault.problems[0].message).toContain('no material')
  })

  test('a cancelled run resumes to the same answer', async () => {
    const document = await openCube({ increments: 150 })
    await document.call('startRun', { threads: 1 })
    await expect(document.call('startRun')).rejects.toThrow('already running')
    await document.eventsUntil(({ type, index }) => type === 'frame' && index >= 2)
    await document.call('cancelRun')
    expect((await document.eventsUntil(isEnd)).at(-1).status).toBe('cancelled')
    const { frames, canResume } = await document.call('resultsOverview')
    expect(frames.length).toBeLessThan(151)
    expect(canResume).toBe(true)

    expect((await document.solve({ resume: true, threads: 1 })).summary.probes.lift).toBeCloseTo(0.02, 9)
    expect((await document.call('resultsOverview')).frames).toHaveLength(151)
  })
})

describe('a thread that dies', () => {
  test('fails its job with the reason, and is replaced', async () => {
    const entry = join(scratchFolder(), 'worker.mjs')
    writeFileSync(
      entry,
      `import { parentPort } from 'node:worker_threads'
      parentPort.on('message', ({ id, input }) => input === 'die' ? process.exit(7) : parentPort.postMessage({ id, output: input }))`,
    )
    const thread = new ServiceThread('meshing', entry)
    onTestFinished(() => thread.stop())
    await expect(thread.call('read', 'die')).rejects.toThrow('The meshing thread stopped unexpectedly: exit code 7')
    expect(await thread.call('read', 'again')).toBe('again')
  })

  test('its successor is given the project again', async () => {
    const { service, open } = startService()
    const document = await open('newProject', { project: pulledCube() })
    await document.model('check')
    await service.threads.model.worker.terminate()
    expect(await document.model('check')).toMatchObject({ elements: 8 })
  })

  test('in a run, it leaves the service and the frames', async () => {
    const { service, open } = startService()
    const document = await open('newProject', { project: pulledCube({ increments: 5000 }) })
    await document.call('startRun', { threads: 1 })
    await document.eventsUntil(({ type, index }) => type === 'frame' && index >= 2)
    await service.documents.get(document.id).run.thread.worker.terminate()
    expect((await document.eventsUntil(isEnd)).at(-1).fault.message).toContain('solver thread stopped unexpectedly')
    expect((await document.call('resultsOverview')).frames.length).toBeGreaterThan(2)
  })
})
