// The error of hierarchical elements, from the same model at each lower order (Szabó and Babuška 1991).
import { isHierarchical } from '../elements/space/basis'
import type { Project } from '../model/schema/project'
import type { Frame } from '../results/frame'
import type { Plan } from './prepare'
import type { OrderRow } from './run-events'

/** 0 if no element is hierarchical. */
export function highestOrder({ groups }: Plan): number {
  return Math.max(0, ...groups.map(({ formulation: { enrichment } }) => (isHierarchical(enrichment) ? enrichment : 0)))
}

export function atOrder({ model: { project }, groups }: Plan, order: number): Project {
  const sections = project.sections!.map((section, index) => {
    const { enrichment } = groups.find((group) => group.index === index)!.formulation
    return isHierarchical(enrichment) ? { ...section, order: Math.min(enrichment, order) } : section
  })
  return { ...project, sections }
}

export function strainEnergyOf({ cells, cellVolumes }: Frame): number {
  return cellVolumes.reduce((sum, volume, cell) => sum + volume * cells.energy_density![cell], 0)
}

/** The U of Uₚ = U − k Nₚ^−β through the last three orders, if their energies approach a limit in that way. */
function limitOf(rows: readonly OrderRow[]): number | undefined {
  if (rows.length < 3) return undefined
  const [first, second, last] = rows.slice(-3)
  const gain = last.energy - second.energy
  const ratio = gain / (second.energy - first.energy)
  const [before, after] = [first, last].map(({ unknowns }) => second.unknowns / unknowns)
  const ratioAt = (beta: number): number => (1 - after ** beta) / (before ** beta - 1)
  let [low, high] = [0.1, 200]
  if (!(ratio > 0 && ratio < ratioAt(low))) return undefined
  while (high - low > 1e-9) {
    const beta = (low + high) / 2
    if (ratioAt(beta) > ratio) low = beta
    else high = beta
  }
  return last.energy + gain / (after ** -low - 1)
}

/** Adds each order's relative error in the energy norm. Without a limit, the highest gets the error of the next. */
export function withErrors(rows: readonly OrderRow[]): OrderRow[] {
  if (rows.length < 2) return [...rows]
  const limit = limitOf(rows)
  const reference = limit ?? rows.at(-1)!.energy
  return rows.map((row, k) => {
    const { energy } = rows[limit === undefined ? Math.min(k, rows.length - 2) : k]
    return { ...row, error: Math.sqrt(Math.abs(1 - energy / reference)) || 0 }
  })
}
