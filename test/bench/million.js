import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { blockDeck } from './block-deck.js'
import { describe, solve } from './measure.js'

export const title = 'the block with 100,000 and with 1,000,000 unknowns: linear, and neo-Hookean in five increments'

const linear = (deck) =>
  deck
    .replace(/\*HYPERELASTIC.*\n.*/, '*ELASTIC\n3, 0.3')
    .replace(', NLGEOM', '')
    .replace('0.2, 1\n', '1, 1\n')

async function pull(folder) {
  const results = await (await import('../../out/main/library.js')).Results.open(join(folder, 'out'))
  const [{ coordinates }, forces] = [await results.mesh(), await results.read(results.frames.length - 1, 'reaction')]
  return forces.reduce((sum, force, k) => (k % 3 === 2 && coordinates[k] > 0.5 ? sum + force : sum), 0)
}

async function pair(folder, name, deckOf) {
  const run = async (cells) => {
    writeFileSync(join(folder, 'block.inp'), deckOf(cells))
    return { ...solve('block.inp', folder), pull: await pull(folder) }
  }
  const [small, large] = [await run(32), await run(69)]
  if (!(Math.abs(large.pull / small.pull - 1) < 0.01)) throw new Error('the reactions of the two meshes disagree')
  const growth = large.seconds / small.seconds
  return [
    {
      name: `A million unknowns, ${name}`,
      figure: describe(large),
      target: 'under 120 s, 6000 MB',
      isMet: large.seconds < 120 && large.megabytes < 6000,
    },
    {
      name: '  its time over that of 100,000',
      figure: `${growth.toFixed(1)} (${small.seconds.toFixed(1)} s)`,
      target: 'under 15',
      isMet: growth < 15,
    },
  ]
}

export async function run(folder) {
  return [
    ...(await pair(folder, 'linear', (cells) => linear(blockDeck(cells)))),
    ...(await pair(folder, 'neo-Hookean', blockDeck)),
  ]
}
