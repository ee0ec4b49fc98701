// What hexfem prints (Haschka 2016, §2.2 and 3.19–3.20), from the solution of a project that came from its input.
import { createTerm } from '../../analysis/assembly/term-kinds'
import type { Plan } from '../../analysis/prepare'
import { measureCells } from '../../elements/measures'
import { BlockWork } from '../../elements/term'
import { SymmetricEigensystem } from '../../math/symmetric-eigensystem'
import { vectorAt } from '../../math/vector'
import type { Frame } from '../../results/frame'
import type { HexfemOutput } from './statements'

/** C's `% 12.6E`. */
function scientific(value: number): string {
  const digits = Math.abs(value).toExponential(6).toUpperCase()
  return (value < 0 ? '-' : ' ') + digits.replace(/(?<=[+-])\d$/, '0$&')
}

const row = (values: ArrayLike<number>): string => `${Array.from(values, scientific).join(' ')} `

/** The plain mean over each cell's points. That of the result files weighs them by volume. */
function meanStrains({ terms, mesh }: Plan, { unknowns }: Frame): Float64Array {
  const means = new Float64Array(6 * mesh.elementIds.length)
  for (const spec of terms.filter(({ outputs }) => outputs?.strain)) {
    const { start, items } = spec.blocks
    const [term, work] = [createTerm(spec, mesh), new BlockWork(start[1])]
    work.size = start[1]
    work.instant = { time: 0, timeStep: 0, factors: [], clocks: [] }
    for (let block = 0; block + 1 < start.length; block++) {
      for (let i = 0; i < work.size; i++) work.values[i] = unknowns[items[start[block] + i]]
      term.sample!(block, work, (cell, _piece, { fields, volumes }) =>
        fields.strain!.forEach((value, k) => (means[6 * cell + (k % 6)] += value / volumes.length)),
      )
    }
  }
  return means
}

/** The load at a free node, and the reaction at a fixed one. */
function nodalForces({ model, conditions, terms, mesh }: Plan, { reactions }: Frame): Float64Array {
  const forces = reactions.slice(0, mesh.coordinates.length)
  for (const { drive, blocks } of terms) {
    const condition = drive === undefined ? undefined : model.find('conditions', conditions[drive].name)
    if (condition?.type === 'force')
      for (const unknown of blocks.items) forces[unknown] += Number(condition.value[unknown % 3])
  }
  return forces
}

function* elementLines(plan: Plan, frame: Frame, outputs: readonly HexfemOutput[]): Generator<string> {
  const { mesh } = plan
  const coordinates = mesh.coordinates.map((position, k) => position + frame.unknowns[k])
  const [before, after] = [mesh, { ...mesh, coordinates }].map((shape) => measureCells(shape).volumes)
  const strains = meanStrains(plan, frame)
  const principal = new SymmetricEigensystem()
  for (let cell = 0; cell < before.length; cell++) {
    yield `Element ${cell}:`
    if (outputs.includes('VOB')) yield `   Volume before deformation: ${scientific(before[cell])}`
    if (outputs.includes('VOA')) yield `    Volume after deformation: ${scientific(after[cell])}`
    const [xx, yy, zz, xy, yz, xz] = strains.subarray(6 * cell, 6 * cell + 6)
    if (outputs.includes('STE')) {
      yield `   strain tensor:  ${row([xx, xy, xz])}`
      yield `                   ${row([xy, yy, yz])}`
      yield `                   ${row([xz, yz, zz])}`
    }
    if (!outputs.includes('PST')) continue
    principal.decompose(strains, 6 * cell)
    yield `   principal strains:  ${row(principal.values)}`
  }
}

/** Line by line. Most end in a space, as hexfem's do. */
export function* hexfemListing(plan: Plan, frame: Frame, outputs: readonly HexfemOutput[]): Generator<string> {
  const { nodeIds, elementIds } = plan.mesh
  function* nodeLines(title: string, vectors: Float64Array): Generator<string> {
    for (const [node, id] of nodeIds.entries()) {
      const components = vectorAt(vectors, node).map((value, i) => `x${i}: ${scientific(value)} `)
      yield `Node #: ${String(id).padStart(10)} ${title}: ${components.join('')}`
    }
    yield ''
  }
  yield* [`nodes ${nodeIds.length} `, `elements ${elementIds.length} `]
  yield* ['reduction', 'displacements', 'forces'].map((stage) => `finished - ${stage} `)
  if (outputs.includes('DIS')) yield* nodeLines('displ', frame.unknowns)
  if (outputs.includes('FOR')) yield* nodeLines('force', nodalForces(plan, frame))
  yield* ['', '', 'Postprocessing: ']
  yield* elementLines(plan, frame, outputs)
}
