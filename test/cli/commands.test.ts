import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { PULLED } from '../formats/deck-support'
import { CLI, example, pliant, scratchFolder } from '../support/cli'
import { block, expectClose, RUBBER } from '../support/models'

const ARTERY = example('artery-inflation')
const summaryIn = (folder) => JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'))

function saved(project) {
  const file = join(scratchFolder(), 'model.pliant')
  writeFileSync(file, JSON.stringify(project))
  return file
}

/** The incompressible tube with two fibre families in plane strain, solved for its inner radius. */
function incompressibleTube({ innerRadius, outerRadius, mu, k1, k2, fibreAngle, pressure }) {
  const hoop = Math.cos((fibreAngle * Math.PI) / 180) ** 2
  const pressureAt = (inner) => {
    let sum = 0
    for (let k = 0.5; k < 2000; k++) {
      const R = innerRadius + ((outerRadius - innerRadius) * k) / 2000
      const squared = 1 + (inner ** 2 - innerRadius ** 2) / R ** 2
      const E = (squared - 1) * hoop
      sum += (mu * (squared - 1 / squared) + 4 * k1 * E * Math.exp(k2 * E * E) * squared * hoop) / (squared * R)
    }
    return (sum * (outerRadius - innerRadius)) / 2000
  }
  let [low, high] = [innerRadius, 4 * innerRadius]
  for (let k = 0; k < 50; k++)
    [low, high] = pressureAt((low + high) / 2) < pressure ? [(low + high) / 2, high] : [low, (low + high) / 2]
  return low - innerRadius
}

describe('solve', () => {
  test('the artery example holds for other parameters', () => {
    const values = {
      innerRadius: 3.3,
      outerRadius: 3.9,
      mu: 0.054,
      kappa: 5000,
      k1: 0.00064,
      k2: 3.54,
      fibreAngle: 10,
      pressure: 0.0133,
    }
    const folder = scratchFolder()
    const run = pliant(
      'solve',
      ARTERY,
      '-o',
      folder,
      '--threads',
      '2',
      ...Object.entries(values).flatMap((pair) => ['--set', pair.join('=')]),
    )
    expect(run.status).toBe(0)
    expect(run.stderr).toMatch(/increment 1/)
    expect(summaryIn(folder)).toMatchObject({ status: 'converged', unknowns: 3796, warnings: [] })
    expectClose(summaryIn(folder).probes.innerDisplacement, incompressibleTube(values), 0.002)
  })

  test('a failed analysis exits with 1, says why and keeps its frames', () => {
    const conditions = [
      { name: 'base', type: 'fixed', on: 'body.zMin' },
      { name: 'crush', type: 'displacement', on: 'body.zMax', x: 0, y: 0, z: -2 },
    ]
    const file = saved(block(RUBBER, { conditions }, { divisions: [1, 1, 1] }))
    const run = pliant('solve', file)
    expect(run.status).toBe(1)
    expect(run.stderr).toMatch(/step "load" stopped after time 0.4999.*element 1 turned inside out/)
    expect(summaryIn(file.replace('.pliant', '.results')).increments).toBeGreaterThan(3)
  })

  test.each(['SIGINT', 'SIGKILL'])('a run stopped by %s resumes', async (signal) => {
    const folder = scratchFolder()
    const child = spawn(process.execPath, [CLI, 'solve', ARTERY, '-o', folder])
    child.stderr.on('data', (text) => /increment 3/.test(text) && child.kill(signal))
    await once(child, 'exit')
    const run = pliant('solve', ARTERY, '-o', folder, '--resume')
    expect(run.status).toBe(0)
    expect(run.stderr).not.toMatch(/increment 1,/)
    expectClose(summaryIn(folder).probes.innerDisplacement, 0.134, 0.01)
  })

  test.each([
    [['solve', 'no such.pliant'], /no such.pliant: cannot read the file: there is no such file/],
    [['solve', ARTERY, '--set', 'presure=1'], /artery-inflation.pliant, parameter "presure".*pressure/],
    [['solve', ARTERY, '--set', 'mu=-1'], /artery-inflation.pliant, material "tissue", mu: must be greater than 0/],
    [
      ['solve', ARTERY, '--set', 'outerRadius=0.5'],
      /thickness: must be greater than 0, but "outerRadius - innerRadius"/,
    ],
    [['solve', ARTERY, '--threads', '0'], /whole number/],
    [['solve', ARTERY, '-o', ARTERY], /cannot write to/],
    [['solve'], /missing required argument/],
    [['verify', '999'], /no such case/],
  ])('unusable input exits with 2 and no stack trace (%#)', (args, message) => {
    const { status, stderr } = pliant(...args)
    expect(stderr).toMatch(message)
    expect(stderr).not.toMatch(/\n\s+at /)
    expect(status).toBe(2)
  })
})

test('check gives the mesh and the problems', () => {
  const { status, stdout } = pliant('check', saved(block(RUBBER, {}, { size: [1, 2, 3] })), '--json')
  expect(JSON.parse(stdout)).toMatchObject({
    nodes: 27,
    elements: 8,
    volume: expect.closeTo(6, 12),
    problems: [{ severity: 'error' }],
  })
  expect(status).toBe(2)
  expect(pliant('check', ARTERY).status).toBe(0)
})

test('new writes a template with its answers, and overwrites nothing', () => {
  const file = join(scratchFolder(), 'block.pliant')
  expect(pliant('new', 'rubber-block', file, '--set', 'width=10', '--set', 'plates=lubricated').status).toBe(0)
  expectClose(JSON.parse(pliant('check', file, '--json').stdout).volume, (10 * 40 * 30) / 8, 1e-12)
  expect(pliant('new', 'rubber-block', file).stderr).toMatch(/there is such a file already/)
  expect(pliant('new', 'rubber-block').stdout).toMatch(/plates = bonded: Plates \(bonded, lubricated\)/)
})

test('convert spares the deck that it reads, and warns of the shape of an unfinished run', () => {
  const [deck, folder] = [join(scratchFolder(), 'job.inp'), scratchFolder()]
  writeFileSync(deck, PULLED)
  expect(pliant('convert', deck, deck)).toMatchObject({ status: 2, stderr: expect.stringMatching(/onto itself/) })
  expect(readFileSync(deck, 'utf8')).toBe(PULLED)
  pliant('solve', deck, '-o', folder)
  expect(pliant('convert', folder, join(folder, 'shape.stl')).stderr).toBe('')
  rmSync(join(folder, 'summary.json'))
  expect(pliant('convert', folder, join(folder, 'shape.stl')).stderr).toMatch(/has not reached its end/)
})

test('verify selects by prefix and prints JSON', () => {
  const { status, stdout } = pliant('verify', '000', '--json')
  const verdicts = JSON.parse(stdout)
  expect([...new Set(verdicts.map(({ id }) => id))]).toEqual(['000-a', '000-b', '000-c'])
  expect(Object.keys(verdicts[0]).sort()).toEqual([
    'id',
    'passed',
    'quantity',
    'reference',
    'source',
    'tolerance',
    'value',
  ])
  expect(status).toBe(0)
})
