// Each thread owns a compact part of the mesh, evaluates every block that touches it, and writes only its own rows.
// Blocks on a border are evaluated twice, but no thread waits, and the sums do not depend on the number of threads.
import { boundsOf, countingFrom, type Mesh } from '../../mesh/mesh'
import { sharedInt32 } from '../../parallel/shared-arrays'

/** For each node, its thread, by recursive bisection into parts of equal work. */
export function ownersOfNodes(mesh: Mesh, threads: number): Int32Array {
  const { coordinates, cellStart, cellNodes } = mesh
  const owners = sharedInt32(mesh.nodeIds.length)
  const work = new Float64Array(owners.length)
  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++)
      work[cellNodes[k]] += (cellStart[cell + 1] - cellStart[cell]) ** 2
  }

  function share(nodes: Int32Array, first: number, count: number): void {
    if (count === 1) return nodes.forEach((node) => (owners[node] = first))
    const positions = Float64Array.from(
      { length: 3 * nodes.length },
      (_, k) => coordinates[3 * nodes[Math.floor(k / 3)] + (k % 3)],
    )
    const [low, high] = boundsOf(positions)
    const axis = [1, 0].reduce((best, i) => (high[i] - low[i] > high[best] - low[best] ? i : best), 2)
    nodes.sort((a, b) => coordinates[3 * a + axis] - coordinates[3 * b + axis])
    const lower = count >> 1
    let left = (nodes.reduce((sum, node) => sum + work[node], 0) * lower) / count
    let cut = 0
    while (cut < nodes.length && left > 0) left -= work[nodes[cut++]]
    share(nodes.subarray(0, cut), first, lower)
    share(nodes.subarray(cut), first + lower, count - lower)
  }

  share(countingFrom(0, owners.length), 0, threads)
  return owners
}
