import { cross, dot, subtract, vectorAt } from '../../math/vector'
import { IdIndex } from '../../mesh/id-index'
import type { Project } from '../../model/schema/project'
import { InputError, listSome } from '../../problems'
import { axesAlong, ImportedMesh, type Group, type Imported } from '../meshes/imported-mesh'
import { shape, SOLIDS_READ, type Shape } from '../meshes/shapes'

/** An unstructured grid as both of VTK's formats hold it. The arrays are by name. */
export interface Grid {
  points: Float64Array
  connectivity: Float64Array
  /** The end of each cell in `connectivity`. */
  offsets: Float64Array
  types: Float64Array
  pointData: Map<string, Float64Array>
  cellData: Map<string, Float64Array>
  /** Where the cells are listed, for messages. */
  place: string
}

const MOST_REGIONS = 1000
const MIRRORED = [0, 2, 1, 3, 5, 4, 8, 7, 6, 11, 10, 9, 12, 14, 13]
const SHAPES = new Map<number, Shape>([
  [1, shape('point')],
  [3, shape('line2')],
  [5, shape('tri3')],
  [8, shape('quad4', [0, 1, 3, 2])],
  [9, shape('quad4')],
  [10, shape('tet4')],
  [11, shape('hex8', [0, 1, 3, 2, 4, 5, 7, 6])],
  [12, shape('hex8')],
  [13, shape('wedge6')],
  [21, shape('line3')],
  [22, shape('tri6')],
  [23, shape('quad8')],
  [24, shape('tet10')],
  [25, shape('hex20')],
  [26, shape('wedge15')],
  [28, shape('quad9')],
  [29, shape('hex27')],
  [32, shape('wedge18')],
])

const nodesOf = ({ connectivity, offsets }: Grid, cell: number): Float64Array =>
  connectivity.subarray(cell ? offsets[cell - 1] : 0, offsets[cell])

/** Programs, and VTK's own versions, differ on which way a wedge turns. Most of a file's wedges tell its way. */
function shapesOf(grid: Grid): Map<number, Shape> {
  const shapes = new Map(SHAPES)
  for (const code of [13, 26, 32]) {
    let votes = 0
    grid.types.forEach((type, cell) => {
      if (type !== code || nodesOf(grid, cell).length < 6) return
      const [a, b, c, d] = Array.from(nodesOf(grid, cell).subarray(0, 4), (node) => vectorAt(grid.points, node))
      votes += Math.sign(dot(cross(subtract(b, a), subtract(c, a)), subtract(d, a)))
    })
    const { name, order } = SHAPES.get(code)!
    if (votes < 0) shapes.set(code, shape(name, MIRRORED.slice(0, order.length)))
  }
  return shapes
}

/** The ids that Pliant's own files carry, or else a count from 1. */
function idsFrom(listed: Float64Array | undefined, count: number): Float64Array {
  const isUsable = listed?.length === count && listed.every(Number.isInteger) && IdIndex.of(listed).size === count
  return isUsable ? listed : new Float64Array(count).map((_, k) => k + 1)
}

function framesOf(grid: Grid, ids: Float64Array, isSolid: (cell: number) => boolean): NonNullable<Project['frames']> {
  const vectors = [...grid.cellData].filter(([, values]) => values.length === 3 * ids.length)
  const sheet = vectors.find(([name]) => /^sheets?$/i.test(name))?.[1]
  return vectors.flatMap(([name, values]) => {
    const frame = { name, type: 'per-element' as const, ids: [] as number[], axes: [] as number[] }
    ids.forEach((id, cell) => {
      const fibre = vectorAt(values, cell)
      if (!isSolid(cell) || !(Math.hypot(...fibre) > 0)) return
      frame.ids.push(id)
      frame.axes.push(...(sheet && /fib/i.test(name) ? [...fibre, ...vectorAt(sheet, cell)] : axesAlong(fibre)))
    })
    return frame.ids.length ? [frame] : []
  })
}

/** Whole numbers on cells become selections, and vectors become material axes. */
export function importGrid(grid: Grid): Imported {
  const { points, offsets, types, cellData } = grid
  const fault = (message: string): InputError => InputError.at(grid.place, message)
  if (offsets.length !== types.length) throw fault(`there are ${offsets.length} cells, but ${types.length} cell types`)
  const mesh = new ImportedMesh(fault)
  const nodeIds = idsFrom(grid.pointData.get('node_id'), Math.floor(points.length / 3))
  const ids = idsFrom(cellData.get('element_id'), types.length)
  cellData.delete('element_id')
  nodeIds.forEach((id, node) => mesh.addNode(id, ...vectorAt(points, node)))
  if (nodeIds !== (grid.pointData.get('node_id') ?? nodeIds))
    mesh.warn('node_id repeats, as in results that are split between materials; such points are not joined')

  const regions = [...cellData].filter(
    ([, values]) =>
      values.length === types.length && values.every(Number.isInteger) && new Set(values).size <= MOST_REGIONS,
  )
  const shapes = shapesOf(grid)
  const dimension = types.some((type) => shapes.get(type)?.dimension === 3) ? 3 : 2
  const nodes = new Float64Array(27)
  let groups: Group[] = []
  types.forEach((type, cell) => {
    const own = shapes.get(type)
    if (!own) throw fault(`cell ${cell} is of VTK's type ${type}, which is not supported: ${SOLIDS_READ}`)
    const listed = nodesOf(grid, cell)
    if (listed.length !== own.width) throw fault(`cell ${cell} needs ${own.width} points, but has ${listed.length}`)
    listed.forEach((point, a) => {
      if (nodeIds[point] === undefined) throw fault(`cell ${cell} uses point ${point}, which is not listed`)
      nodes[a] = nodeIds[point]
    })
    if (type !== types[cell - 1] || regions.some(([, values]) => values[cell] !== values[cell - 1])) {
      const kind = own.dimension === dimension ? '' : ['points', 'lines', 'faces'][own.dimension]
      const names = regions.map(([name, values]) => `${name} ${values[cell]} ${kind}`.trim())
      groups = (names.length || !kind ? names : [kind]).map((name) => mesh.group(own.dimension, name))
    }
    mesh.addCell(own, ids[cell], nodes, groups)
  })

  const frames = framesOf(grid, ids, (cell) => shapes.get(types[cell])!.dimension === dimension)
  const used = new Set([...regions.map(([name]) => name), ...frames.map(({ name }) => name)])
  const unused = [...cellData.keys()].filter((name) => !used.has(name))
  if (unused.length) mesh.warn(`the cell data ${listSome(unused)} are neither regions nor directions, and are skipped`)
  const { project, notes } = mesh.finish()
  return { project: { ...project, ...(frames.length && { frames }) }, notes }
}
