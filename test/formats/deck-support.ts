import { expect } from 'vitest'
import { solve } from '../../solver'
import { readDeck } from '../../solver/formats/deck/read-deck'
import { requireComplete } from '../../solver/formats/read-model'

export const CUBE = `*NODE, NSET=ALL
1, 0, 0, 0
2, 1, 0, 0
3, 1, 1, 0
4, 0, 1, 0
5, 0, 0, 1
6, 1, 0, 1
7, 1, 1, 1
8, 0, 1, 1
*ELEMENT, TYPE=C3D8, ELSET=ALL
1, 1, 2, 3, 4, 5, 6, 7, 8
*NSET, NSET=BASE, GENERATE
1, 4
*NSET, NSET=TOP
5, 6, 7, 8
*NSET, NSET=LEFT
1, 4, 5, 8
*NSET, NSET=FRONT
1, 2, 5, 6
*SURFACE, NAME=LID
ALL, S2
*SOLID SECTION, ELSET=ALL, MATERIAL=M
`
export const ROLLERS = '*BOUNDARY\nLEFT, XSYMM\nFRONT, YSYMM\nBASE, ZSYMM\n'

/** A stress of 10 along z stretches it by 0.01. */
export const PULLED = `${CUBE}*MATERIAL, NAME=M
*ELASTIC
1000., 0.25
${ROLLERS}*STEP
*STATIC
*CLOAD
TOP, 3, 2.5
*NODE PRINT, NSET=BASE, TOTALS=YES
RF
*END STEP
`

export const errorsOf = (deck, options = {}) =>
  (readDeck(deck, options).project.omissions ?? []).map(({ place, message }) => `${place}: ${message}`)

/** With the displacement of a node at each increment. */
export async function solveDeck(deck, options = {}, nodeId = 7) {
  const loaded = readDeck(deck, options)
  requireComplete(loaded)
  const frames = []
  const solution = await solve(loaded.project, { threads: 1, onOutput: ({ frame }) => void frames.push(frame) })
  if (solution.summary.status !== 'converged') throw new Error(solution.summary.failure?.cause)
  const at = 3 * solution.mesh.nodeIds.indexOf(nodeId)
  const path = frames.slice(1).map(({ points }) => [...points.displacement.subarray(at, at + 3)])
  return { ...solution, ...loaded, path, motion: path.at(-1) }
}

export const near = (values, digits = 8) => values.map((value) => expect.closeTo(value, digits))
