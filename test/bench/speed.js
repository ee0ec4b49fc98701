// Whole runs from start to exit.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { besideCalculix, exportedDeck, fasterBy } from './beside-calculix.js'
import { blockDeck } from './block-deck.js'
import { cholmodSeconds } from './factorization.js'
import { measure, PLIANT, solve, THREADS } from './measure.js'
import * as models from './models.js'

export const block = {
  title: '20³ neo-Hookean bricks beside CalculiX; the median of 5 pairs of runs',
  async run(folder) {
    const pairs = []
    while (pairs.length < 5) pairs.push(await besideCalculix(folder, blockDeck(20)))
    const ratio = ({ ours, theirs }) => theirs.seconds / ours.seconds
    return [fasterBy('Block, 20³', pairs.sort((a, b) => ratio(a) - ratio(b))[2], 5)]
  },
}

export const largeBlock = {
  title: '32³ neo-Hookean bricks beside CalculiX, and beside its iterations times a CHOLMOD factorization',
  async run(folder) {
    const { ours, theirs } = await besideCalculix(folder, blockDeck(32))
    const floor = theirs.iterations * cholmodSeconds(folder)
    const [memory, share] = [ours.megabytes / theirs.megabytes, ours.seconds / floor]
    return [
      fasterBy('Block, 32³', { ours, theirs }, 10),
      { name: '  its memory over CalculiX', figure: memory.toFixed(2), target: 'under 1', isMet: memory < 1 },
      {
        name: '  its time over the CHOLMOD floor',
        figure: `${share.toFixed(2)} (floor ${floor.toFixed(1)} s)`,
        target: 'under 1',
        isMet: share < 1,
      },
    ]
  },
}

const exported = (name, project) => ({
  title: `${name}, beside CalculiX`,
  run: async (folder) => [fasterBy(name, await besideCalculix(folder, await exportedDeck(project)), 5)],
})

export const tube = exported('Rubber tube of hex20', models.tube)
export const lug = exported('Lug of tet10', models.lug)

export const expansion = {
  title: 'a steel stent on a rigid cylinder, beside its export to CalculiX',
  async run(folder) {
    const { projectFromTemplate } = await import('../../out/main/library.js')
    const project = projectFromTemplate('stent-deployment', { vessel: 'none', fineness: 'medium' })
    const both = await besideCalculix(folder, await exportedDeck(project), { project, tolerance: 0.03 })
    return [fasterBy('Stent expansion', both, 3)]
  },
}

export const threads = {
  title: 'the block at 32³ on one thread, and on two',
  async run(folder) {
    writeFileSync(join(folder, 'block.inp'), blockDeck(32))
    const [one, two] = ['1', '2'].map((threads) => solve('block.inp', folder, { threads }).seconds)
    const figure = `${(one / two).toFixed(2)}× (${two.toFixed(1)} against ${one.toFixed(1)} s)`
    return [{ name: 'Two threads against one', figure, target: '1.7×', isMet: one / two >= 1.7 }]
  },
}

export const start = {
  title: 'the block as one element; the median of 11 runs',
  async run(folder) {
    writeFileSync(join(folder, 'block.inp'), blockDeck(1))
    const median = (command) =>
      Array.from({ length: 11 }, () => measure(command, folder).seconds).sort((a, b) => a - b)[5]
    const seconds = median([...PLIANT, 'solve', 'block.inp', '--dialect', 'calculix', '--threads', THREADS])
    const figure = `${seconds.toFixed(2)} s (Node alone ${median([process.execPath, '-e', '0']).toFixed(2)} s)`
    return [{ name: 'One element, start to exit', figure, target: 'under 0.4 s', isMet: seconds < 0.4 }]
  },
}
