// Usage: npm run bench [name…]
// A benchmark is a module with `title` and `async run(folder)`, which prints its figures and throws if a result is wrong.
// It may return rows for the table of targets.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as bilayer from './bilayer.js'
import * as bricks from './bricks.js'
import * as elements from './elements.js'
import * as factorization from './factorization.js'
import * as gel from './gel.js'
import * as million from './million.js'
import * as readDeck from './read-deck.js'
import { block, expansion, largeBlock, lug, start, threads, tube } from './speed.js'
import * as stentDesigns from './stent-designs.js'
import * as stent from './stent.js'
import * as viewing from './viewing.js'

const BENCHMARKS = new Map(
  Object.entries({
    block,
    factorization,
    'large-block': largeBlock,
    tube,
    lug,
    expansion,
    threads,
    million,
    start,
    elements,
    bricks,
    bilayer,
    gel,
    stent,
    'stent-designs': stentDesigns,
    'read-deck': readDeck,
    viewing,
  }),
)

const names = process.argv.length > 2 ? process.argv.slice(2) : [...BENCHMARKS.keys()]
const unknown = names.find((name) => !BENCHMARKS.has(name))
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}"; there are ${[...BENCHMARKS.keys()].join(', ')}.`)
  process.exit(2)
}
const rows = []
for (const name of names) {
  const { title, run } = BENCHMARKS.get(name)
  const folder = mkdtempSync(join(tmpdir(), 'pliant-bench-'))
  console.log(`\n${name}: ${title}`)
  try {
    rows.push(...((await run(folder)) ?? []))
  } catch (error) {
    console.error(`${name} failed: ${error.message}`)
    process.exitCode = 1
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

const table = rows.map(({ name, figure, target, isMet }) => [name, figure, target, isMet ? 'met' : 'MISSED'])
const widths = table[0]?.map((_, k) => Math.max(...table.map((cells) => cells[k].length)))
console.log(`\n${table.map((cells) => cells.map((cell, k) => cell.padEnd(widths[k])).join('   ')).join('\n')}`)
