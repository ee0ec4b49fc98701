import { createMatrix, entryIndex, patternFromCliques, type SparseMatrix } from '../../solver/linear/sparse-matrix'

type Triple = [number, number, number]

/** A box of 8-node bricks of linear elastic material. */
export interface BrickOptions {
  cells: Triple
  lengths?: Triple
  shearModulus?: number
  /** Acts on the mean dilatation of each cell. */
  bulkModulus?: number
  /** By default the nodes at z = 0 are fixed. */
  isFixed?(i: number, j: number, k: number): boolean
  hasCell?(i: number, j: number, k: number): boolean
  /** One integration point, which leaves hourglass modes. */
  reduced?: boolean
  /** Adds a pressure to each cell, in a group of its own or in that of the cell's last node. */
  pressure?: 'own group' | 'node group'
  /** The pressures' diagonal entries are minus this times the cell's volume. */
  compliance?: number
  /** Moves the nodes by up to this share of a cell, so that no two cells round alike. */
  distortion?: number
}

export interface Bricks {
  matrix: SparseMatrix
  /** The grid position of the node, or of the cell, of each equation. */
  places: Triple[]
  pressures: number[]
}

const CORNERS = Array.from({ length: 8 }, (_, a): Triple => [a & 1, (a >> 1) & 1, a >> 2])
const AXES = [0, 1, 2]

function grid([nx, ny, nz]: number[]): Triple[] {
  return Array.from({ length: nx * ny * nz }, (_, n) => [n % nx, Math.floor(n / nx) % ny, Math.floor(n / nx / ny)])
}

/** The gradients of the shape functions, three for each node, and the Jacobian, at a point of the unit cube. */
function gradientsAt(point: number[], nodes: number[][]): { gradients: number[]; jacobian: number } {
  const local = CORNERS.map((corner) =>
    AXES.map((d) => AXES.reduce((g, e) => g * (e === d ? 2 * corner[e] - 1 : 1 - Math.abs(corner[e] - point[e])), 1)),
  )
  const J = AXES.map((i) => AXES.map((d) => nodes.reduce((sum, node, a) => sum + node[i] * local[a][d], 0)))
  const cofactor = (i: number, d: number): number =>
    J[(i + 1) % 3][(d + 1) % 3] * J[(i + 2) % 3][(d + 2) % 3] -
    J[(i + 1) % 3][(d + 2) % 3] * J[(i + 2) % 3][(d + 1) % 3]
  const jacobian = AXES.reduce((sum, d) => sum + J[0][d] * cofactor(0, d), 0)
  const gradients = local.flatMap((g) =>
    AXES.map((i) => AXES.reduce((s, d) => s + cofactor(i, d) * g[d], 0) / jacobian),
  )
  return { gradients, jacobian }
}

/** 25 × 25: the displacements, then the pressure. */
function cellMatrix(nodes: number[][], options: BrickOptions): Float64Array {
  const { shearModulus = 1, bulkModulus = 2, compliance = 0, reduced } = options
  const points = reduced ? [[0.5, 0.5, 0.5]] : CORNERS.map((c) => c.map((side) => 0.5 + (side - 0.5) / Math.sqrt(3)))
  const cell = new Float64Array(625)
  const divergence = new Float64Array(24)
  let volume = 0
  for (const point of points) {
    const { gradients: g, jacobian } = gradientsAt(point, nodes)
    const weight = jacobian / points.length
    volume += weight
    for (let r = 0; r < 24; r++) {
      divergence[r] += weight * g[r]
      for (let c = 0; c < 24; c++) {
        const [a, b] = [r - (r % 3), c - (c % 3)]
        const laplacian = r - a === c - b ? g[a] * g[b] + g[a + 1] * g[b + 1] + g[a + 2] * g[b + 2] : 0
        cell[25 * r + c] += weight * shearModulus * (laplacian + g[a + c - b] * g[b + r - a] - (2 / 3) * (g[r] * g[c]))
      }
    }
  }
  for (let r = 0; r < 24; r++) {
    for (let c = 0; c < 24; c++) cell[25 * r + c] += (bulkModulus * (divergence[r] * divergence[c])) / volume
    cell[25 * r + 24] = cell[600 + r] = divergence[r]
  }
  cell[624] = -compliance * volume
  return cell
}

export function bricks(options: BrickOptions): Bricks {
  const { cells, lengths = [1, 1, 1], pressure, distortion = 0 } = options
  const { isFixed = (_i, _j, k) => k === 0, hasCell = () => true } = options
  const nodeAt = ([i, j, k]: number[]): number => i + (cells[0] + 1) * (j + (cells[1] + 1) * k)
  const cellPlaces = grid(cells).filter((place) => hasCell(...place))
  const cellNodes = cellPlaces.map((place) => CORNERS.map((corner) => nodeAt(AXES.map((d) => place[d] + corner[d]))))
  const nodePlaces = grid(cells.map((count) => count + 1))
  const used = new Set(cellNodes.flat())
  const carriers = new Set(pressure === 'node group' ? cellNodes.map((nodes) => nodes[7]) : [])

  const places: Triple[] = []
  const groupStart = [0]
  const addGroup = (place: Triple, count: number): number =>
    groupStart.push(places.push(...Array<Triple>(count).fill(place))) - 2
  const nodeGroups = nodePlaces.map((place, node) =>
    used.has(node) && !isFixed(...place) ? addGroup(place, carriers.has(node) ? 4 : 3) : -1,
  )
  const cellGroups = cellPlaces.map((place) => (pressure === 'own group' ? addGroup(place, 1) : -1))
  const cliques = cellNodes.map((nodes, c) => [...nodes.map((n) => nodeGroups[n]), cellGroups[c]].filter((g) => g >= 0))
  const start = new Int32Array(cliques.length + 1)
  cliques.forEach((clique, c) => (start[c + 1] = start[c] + clique.length))
  const pattern = patternFromCliques(Int32Array.from(groupStart), { start, items: Int32Array.from(cliques.flat()) })
  const matrix = createMatrix(pattern)

  const position = (node: number): number[] =>
    AXES.map((d) => ((nodePlaces[node][d] + distortion * Math.sin(12.9 * node + 78.2 * d)) * lengths[d]) / cells[d])
  const pressures: number[] = []
  let cell: Float64Array | undefined
  cellNodes.forEach((nodes, c) => {
    if (!cell || distortion > 0) cell = cellMatrix(nodes.map(position), options)
    const equations = nodes.flatMap((n) => AXES.map((d) => (nodeGroups[n] < 0 ? -1 : groupStart[nodeGroups[n]] + d)))
    if (pressure)
      pressures.push((equations[24] = pressure === 'own group' ? groupStart[cellGroups[c]] : equations[23] + 1))
    for (let r = 0; r < equations.length; r++) {
      for (let s = 0; s < equations.length && equations[r] >= 0; s++) {
        if (equations[s] >= 0) matrix.values[entryIndex(pattern, equations[r], equations[s])] += cell[25 * r + s]
      }
    }
  })
  return { matrix, places, pressures }
}
