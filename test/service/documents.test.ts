import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { PULLED } from '../formats/deck-support'
import { example, pliant, scratchFolder } from '../support/cli'
import { pulledCube, startService, writeProject } from './client'

describe('opening', () => {
  test('a project keeps its file, and joins the recent ones', async () => {
    const { open, call } = startService()
    const file = writeProject(scratchFolder(), pulledCube())
    expect(await open('openFile', { file })).toMatchObject({ file, name: 'cube', project: pulledCube(), dirty: false })
    expect(await call('listRecents')).toMatchObject([{ file }])
  })

  test('an example has no file that a save could overwrite', async () => {
    const { open, call } = startService()
    expect(await call('listExamples')).toContainEqual(
      expect.objectContaining({ name: 'artery-inflation', title: 'Artery inflation' }),
    )
    expect((await open('openExample', { name: 'artery-inflation' })).file).toBeUndefined()
    expect((await open('openFile', { file: example('artery-inflation') })).file).toBeUndefined()
    await expect(call('openExample', { name: '../examples/artery-inflation' })).rejects.toMatchObject({ status: 422 })
  })

  test('a deck is never saved over', async () => {
    const file = join(scratchFolder(), 'deck.inp')
    writeFileSync(file, PULLED)
    const document = await startService().open('openFile', { file })
    expect(document.file).toBeUndefined()
    expect(await document.model('check')).toMatchObject({ nodes: 8, elements: 1 })
    await expect(document.call('save', { file })).rejects.toThrow('ends in .pliant')
    expect(readFileSync(file, 'utf8')).toBe(PULLED)
  })

  test('a deck is read in the dialect that is asked for, from a file or dropped', async () => {
    const file = join(scratchFolder(), 'deck.inp')
    writeFileSync(file, PULLED)
    const { call, post } = startService()
    for (const [dialect, formulation] of [
      ['abaqus', 'three-field'],
      ['calculix', 'displacement'],
    ]) {
      const dropped = await post(`upload?name=deck.inp&dialect=${dialect}`, Buffer.from(PULLED))
      for (const { project } of [await call('openFile', { file, dialect }), dropped])
        expect(project.sections).toMatchObject([{ formulation }])
    }
  })

  test('what a deck lost stops the window and the command line alike, until it is accepted', async () => {
    const folder = scratchFolder()
    const [deck, saved] = ['deck.inp', 'saved.pliant'].map((name) => join(folder, name))
    writeFileSync(deck, `*FROBNICATE\n${PULLED}`)
    const lack = /line 1: \*FROBNICATE is not supported \(left out on import/
    const document = await startService().open('openFile', { file: deck })
    expect((await document.model('check')).problems).toMatchObject([
      { severity: 'error', place: 'line 1', path: ['omissions', 0] },
    ])
    expect((await document.solve({})).fault.message).toMatch(lack)
    await document.call('save', { file: saved })
    for (const command of ['check', 'solve'])
      for (const file of [deck, saved])
        expect(pliant(command, file)).toMatchObject({ status: 2, stderr: expect.stringMatching(lack) })

    const omissions = [{ ...document.project.omissions[0], accepted: true }]
    await document.call('update', { base: 0, entries: { omissions }, dirty: true })
    expect((await document.model('check')).problems).toMatchObject([{ severity: 'warning' }])
    expect(await document.solve({})).toMatchObject({ status: 'converged' })
    await document.call('save', { file: saved })
    expect(pliant('solve', saved, '-o', join(folder, 'out')).status).toBe(0)
    expect(JSON.parse(readFileSync(join(folder, 'out/summary.json'), 'utf8')).warnings).toEqual([
      expect.stringMatching(lack),
    ])
  })

  test('a dropped file opens from its bytes', async () => {
    const opened = await startService().post('upload?name=my%20cube.pliant', Buffer.from(JSON.stringify(pulledCube())))
    expect(opened).toMatchObject({ name: 'my cube', project: pulledCube() })
  })

  test('bad input is refused with its place and cause', async () => {
    const { call, post } = startService()
    const folder = scratchFolder()
    const file = writeProject(folder, { ...pulledCube(), steps: [{ name: 'a', type: 'sideways' }] })
    await expect(call('openFile', { file })).rejects.toThrow(/step "a", type: "sideways" is unknown/)
    await expect(call('openFile', { file: join(folder, 'none.pliant') })).rejects.toThrow('no such file')
    await expect(call('openFile', { file: 3 })).rejects.toThrow('request, file')
    await expect(call('constructor')).rejects.toThrow('no operation')
    await expect(call('discard', { id: '..' })).rejects.toMatchObject({ status: 422 })
    await expect(post('service/greet', Buffer.from('{'))).rejects.toThrow('not JSON')
    await expect(post('model/nobody/check')).rejects.toThrow('closed')
  })
})

describe('editing', () => {
  test('entries replace those of their revision, and an outdated base is turned down', async () => {
    const document = await startService().open('newProject', { project: pulledCube() })
    const entries = { title: 'New', probes: null }
    expect(await document.call('update', { base: 0, entries, dirty: true })).toEqual({ revision: 1 })
    expect(await document.call('update', { base: 0, entries: { title: 'Late' }, dirty: true })).toBeUndefined()
    const file = join(scratchFolder(), 'out.pliant')
    await document.call('save', { file })
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({ ...pulledCube(), title: 'New', probes: undefined })
  })

  test('a shape that could not be opened again is refused', async () => {
    const document = await startService().open('newProject')
    const update = document.call('update', { base: 0, entries: { steps: [{ type: 'static' }] }, dirty: true })
    await expect(update).rejects.toThrow('name: is missing')
  })

  test('unsaved work is offered by the next launch, until it is saved', async () => {
    const first = startService()
    const file = writeProject(scratchFolder(), pulledCube())
    const { id, call } = await first.open('openFile', { file })
    expect(await first.call('listDrafts')).toEqual([])
    await call('update', { base: 0, entries: { title: 'Edited' }, dirty: true })

    const second = startService({ home: first.home })
    expect(await second.call('listDrafts')).toMatchObject([{ id, file, name: 'cube' }])
    const restored = await second.open('restore', { id })
    expect(restored).toMatchObject({ file, dirty: true, project: { title: 'Edited' } })
    await restored.call('save', { file })
    expect(readdirSync(join(first.home, 'drafts'))).toEqual([])
  })

  test('a failed save says why, and keeps the autosave', async () => {
    const { open, call } = startService()
    const document = await open('newProject')
    await document.call('update', { base: 0, entries: { title: 'Dear' }, dirty: true })
    const file = join(scratchFolder(), 'missing', 'a.pliant')
    await expect(document.call('save', { file })).rejects.toThrow('no such file or folder')
    expect(await call('listDrafts')).toHaveLength(1)
    await call('discard', { id: document.id })
    expect(await call('listDrafts')).toEqual([])
  })

  test("results follow a first save, and spare the user's files", async () => {
    const { open, call } = startService()
    const document = await open('newProject', { project: pulledCube() })
    await document.solve()
    const folder = scratchFolder()
    mkdirSync(join(folder, 'a.results'))
    for (const name of ['notes.txt', 'results-0099.vtu']) writeFileSync(join(folder, 'a.results', name), 'old')
    await document.call('save', { file: join(folder, 'a.pliant') })

    expect(existsSync(join(folder, 'a.results/notes.txt'))).toBe(true)
    expect(existsSync(join(folder, 'a.results/results-0099.vtu'))).toBe(false)
    expect(await call('listDrafts')).toEqual([])
    const reopened = await open('openFile', { file: join(folder, 'a.pliant') })
    expect(await reopened.call('resultsOverview')).toMatchObject({ stale: false, summary: { status: 'converged' } })
  })
})

describe("the user's folder", () => {
  test('settings last, and a damaged file stops nothing', async () => {
    const { call, home } = startService()
    writeFileSync(join(home, 'settings.json'), '{"theme":')
    writeFileSync(join(home, 'recents.json'), '7')
    expect(await call('listRecents')).toEqual([])
    await Promise.all([call('changeSettings', { theme: 'dark' }), call('changeSettings', { treeWidth: 200 })])
    expect((await startService({ home }).call('greet')).settings).toEqual({ theme: 'dark', treeWidth: 200 })
  })

  test('if it cannot be written, editing goes on with a warning', async () => {
    const home = writeProject(scratchFolder(), {}, 'a file')
    const document = await startService({ home }).open('newProject')
    const { autosaveFault } = await document.call('update', { base: 0, entries: { title: 'A' }, dirty: true })
    expect(autosaveFault.message).toContain('not a folder')
  })
})

test('a folder lists its folders, then the files that fit', async () => {
  const folder = scratchFolder()
  for (const name of ['z', 'a.results', '.hidden']) mkdirSync(join(folder, name))
  for (const name of ['b10.pliant', 'b9.PLIANT', 'c.txt']) writeFileSync(join(folder, name), '')
  const { entries } = await startService().call('listFolder', { folder, extensions: ['pliant'] })
  expect(entries.map(({ name }) => name)).toEqual(['z', 'b9.PLIANT', 'b10.pliant'])
})

test('the page comes with a strict policy, and nothing outside its folder is served', async () => {
  const { request } = startService()
  const page = await request('/')
  expect(page.headers.get('content-security-policy')).toMatch(/default-src 'none'; script-src 'self';/)
  const [script] = (await page.text()).match(/assets\/[^"]+\.js/)
  expect((await request(`/${script}`)).headers.get('content-type')).toContain('javascript')
  for (const path of ['/assets/..%2F..%2Fmain%2Fcli.js', '/assets/..%5Cindex.html', '/package.json']) {
    expect((await request(path)).status).toBe(404)
  }
})
