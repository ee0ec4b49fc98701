import { cellTypeNamed } from '../../mesh/cell-types'
import { groupBy } from '../../mesh/mesh'
import type { CellName } from '../../model/schema/meshes'
import { InputError } from '../../problems'
import type { CellBlock } from './facets'

/** A surface cell of a file. `nodes` are ids. */
export interface SurfaceCell {
  type: CellName
  id: number
  nodes: number[]
}

/** For each node of a cell, the one that takes its place when the cell is turned over. */
const TURNED: Record<number, number[]> = { 3: [0, 2, 1, 5, 4, 3], 4: [0, 3, 2, 1, 7, 6, 5, 4, 8] }

/**
 * Surface cells as the elements of a 2D mesh. Meshers run round a surface whichever way its outline was drawn, so
 * clockwise cells are turned over. `originals` gives the id that stands for each cell, which a file may repeat.
 */
export function planeCells(
  cells: SurfaceCell[],
  positionOf: (id: number) => readonly number[],
): { blocks: CellBlock[]; originals: Map<number, number> } {
  const [idsByNodes, ownersOfEdges] = [new Map<string, number>(), new Map<string, number>()]
  const originals = new Map<number, number>()
  const kept = cells.flatMap(({ type, id, nodes: listed }): SurfaceCell[] => {
    const original = idsByNodes.get(listed.join()) ?? id
    if ((originals.get(id) ?? original) !== original || (originals.has(id) && !idsByNodes.has(listed.join())))
      throw InputError.at('', `element ${id} is listed twice`)
    originals.set(id, original)
    if (idsByNodes.has(listed.join())) return []
    idsByNodes.set(listed.join(), id)

    const { cornerCount } = cellTypeNamed(type)
    const [a, b, c, d = a] = listed.slice(0, cornerCount).map(positionOf)
    const isClockwise = (c[0] - a[0]) * (d[1] - b[1]) < (c[1] - a[1]) * (d[0] - b[0])
    const nodes = isClockwise ? listed.map((_, k) => listed[TURNED[cornerCount][k]]) : listed
    for (let k = 0; k < cornerCount; k++) {
      const [from, to] = [nodes[k], nodes[(k + 1) % cornerCount]]
      const other = from === to ? undefined : ownersOfEdges.get(`${from} ${to}`)
      if (other !== undefined) throw InputError.at('', `elements ${other} and ${id} are folded over each other`)
      ownersOfEdges.set(`${from} ${to}`, id)
    }
    return [{ type, id, nodes }]
  })
  const blocks = [...groupBy(kept, ({ type }) => type)].map(([type, own]) => ({
    type,
    ids: own.map(({ id }) => id),
    nodes: own.flatMap(({ nodes }) => nodes),
  }))
  return { blocks, originals }
}
