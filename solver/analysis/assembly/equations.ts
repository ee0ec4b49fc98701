import type { Elimination } from '../../conditions/elimination'
import type { TermSpec } from '../../elements/term'
import { nodesOfUnknowns, type Unknowns } from '../../elements/unknowns'
import { invertLists, patternFromCliques, type PackedLists, type SparsePattern } from '../../linear/sparse-matrix'
import { sharedInt32, shareFloat64, shareInt32 } from '../../parallel/shared-arrays'

/** T in Δu = T Δq: how each unknown follows from the free ones, which each have an equation. */
export interface Equations {
  /** For each unknown, the equations that it is made of. A prescribed or internal one has none. */
  readonly links: PackedLists
  readonly weights: Float64Array
  readonly unknownOf: Int32Array
  /** The equations of a node are consecutive; these are the starts of their runs. */
  readonly groupStart: Int32Array
}

export function numberEquations(
  terms: readonly TermSpec[],
  unknowns: Unknowns,
  { dependents }: Elimination,
): Equations {
  const nodeOf = nodesOfUnknowns(unknowns)
  const size = nodeOf.length
  const isLive = new Uint8Array(size)
  for (const { blocks, tangent } of terms)
    if (tangent !== 'none') for (const unknown of blocks.items) isLive[unknown] = 1
  for (const unknown of unknowns.idle()) isLive[unknown] = 0
  for (const [unknown, combination] of dependents) {
    if (isLive[unknown]) for (const key of combination.keys()) if (key >= 0) isLive[key] = 1
  }
  const free = Int32Array.from(nodeOf.keys()).filter((u) => isLive[u] && nodeOf[u] >= 0 && !dependents.has(u))
  const singletons = {
    start: Int32Array.from({ length: free.length + 1 }, (_, k) => k),
    items: free.map((u) => nodeOf[u]),
  }
  const byNode = invertLists(singletons, unknowns.hosts.length)
  const unknownOf = shareInt32(byNode.items.map((k) => free[k]))
  const equationOf = new Int32Array(size).fill(-1)
  unknownOf.forEach((unknown, equation) => (equationOf[unknown] = equation))

  const start = sharedInt32(size + 1)
  const [items, weights]: number[][] = [[], []]
  for (let unknown = 0; unknown < size; unknown++) {
    if (equationOf[unknown] >= 0) {
      items.push(equationOf[unknown])
      weights.push(1)
    } else {
      for (const [key, weight] of dependents.get(unknown) ?? []) {
        if (key < 0 || equationOf[key] < 0) continue
        items.push(equationOf[key])
        weights.push(weight)
      }
    }
    start[unknown + 1] = items.length
  }
  const groupStart = byNode.start.filter((first, node) => node === 0 || first > byNode.start[node - 1])
  return { links: { start, items: shareInt32(items) }, weights: shareFloat64(weights), unknownOf, groupStart }
}

export function patternOf(terms: readonly TermSpec[], { links, groupStart }: Equations): SparsePattern {
  const groupOf = new Int32Array(groupStart.at(-1)!)
  for (let group = 0; group + 1 < groupStart.length; group++)
    groupOf.fill(group, groupStart[group], groupStart[group + 1])
  const lastClique = new Int32Array(groupStart.length)
  const [start, items]: number[][] = [[0], []]
  for (const { blocks, tangent } of terms) {
    if (tangent === 'none') continue
    for (let block = 0; block + 1 < blocks.start.length; block++) {
      for (let k = blocks.start[block]; k < blocks.start[block + 1]; k++) {
        const unknown = blocks.items[k]
        for (let link = links.start[unknown]; link < links.start[unknown + 1]; link++) {
          const group = groupOf[links.items[link]]
          if (lastClique[group] !== start.length) items.push(group)
          lastClique[group] = start.length
        }
      }
      start.push(items.length)
    }
  }
  return patternFromCliques(groupStart, { start: Int32Array.from(start), items: Int32Array.from(items) })
}

/** Adds `factor` Tᵀ f to a vector of the equations. */
export function addReduced(
  { links, weights }: Equations,
  forces: Float64Array,
  factor: number,
  reduced: Float64Array,
): void {
  for (let unknown = 0; unknown < forces.length; unknown++) {
    for (let k = links.start[unknown]; k < links.start[unknown + 1]; k++) {
      reduced[links.items[k]] += factor * weights[k] * forces[unknown]
    }
  }
}

/** Adds T q to a vector of all unknowns. */
export function addExpanded({ links, weights }: Equations, solution: Float64Array, change: Float64Array): void {
  for (let unknown = 0; unknown < change.length; unknown++) {
    for (let k = links.start[unknown]; k < links.start[unknown + 1]; k++)
      change[unknown] += weights[k] * solution[links.items[k]]
  }
}
