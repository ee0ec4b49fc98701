import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { serveWindow } from '../../src-main/browser/server'
import { launchElectron } from '../../src-main/electron/launch'
import { menuTemplate } from '../../src-main/electron/menu'
import { example, pliant, scratchFolder } from '../support/cli'
import { launch } from './launch'

const ADDRESS = /^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/

/** Through node:http, as fetch does not let a caller set Host. */
function statusOf(url, path, headers = {}) {
  const method = path.startsWith('/api') ? 'POST' : 'GET'
  return new Promise((resolve, reject) => {
    request(new URL(path, url), { method, headers, agent: false }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end(method === 'POST' ? '{}' : undefined)
  })
}

describe('the served window', () => {
  async function serve() {
    const server = await serveWindow({ home: scratchFolder() })
    onTestFinished(() => server.close())
    const { host, port, searchParams } = new URL(server.url)
    return { ...server, host, port, authorization: `Bearer ${searchParams.get('token')}` }
  }

  test('needs its own token for the page and for all data', async () => {
    const [{ url, authorization }, other] = [await serve(), await serve()]
    expect(await statusOf(url, url)).toBe(200)
    expect(await statusOf(url, '/api/service/greet', { authorization })).toBe(200)
    for (const path of ['/', '/?token=', '/?ticket=', '/api/service/greet', '/api/upload', '/api/results/a/contour']) {
      expect(await statusOf(url, path)).toBe(401)
      expect(await statusOf(url, path, { authorization: other.authorization })).toBe(401)
    }
  })

  test('refuses a foreign Host or Origin, even with the token', async () => {
    const { url, host, port, authorization } = await serve()
    const statusWith = (headers) => statusOf(url, '/api/service/greet', { authorization, ...headers })
    expect(await statusWith({ origin: `http://${host}` })).toBe(200)
    // As through an SSH tunnel.
    expect(await statusWith({ host: 'localhost:9', origin: 'http://localhost:9' })).toBe(200)
    for (const name of [`site.test:${port}`, `127.0.0.1.site.test:${port}`]) {
      expect(await statusWith({ host: name })).toBe(403)
    }
    for (const origin of ['http://site.test', 'null', 'http://127.0.0.1:9'])
      expect(await statusWith({ origin })).toBe(403)
  })

  test("the address given to the browser's command line works once", async () => {
    const { url, singleUseUrl } = await serve()
    const address = singleUseUrl()
    expect((await fetch(address)).url).toBe(url)
    expect((await fetch(address)).status).toBe(401)
  })

  test('serve prints its address alone, and ends cleanly when told to', async () => {
    const { url, stop, errors } = await launch(['serve'])
    expect(url).toMatch(ADDRESS)
    const taken = pliant('serve', '--port', new URL(url).port)
    expect([taken.status, taken.stderr]).toEqual([2, expect.stringContaining('another program is using it')])
    // Windows has no way to ask a process to end.
    expect(await stop('SIGTERM')).toBe(process.platform === 'win32' ? null : 0)
    expect(errors()).toBe('')
  })

  test.each([
    [['serve', 'nothing.pliant'], 'nothing.pliant: there is no such file'],
    [['slove'], 'no such file or command'],
    [['serve', '--port', '70000'], '--port'],
  ])('%j is unusable input', (args, message) => {
    expect(pliant(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
  })
})

describe('launching Electron, with a stub of its package', () => {
  function stubPackage(installer) {
    const folder = scratchFolder()
    writeFileSync(join(folder, 'install.js'), installer)
    return folder
  }
  const withStub = (folder) => ({ env: { PLIANT_ELECTRON: folder, DISPLAY: ':stub' } })

  test('a failed download is one line, and the window is served', async () => {
    const folder = stubPackage('console.error("a long trace"); process.exit(1)')
    const { url, errors } = await launch(['open', '--fetch-electron'], withStub(folder))
    expect(url).toMatch(ADDRESS)
    await expect.poll(errors).toBe('Electron could not be downloaded, so Pliant serves its window to your browser.\n')
  })

  test.each([[['open', '--fetch-electron', '--browser']], [[]]])('%j downloads nothing', async (args) => {
    const folder = stubPackage('require("fs").writeFileSync(__dirname + "/ran", "")')
    expect((await launch(args, withStub(folder))).url).toMatch(ADDRESS)
    expect(existsSync(join(folder, 'ran'))).toBe(false)
  })

  test('a download that hangs is given up', async () => {
    vi.stubEnv('DISPLAY', ':stub')
    onTestFinished(() => void vi.unstubAllEnvs())
    const packageFolder = stubPackage('setInterval(() => {}, 1000)')
    expect(await launchElectron({ packageFolder, fetch: true, fetchSeconds: 0.3 })).toEqual({
      obstacle: 'Electron could not be downloaded',
    })
  })

  test.skipIf(process.platform === 'win32')('a fetched binary gets the file; one that fails gives way', async () => {
    const folder = stubPackage('require("fs").writeFileSync(__dirname + "/path.txt", "electron")')
    const binary = join(folder, 'dist/electron')
    mkdirSync(join(folder, 'dist'))
    writeFileSync(binary, '#!/bin/sh\nprintf %s "$2" > "$0.file"', { mode: 0o755 })
    const file = example('artery-inflation')
    const { url, stop } = await launch([file, '--fetch-electron'], withStub(folder))
    expect([url, await stop()]).toEqual(['', 0])
    expect(readFileSync(`${binary}.file`, 'utf8')).toBe(file)

    writeFileSync(binary, '#!/bin/sh\nexit 1')
    expect((await launch([], withStub(folder))).url).toMatch(ADDRESS)
  })
})

test("the native menu is the window's commands and the system's roles", () => {
  const run = vi.fn()
  const save = { id: 'file.save', title: 'Save', shortcut: 'Mod+S', enabled: true }
  const fit = { id: 'view.fit', title: 'Fit', shortcut: 'F', enabled: false }
  const menus = [{ title: 'File', groups: [[save], [fit]] }]
  const [{ submenu }] = menuTemplate(menus, run, false)
  expect(submenu).toMatchObject([
    { label: 'Save', accelerator: 'CmdOrCtrl+S', registerAccelerator: false },
    { type: 'separator' },
    { label: 'Fit', accelerator: 'F', enabled: false },
    { type: 'separator' },
    { role: 'quit' },
  ])
  submenu[0].click()
  expect(run).toHaveBeenCalledWith('file.save')
  const [application, file] = menuTemplate(menus, run, true)
  expect([application.role, file.submenu[2].accelerator]).toEqual(['appMenu', undefined])
})
