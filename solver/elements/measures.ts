import { determinant } from '../math/tensor'
import { CELL_TYPES, type Layout } from '../mesh/cell-types'
import { layoutOfFace, nodesOfCell, nodesOfFace, type Mesh } from '../mesh/mesh'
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

/** The volume of each cell, and the cells whose map turns inside out or flat at an integration point. */
export function measureCells(mesh: Mesh): { volumes: Float64Array; inverted: number[] } {
  const volumes = new Float64Array(mesh.elementIds.length)
  const inverted: number[] = []
  for (let cell = 0; cell < volumes.length; cell++) {
    gatherPositions(mesh, nodesOfCell(mesh, cell), positions)
    let isSound = true
    for (const { slopes, weight } of productPoints(CELL_TYPES[mesh.cellTypes[cell]])) {
      gradientOf(positions, slopes, jacobian)
      const det = determinant(jacobian)
      volumes[cell] += weight * det
      isSound &&= det > 1e-12 * edgeProduct(jacobian)
    }
    if (!isSound) inverted.push(cell)
  }
  return { volumes, inverted }
}

function edgeProduct(j: Float64Array): number {
  const squared = (k: number): number => j[k] * j[k] + j[k + 3] * j[k + 3] + j[k + 6] * j[k + 6]
  return Math.sqrt(squared(0) * squared(1) * squared(2))
}

export function areaOfFace(mesh: Mesh, face: number): number {
  gatherPositions(mesh, nodesOfFace(mesh, face), positions)
  return productPoints(layoutOfFace(mesh, face)).reduce((area, { slopes, weight }) => {
    gradientOf(positions, slopes, jacobian)
    return area + weight * areaVector(jacobian, normal)
  }, 0)
}
