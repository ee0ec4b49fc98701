import { normalize, dot, distance, subtract, UNIT_VECTORS, vectorAt, type Vector } from '../../math/vector'
import { cellTypeNamed } from '../../mesh/cell-types'
import { centreOf, groupBy, nodesOfCell, typeOfCell, type Mesh } from '../../mesh/mesh'
import type { Section } from '../../model/schema/sections'
import { materialAxes, type PlacedFrame } from '../material-axes'
import { DomainMap } from '../space/domain'
import type { Space } from '../space/space'
import { DisjointSets } from '../../math/disjoint-sets'

const BRICK = cellTypeNamed('hex8')
/** The corners of the two faces that each direction of a brick runs between. */
const ENDS = [0, 1, 2].map((axis) =>
  [-1, 1].map((end) => [...BRICK.nodes.keys()].filter((a) => BRICK.nodes[a][axis] === end)),
)
const OWN_DIRECTIONS = ['xi', 'eta', 'zeta']

function endsOf(mesh: Mesh, cell: number, axis: number): number[][] {
  const nodes = nodesOfCell(mesh, cell)
  return ENDS[axis].map((corners) => corners.map((a) => nodes[a]))
}

function heightOf(mesh: Mesh, cell: number, axis: number): number {
  const [from, to] = endsOf(mesh, cell, axis)
  return distance(centreOf(mesh, from), centreOf(mesh, to))
}

/** The last of those that are least but for round-off. */
const leastOf = (sizes: number[]): number => sizes.findLastIndex((size) => size <= (1 + 1e-6) * Math.min(...sizes))

/** How deep the stack of bricks is that each of these lies in, along each of its directions. A closed ring has no end. */
function stackDepths(mesh: Mesh, cells: readonly number[]): Map<number, number[]> {
  const stacks = new DisjointSets(3 * cells.length)
  const open = new Map<string, number>()
  const heights = cells.flatMap((cell, k) =>
    [0, 1, 2].map((axis) => {
      const ends = endsOf(mesh, cell, axis)
      for (const key of ends.map((nodes) => nodes.toSorted((a, b) => a - b).join())) {
        if (!open.has(key)) open.set(key, 3 * k + axis)
        else {
          stacks.join(open.get(key)!, 3 * k + axis)
          open.delete(key)
        }
      }
      return heightOf(mesh, cell, axis)
    }),
  )
  const depths = new Float64Array(heights.length).fill(Infinity)
  for (const entry of open.values()) depths[stacks.find(entry)] = 0
  heights.forEach((height, entry) => (depths[stacks.find(entry)] += height))
  return new Map(cells.map((cell, k) => [cell, [0, 1, 2].map((axis) => depths[stacks.find(3 * k + axis)])]))
}

/** The bricks that lie flat in a sheet of two or more layers, which is at most a fifth as thick as it is wide. */
export function laminatedCells(mesh: Mesh): Set<number> {
  const bricks = [...mesh.elementIds.keys()].filter((cell) => typeOfCell(mesh, cell) === BRICK)
  const depths = stackDepths(mesh, bricks)
  return new Set(
    bricks.filter((cell) => {
      const own = depths.get(cell)!
      const axis = leastOf(own)
      const height = heightOf(mesh, cell, axis)
      const isWide = (other: number): boolean => own[other] >= 5 * own[axis] && heightOf(mesh, cell, other) >= height
      return own[axis] > 1.001 * height && isWide((axis + 1) % 3) && isWide((axis + 2) % 3)
    }),
  )
}

/** Groups a section's bricks by which of their directions runs through the thickness. `stacked` are those of all layers. */
export function groupByShellAxis(
  space: Space,
  cells: number[],
  stacked: readonly number[],
  given: Section['thicknessDirection'],
  frame?: PlacedFrame,
): Map<number, number[]> {
  const { mesh } = space
  if (given === undefined) {
    const depths = stackDepths(mesh, stacked)
    return groupBy(cells, (cell) => leastOf(depths.get(cell)!))
  }
  if (OWN_DIRECTIONS.includes(given)) return new Map([[OWN_DIRECTIONS.indexOf(given), cells]])
  const centres = new DomainMap(space.domainOf('elements', cells, [1, 1, 1]), mesh)
  const axes = given === 'axis-3' && frame ? materialAxes(centres, cells, frame) : undefined
  const wanted = (k: number): Vector =>
    axes ? vectorAt(axes, 3 * k + 2) : (UNIT_VECTORS['xyz'.indexOf(given)] ?? UNIT_VECTORS[2])
  const axisOf = new Map(
    cells.map((cell, k) => {
      const misfits = [0, 1, 2].map((axis) => {
        const [from, to] = endsOf(mesh, cell, axis).map((nodes) => centreOf(mesh, nodes))
        return 2 - Math.abs(dot(normalize(subtract(to, from)), wanted(k)))
      })
      return [cell, leastOf(misfits)]
    }),
  )
  return groupBy(cells, (cell) => axisOf.get(cell)!)
}
