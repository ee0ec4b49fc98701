import { inverse, type Graph } from '../ordering/graph'
import { invertLists, type PackedLists } from '../sparse-matrix'

export const listCount = ({ start }: PackedLists): number => start.length - 1
export const itemCount = ({ start }: PackedLists): number => start[start.length - 1]

/** A node with more neighbours than this is a hub, such as the master of a rigid face. */
export function mostNeighbours({ start }: Pick<PackedLists, 'start'>): number {
  return Math.ceil(Math.max(200, (8 * start[start.length - 1]) / start.length))
}

/** The vertices breadth first from a far end, so that any run of them is a slab with a small border. */
export function slabOrder(graph: Graph): Int32Array {
  const { size, start, neighbours } = graph
  const widest = mostNeighbours(graph)
  const order = new Int32Array(size)
  const isPlaced = new Uint8Array(size)
  function spread(root: number, first: number): number {
    let end = first
    order[end++] = root
    isPlaced[root] = 1
    for (let next = first; next < end; next++) {
      const vertex = order[next]
      if (start[vertex + 1] - start[vertex] > widest) continue
      for (let k = start[vertex]; k < start[vertex + 1]; k++) {
        if (!isPlaced[neighbours[k]]) order[end++] = neighbours[k]
        isPlaced[neighbours[k]] = 1
      }
    }
    return end
  }
  for (let root = 0, placed = 0; root < size; root++) {
    while (!isPlaced[root]) {
      const end = spread(root, placed)
      for (let k = placed; k < end; k++) isPlaced[order[k]] = 0
      placed = spread(order[end - 1], placed)
    }
  }
  return order
}

/** For each vertex in its new place, itself and its neighbours, ascending. */
export function renumbered({ size, start, neighbours }: Graph, order: Int32Array): PackedLists {
  const placeOf = inverse(order)
  const lists = { start: new Int32Array(size + 1), items: new Int32Array(start[size] + size) }
  for (let place = 0, count = 0; place < size; place++) {
    lists.items[count++] = place
    for (let k = start[order[place]]; k < start[order[place] + 1]; k++) lists.items[count++] = placeOf[neighbours[k]]
    lists.start[place + 1] = count
  }
  // The graph is symmetric, so this only sorts.
  return invertLists(lists, size)
}

/** The pattern of a product with `width` columns. A row of `left` longer than `widest` counts as one of the identity. */
export function productPattern(left: PackedLists, right: PackedLists, width: number, widest = Infinity): PackedLists {
  const rows = listCount(left)
  const start = new Int32Array(rows + 1)
  const seenBy = new Int32Array(width).fill(-1)
  let items = new Int32Array(itemCount(left) + width)
  for (let row = 0, count = 0; row < rows; row++) {
    if (count + width > items.length) {
      const larger = new Int32Array(2 * items.length)
      larger.set(items)
      items = larger
    }
    const isHub = left.start[row + 1] - left.start[row] > widest
    for (let k = left.start[row]; k < left.start[row + 1]; k++) {
      const middle = left.items[k]
      if (isHub && middle !== row) continue
      for (let m = right.start[middle], end = right.start[middle + 1]; m < end; m++) {
        const column = right.items[m]
        if (seenBy[column] === row) continue
        seenBy[column] = row
        items[count++] = column
      }
    }
    start[row + 1] = count
  }
  return { start, items: items.subarray(0, start[rows]) }
}

/** For each item, a list of its one owner, or an empty list where that is −1. */
export function ownerLists(owners: Int32Array): PackedLists {
  const start = new Int32Array(owners.length + 1)
  for (let item = 0; item < owners.length; item++) start[item + 1] = start[item] + (owners[item] >= 0 ? 1 : 0)
  return { start, items: owners.filter((owner) => owner >= 0) }
}
