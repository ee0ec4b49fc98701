import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { prepare } from '../../solver'
import { readDeck } from '../../solver/formats/deck/read-deck'
import { decodeText } from '../../solver/formats/text'
import { errorsOf } from '../formats/deck-support'
import { bucklingFactorsIn, frequenciesIn, largestIn, runCalculix, runPliant, tablesIn } from './calculix'
import { CALCULIX_EXAMPLES, needs } from './programs'

/** These repeat `hueeber1` with other sides and meshes in contact, and take as long. */
const LARGE = /^hueeber[234]/

function textOf(name: string) {
  const path = join(CALCULIX_EXAMPLES, name)
  if (existsSync(`${path}.gz`)) return decodeText(gunzipSync(readFileSync(`${path}.gz`)))
  return existsSync(path) ? decodeText(readFileSync(path)) : ''
}

/** The deck with a request for every displacement at the end of each step. */
function printingAll(deck: string, nodeIds: Int32Array) {
  return deck
    .replace(/^\*STEP/im, (step) => `*NSET, NSET=EVERYNODE\n${nodeIds.join('\n')}\n${step}`)
    .replace(/^\*END ?STEP/gim, (end) => `*NODE PRINT, NSET=EVERYNODE, GLOBAL=YES, FREQUENCY=9999\nU\n${end}`)
}

/** From the package's reference results; where these lack the last displacements in global axes, from CalculiX itself. */
async function differenceOf(name: string, deck: string, nodeIds: Int32Array) {
  const [reference, difference] = [textOf(`${name}.dat.ref`), await runPliant(deck)]
  const factors = bucklingFactorsIn(reference)
  if (factors.length)
    return Math.max(...factors.map((factor, k) => Math.abs(difference.summary.bucklingFactors![k] / factor - 1)))
  const frequencies = frequenciesIn(reference)
  if (frequencies.length) {
    const ours = difference.summary.frequencies!.slice(-frequencies.length)
    const size = (k: number) => Math.max(frequencies[k], 1e-3 * frequencies.at(-1)!)
    return Math.max(...frequencies.map((frequency, k) => Math.abs(ours[k] - frequency) / size(k)))
  }
  const printed = tablesIn(reference).findLast(({ quantity }) => quantity === 'displacements')
  const isUsable =
    printed && !/^\*TRANSFORM/im.test(deck) && largestIn(printed.rows) > 1e-12 && difference.canCompare(printed)
  return difference(
    isUsable ? printed : runCalculix(printingAll(deck, nodeIds)).findLast(({ set }) => set === 'EVERYNODE')!,
  )
}

test(
  "CalculiX's static, frequency and buckling examples match, or are refused",
  { timeout: 600_000 },
  async (context) => {
    needs(context, 'calculix-ccx', 'calculix-ccx-test')
    const [matching, unsound, apart]: string[][] = [[], [], []]
    const names = readdirSync(CALCULIX_EXAMPLES).flatMap((file) => /^(.*)\.inp(\.gz)?$/.exec(file)?.[1] ?? [])
    for (const name of names.filter((name) => !LARGE.test(name))) {
      const deck = textOf(`${name}.inp`)
      if (!/TYPE *= *(C3D|CP[ES]|CAX)/i.test(deck) || /^\*(CFD|DYNAMIC)/im.test(deck)) continue
      const options = { dialect: 'calculix', folder: CALCULIX_EXAMPLES } as const
      const [refusal] = errorsOf(deck, options)
      if (refusal) {
        expect.soft(refusal, name).toMatch(/^line \d+.* (not supported|lists 10 nodes, and C3D8I has 8)/)
        continue
      }
      const { mesh, plan } = prepare(readDeck(deck, options).project)
      if (!plan) {
        unsound.push(name)
        continue
      }
      const difference = await differenceOf(name, deck, mesh.nodeIds)
      if (difference < (/^\*(PLASTIC|CONTACT ?PAIR)/im.test(deck) ? 0.03 : 0.005)) matching.push(name)
      else apart.push(`${name}: ${difference}`)
    }
    expect.soft(matching.length).toBeGreaterThanOrEqual(40)
    // Four CPS4, which CalculiX makes solids of continuous thickness. The tests of 2D decks have their exact stiffness.
    expect.soft(apart).toEqual([expect.stringMatching(/^planestress3: 0\.023/)])
    // This beam is free to turn about the line of its supports.
    expect(unsound).toEqual(['beamp2rotate'])
  },
)
