import { CELL_TYPES, type Layout } from '../mesh/cell-types'
import { layoutOfFace, nodesOfFace, type Mesh } from '../mesh/mesh'
import { areaVector, gatherPositions, gradientOf } from './geometry'
import { productRule } from './quadrature'
import { tabulate, type ShapePoint } from './shape-functions'

const positions = new Float64Array(81)
const jacobian = new Float64Array(9)
const normal = new Float64Array(3)
const tables = new Map<Layout, ShapePoint[]>()

export function productPoints(layout: Layout): ShapePoint[] {
  if (!tables.has(layout)) tables.set(layout, tabulate(layout, productRule(layout)))
  return tables.get(layout)!
}

/** The volume of each cell, or the area of a plane one, and the cells whose map turns inside out or flat at an integration point. */
export function measureCells(mesh: Mesh): { volumes: Float64Array; inverted: number[] } {
  const volumes = new Float64Array(mesh.elementIds.length)
  const inverted: number[] = []
  const { coordinates, cellTypes, cellStart, cellNodes } = mesh
  let points: ShapePoint[] = []
  for (let cell = 0; cell < volumes.length; cell++) {
    if (cell === 0 || cellTypes[cell] !== cellTypes[cell - 1]) points = productPoints(CELL_TYPES[cellTypes[cell]])
    for (let k = cellStart[cell], at = 0; k < cellStart[cell + 1]; k++)
      for (let i = 0; i < 3; i++) positions[at++] = coordinates[3 * cellNodes[k] + i]
    if (!addVolume(points, CELL_TYPES[cellTypes[cell]].dimension === 2, volumes, cell)) inverted.push(cell)
  }
  return { volumes, inverted }
}

/** Returns whether the cell is sound. The Jacobian stays in locals, since this runs at every point of a mesh. */
function addVolume(points: ShapePoint[], isPlane: boolean, volumes: Float64Array, cell: number): boolean {
  let isSound = true
  for (const { slopes, weight } of points) {
    // prettier-ignore
    let ax = 0, ay = 0, az = 0, bx = 0, by = 0, bz = 0, cx = 0, cy = 0, cz = +isPlane
    for (let k = 0; k < slopes.length; k += 3) {
      // prettier-ignore
      const x = positions[k], y = positions[k + 1], z = positions[k + 2], a = slopes[k], b = slopes[k + 1], c = slopes[k + 2]
      ax += a * x
      ay += a * y
      az += a * z
      bx += b * x
      by += b * y
      bz += b * z
      cx += c * x
      cy += c * y
      cz += c * z
    }
    const det = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
    const edges = (ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz) * (cx * cx + cy * cy + cz * cz)
    volumes[cell] += weight * det
    isSound &&= det > 1e-12 * Math.sqrt(edges)
  }
  return isSound
}

/** Of the edge of a plane cell, the length. */
export function areaOfFace(mesh: Mesh, face: number): number {
  const layout = layoutOfFace(mesh, face)
  gatherPositions(mesh, nodesOfFace(mesh, face), positions)
  return productPoints(layout).reduce((area, { slopes, weight }) => {
    gradientOf(positions, slopes, jacobian)
    if (layout.dimension === 1) jacobian[7] = 1
    return area + weight * areaVector(jacobian, normal)
  }, 0)
}
