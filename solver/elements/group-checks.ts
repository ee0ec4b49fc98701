// What only shows when an element meets its cells.
import { flagsOf, idsOf, nodesOfCell, type Mesh } from '../mesh/mesh'
import { listSome, Refusal } from '../problems'
import type { ElementGroup } from './sections'
import { isHierarchical } from './space/basis'

function refuseCells(mesh: Mesh, cells: number[], trouble: string, field: string): void {
  if (cells.length === 0) return
  const elements = idsOf(mesh.elementIds, cells)
  throw new Refusal(`elements ${listSome(elements)} ${trouble}`, { path: [field], elements })
}

export function checkGroup(mesh: Mesh, { cells, type, formulation }: ElementGroup, all: readonly ElementGroup[]): void {
  const isRing = ({ depth }: typeof formulation): boolean => depth === 'revolved'
  if (type.dimension === 2 && isRing(formulation) !== isRing(all[0].formulation))
    throw new Refusal(`either all sections are axisymmetric or none, but "${all[0].section.name}" differs`, {
      path: ['plane'],
    })
  if (isRing(formulation)) {
    const reach = mesh.coordinates.reduce((most, x) => Math.max(most, Math.abs(x)), 0)
    const crosses = (cell: number): boolean =>
      nodesOfCell(mesh, cell).some((n) => mesh.coordinates[3 * n] < -1e-9 * reach)
    refuseCells(mesh, cells.filter(crosses), 'reach x < 0, but x is the radius of an axisymmetric body', 'plane')
  }
  if (!isHierarchical(formulation.enrichment)) return
  const isCollapsed = (cell: number): boolean => new Set(nodesOfCell(mesh, cell).subarray(0, 8)).size < 8
  refuseCells(
    mesh,
    cells.filter(isCollapsed),
    'repeat a node, which hierarchical elements cannot; use three-field',
    'formulation',
  )
  const others = all.filter((group) => !isHierarchical(group.formulation.enrichment))
  const isUsed = flagsOf(
    others.flatMap((group) => group.cells.flatMap((cell) => [...nodesOfCell(mesh, cell)])),
    mesh.nodeIds.length,
  )
  refuseCells(
    mesh,
    cells.filter((cell) => nodesOfCell(mesh, cell).some((node, a) => a >= 8 && isUsed[node])),
    'meet quadratic elements of another formulation; make those hierarchical too, or use hex8 cells',
    'formulation',
  )
}
