import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { blockDeck } from './block-deck.js'
import { describe, measure, PLIANT } from './measure.js'

export const title = 'pliant check on a deck of a million bricks'

export async function run(folder) {
  writeFileSync(join(folder, 'block.inp'), blockDeck(100))
  const figures = measure([...PLIANT, 'check', 'block.inp', '--json'], folder)
  console.log(`  Pliant    ${describe(figures)}`)
  const { elements, volume } = JSON.parse(figures.stdout)
  if (elements !== 100 ** 3 || Math.abs(volume - 1) > 1e-9) throw new Error('the mesh was misread')
}
