import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { prepare } from '../../solver'
import { readDeck } from '../../solver/formats/deck/read-deck'
import { decodeText } from '../../solver/formats/text'
import { runCalculix, runPliant } from './calculix'
import { CALCULIX_EXAMPLES, needs } from './programs'

/** The deck with a request for every displacement at the end of each step. */
function printingAll(deck: string, nodeIds: Int32Array) {
  return deck
    .replace(/^\*STEP/im, (step) => `*NSET, NSET=EVERYNODE\n${nodeIds.join('\n')}\n${step}`)
    .replace(/^\*END ?STEP/gim, (end) => `*NODE PRINT, NSET=EVERYNODE, GLOBAL=YES, FREQUENCY=9999\nU\n${end}`)
}

test("each of CalculiX's examples agrees with it or is refused", { timeout: 600_000 }, async (context) => {
  needs(context, 'calculix-ccx', 'calculix-ccx-test')
  const [solved, unsound, apart]: string[][] = [[], [], []]
  for (const file of readdirSync(CALCULIX_EXAMPLES).filter((name) => /\.inp(\.gz)?$/.test(name))) {
    const bytes = readFileSync(join(CALCULIX_EXAMPLES, file))
    const deck = decodeText(file.endsWith('.gz') ? gunzipSync(bytes) : bytes)
    const { project, notes } = readDeck(deck, { dialect: 'calculix', folder: CALCULIX_EXAMPLES })
    const refusal = notes.find(({ severity }) => severity === 'error')
    if (refusal) {
      expect
        .soft(`${refusal.place}: ${refusal.message}`, file)
        .toMatch(/^line \d+.* (not supported|lists 10 nodes, and C3D8I has 8)/)
      continue
    }
    const { mesh, plan } = prepare(project)
    ;(plan ? solved : unsound).push(file)
    if (!plan) continue
    const tables = runCalculix(printingAll(deck, mesh.nodeIds)).filter(({ set }) => set === 'EVERYNODE')
    const difference = (await runPliant(deck))(tables.at(-1)!)
    if (!(difference < (project.strain === 'small' ? 1e-5 : 2e-3)))
      apart.push(`${file}: ${Math.round(100 * difference)} %`)
  }
  expect(solved.length).toBeGreaterThanOrEqual(27)
  // Bars pulled by a force well past yield, where the two theories of finite plasticity differ; see docs/decks.md.
  expect(apart).toEqual(['beampiso.inp.gz: 4 %', 'beampkin.inp.gz: 2 %'])
  // This beam is free to turn about the line of its supports.
  expect(unsound).toEqual(['beamp2rotate.inp.gz'])
})
