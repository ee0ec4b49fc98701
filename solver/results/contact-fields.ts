import { STATUS, type Contact } from '../conditions/contact/contact'
import type { Surface } from '../conditions/contact/surface'
import { add, scale, subtract, ZERO } from '../math/vector'
import type { ContactTotals } from './frame'

export const CONTACT_FIELDS = ['contact_pressure', 'contact_gap', 'contact_status'] as const
type NodalFields = Record<(typeof CONTACT_FIELDS)[number], Float64Array>

export function contactTotals(contact: Contact): ContactTotals {
  const totals = { normal: 0, area: 0, penetration: contact.penetration, force: ZERO }
  for (const { pair, pressure, shear } of contact.touches) {
    totals.normal += pressure * pair.area
    totals.area += pressure > 0 ? pair.area : 0
    totals.force = add(totals.force, scale(subtract(scale(pair.normal, pressure), shear), pair.area))
  }
  if (contact.definition.isSwapped) totals.force = scale(totals.force, -1)
  return totals
}

/** At the nodes, on both sides of each contact; NaN elsewhere. A gap is NaN, too, where nothing is near. */
export function contactFields(contacts: readonly Contact[], values: Float64Array, nodeCount: number): NodalFields {
  const [pressures, gaps, statuses] = CONTACT_FIELDS.map(() => new Float64Array(nodeCount).fill(NaN))
  const add = (node: number, pressure: number, gap: number, status: number): void => {
    pressures[node] = (pressures[node] || 0) + pressure
    if (!(gaps[node] < gap) && !Number.isNaN(gap)) gaps[node] = gap
    statuses[node] = Math.max(statuses[node] || 0, status)
  }
  for (const { definition, touches } of contacts) {
    for (const surface of [definition.surface, definition.other ?? []].flat()) {
      const { areas, shares } = cornerShares(surface, values)
      const own = new Map(
        [...areas.keys()].map((node) => [node, { force: 0, gap: NaN, status: STATUS.open as number }]),
      )
      const note = (node: number, force: number, gap: number, status: number): void => {
        const found = own.get(node)!
        own.set(node, {
          force: found.force + force,
          gap: found.gap < gap ? found.gap : gap,
          status: Math.max(found.status, status),
        })
      }
      for (const { pair, pressure, gap, status } of touches) {
        if (surface === definition.surface) note(pair.node, pressure * pair.area, gap, status)
        else {
          // The stencil's own side sums to 1, and the other to −1.
          pair.nodes.forEach((node, k) => {
            for (const corner of definition.surface.has(node) ? [] : (shares.get(node) ?? [])) {
              note(corner, (-pair.weights[k] * pressure * pair.area) / shares.get(node)!.length, gap, status)
            }
          })
        }
      }
      for (const [node, corners] of shares) {
        const mean = (valueOf: (corner: number) => number): number =>
          corners.reduce((sum, corner) => sum + valueOf(corner), 0) / corners.length
        const status = Math.min(...corners.map((corner) => own.get(corner)!.status))
        add(
          node,
          mean((corner) => own.get(corner)!.force / areas.get(corner)!),
          mean((corner) => own.get(corner)!.gap),
          status,
        )
      }
    }
  }
  return { contact_pressure: pressures, contact_gap: gaps, contact_status: statuses }
}

/** The area that each corner node stands for, and for every node the corners that it lies amid. */
function cornerShares(
  surface: Surface,
  values: Float64Array,
): { areas: Map<number, number>; shares: Map<number, number[]> } {
  const [areas, shares] = [new Map<number, number>(), new Map<number, number[]>()]
  for (const { layout, nodes, presentArea } of surface.placed(values)) {
    for (const node of nodes.slice(0, layout.cornerCount))
      areas.set(node, (areas.get(node) ?? 0) + presentArea / layout.cornerCount)
    layout.parents.forEach((corners, a) =>
      shares.set(
        nodes[a],
        corners.map((corner) => nodes[corner]),
      ),
    )
  }
  return { areas, shares }
}
