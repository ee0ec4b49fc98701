import { DisjointSets } from '../math/disjoint-sets'
import { distance, type Vector } from '../math/vector'
import { centreOf, groupBy, nodesOfCell, type Mesh } from './mesh'
import { bodiesOf } from './topology'

type Pair = [number, number]

/**
 * For each node, the lowest that the pairs join it with. Two nodes of one body are the lips of a slit, and are never
 * joined through a third: that goes to the lip on whose side its own cells lie.
 */
export function lowestTwins(mesh: Mesh, pairs: Pair[]): Int32Array {
  const count = mesh.nodeIds.length
  const [places, twins] = [0, 1].map(() => new DisjointSets(count))
  const bodies = bodiesOf(mesh)
  for (const pair of pairs) places.join(...pair)
  const hasLips = (nodes: number[]): boolean => new Set(nodes.map((node) => bodies[node])).size < nodes.length
  const atSlits: { nodes: number[]; group: Pair[] }[] = []
  for (const group of groupBy(pairs, ([node]) => places.find(node)).values()) {
    const nodes = [...new Set(group.flat())]
    if (hasLips(nodes)) atSlits.push({ nodes, group })
    else for (const pair of group) twins.join(...pair)
  }

  const sides = surroundingsOf(mesh, new Set(atSlits.flatMap(({ nodes }) => nodes)))
  const gap = ([a, b]: Pair): number => distance(sides.get(a)!, sides.get(b)!)
  for (const { nodes, group } of atSlits) {
    for (const pair of group.sort((a, b) => gap(a) - gap(b))) {
      const joined = nodes.filter((node) => pair.some((end) => twins.find(end) === twins.find(node)))
      if (!hasLips(joined)) twins.join(...pair)
    }
  }
  return mesh.nodeIds.map((_, node) => twins.find(node))
}

/** The middle of the cells round each of these nodes. */
function surroundingsOf(mesh: Mesh, nodes: Set<number>): Map<number, Vector> {
  const around = new Map([...nodes].map((node): [number, number[]] => [node, []]))
  for (let cell = 0; cell < mesh.elementIds.length && nodes.size > 0; cell++) {
    const own = nodesOfCell(mesh, cell)
    for (const node of own) around.get(node)?.push(...own)
  }
  return new Map([...around].map(([node, others]) => [node, centreOf(mesh, others)]))
}
