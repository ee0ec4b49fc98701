import type { Recipe } from '../../model/schema/meshes'
import { Refusal } from '../../problems'
import { CELL_TYPES, cellTypeNamed } from '../cell-types'
import { IdIndex } from '../id-index'
import type { NamedMesh } from '../mesh'

function uniqueIndex(ids: ArrayLike<number>, kind: string): IdIndex {
  const index = IdIndex.of(ids)
  if (index.size === ids.length) return index
  throw new Refusal(`${kind} ${Array.from(ids).find((id, i) => index.get(id) !== i)} is listed twice`)
}

/** Nodes that no cell uses are kept, so that selections may name them; they get no equations. */
export function explicit({ nodeIds, coordinates, cells }: Recipe<'explicit'>): NamedMesh {
  if (coordinates.length !== 3 * nodeIds.length) {
    throw new Refusal(`${nodeIds.length} nodes need ${3 * nodeIds.length} coordinates, not ${coordinates.length}`)
  }
  const nodeIndex = uniqueIndex(nodeIds, 'node')
  const elementIds = new Int32Array(cells.reduce((sum, { ids }) => sum + ids.length, 0))
  let listed = 0
  for (const { ids } of cells) elementIds.set(ids, (listed += ids.length) - ids.length)
  uniqueIndex(elementIds, 'element')
  if (elementIds.length === 0) throw new Refusal('has no elements')

  const cellTypes = new Uint8Array(elementIds.length)
  const cellStart = new Int32Array(elementIds.length + 1)
  const cellNodes = new Int32Array(cells.reduce((sum, { nodes }) => sum + nodes.length, 0))
  let cell = 0
  for (const { type: name, ids, nodes } of cells) {
    const type = cellTypeNamed(name)
    const width = type.nodes.length
    if (nodes.length !== width * ids.length) {
      throw new Refusal(`${ids.length} ${name} elements need ${width * ids.length} node ids, not ${nodes.length}`)
    }
    for (let k = 0; k < nodes.length; k++) {
      const id = nodes[k]
      const node = nodeIndex.get(id)
      if (node === undefined)
        throw new Refusal(`element ${ids[Math.floor(k / width)]} uses node ${id}, which is not listed`)
      cellNodes[cellStart[cell] + k] = node
    }
    cellTypes.fill(CELL_TYPES.indexOf(type), cell, cell + ids.length)
    for (const end = cell + ids.length; cell < end; cell++) cellStart[cell + 1] = cellStart[cell] + width
  }
  return {
    coordinates: new Float64Array(coordinates),
    nodeIds: new Int32Array(nodeIds),
    elementIds,
    cellTypes,
    cellStart,
    cellNodes,
    sets: new Map(),
  }
}
