import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { Service } from '../../src-main/service/service'
import { unpack } from '../../src-renderer/service/unpack'
import { example, scratchFolder } from '../support/cli'

/** A unit cube of a few bricks, on rollers, pulled along z. Its stress is `load` throughout. */
export function pulledCube({ increments = 2, cell = 'hex8', divisions = 2 } = {}) {
  return {
    format: 'pliant',
    version: 1,
    strain: 'small',
    parameters: [{ name: 'load', value: 2, quantity: 'stress' }],
    parts: [{ name: 'cube', mesh: { type: 'block', size: [1, 1, 1], divisions: Array(3).fill(divisions), cell } }],
    materials: [{ name: 'solid', type: 'linear-elastic', youngsModulus: 100, poissonsRatio: 0.25 }],
    sections: [{ name: 'body', material: 'solid' }],
    conditions: [
      ...['xMin', 'yMin', 'zMin'].map((face) => ({ name: face, type: 'symmetry', on: `cube.${face}` })),
      { name: 'pull', type: 'pressure', on: 'cube.zMax', value: '-load' },
    ],
    steps: [{ name: 'stretch', type: 'static', increments: { type: 'fixed', count: increments } }],
    probes: [{ name: 'lift', type: 'displacement', component: 'z', on: 'cube.zMax' }],
  }
}

export const artery = () => JSON.parse(readFileSync(example('artery-inflation'), 'utf8'))

export function writeProject(folder, project, name = 'cube.pliant') {
  writeFileSync(join(folder, name), JSON.stringify(project))
  return join(folder, name)
}

/** The real handler, called as the window calls it. */
export function startService(options = {}) {
  const home = options.home ?? scratchFolder()
  const service = new Service({ ...options, home })
  onTestFinished(() => service.close())

  const request = (path, init) => service.fetch(new Request(`pliant://app${path}`, init))
  async function post(path, input = {}) {
    const body = input instanceof Uint8Array ? input : JSON.stringify(input)
    const response = await request(`/api/${path}`, { method: 'POST', body })
    if (response.ok) return unpack(await response.arrayBuffer())
    const fault = await response.json()
    throw Object.assign(new Error(fault.message), fault, { status: response.status })
  }

  function handleOf(opened) {
    const at = (kind) => (name, input) => post(`${kind}/${opened.id}/${name}`, input)
    const call = at('document')
    async function eventsUntil(isLast) {
      const events = []
      while (!events.some(isLast)) events.push(...(await call('runEvents', { seen: events.length })))
      return events
    }
    async function solve(options) {
      await call('startRun', options)
      return (await eventsUntil(({ type }) => type === 'ended')).at(-1)
    }
    return { ...opened, call, model: at('model'), results: at('results'), eventsUntil, solve }
  }

  return {
    ...{ service, home, request, post },
    call: (name, input) => post(`service/${name}`, input),
    open: async (name, input) => handleOf(await post(`service/${name}`, input)),
  }
}
