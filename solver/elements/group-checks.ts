// What only shows when an element meets its cells.
import { flagsOf, idsOf, nodesOfCell, type Mesh } from '../mesh/mesh'
import { listSome, Refusal } from '../problems'
import type { ElementGroup } from './sections'
import type { Formulation } from './solid/solid-data'
import { isHierarchical } from './space/basis'

function refuseCells(mesh: Mesh, cells: number[], trouble: string, field: string): void {
  if (cells.length === 0) return
  const elements = idsOf(mesh.elementIds, cells)
  throw new Refusal(`elements ${listSome(elements)} ${trouble}`, { path: [field], elements })
}

/** Those that share a node, from the `first` on, with the other groups. */
function touching(mesh: Mesh, cells: number[], others: readonly ElementGroup[], first = 0): number[] {
  const isUsed = flagsOf(
    others.flatMap((group) => group.cells.flatMap((cell) => [...nodesOfCell(mesh, cell)])),
    mesh.nodeIds.length,
  )
  return cells.filter((cell) => nodesOfCell(mesh, cell).some((node, a) => a >= first && isUsed[node]))
}

function checkJoints(
  mesh: Mesh,
  cells: number[],
  { directed, rotations }: Formulation,
  all: readonly ElementGroup[],
): void {
  const refuseBeside = (differs: (other: Formulation) => boolean, trouble: string): void =>
    refuseCells(
      mesh,
      touching(
        mesh,
        cells,
        all.filter(({ formulation }) => differs(formulation)),
      ),
      trouble,
      'formulation',
    )
  if (directed === 'fibre-rotation')
    refuseBeside(
      (other) => other.directed !== directed,
      'meet elements without fibre rotations, and would part from them between the nodes; use one formulation for both',
    )
  if (rotations)
    refuseBeside(
      (other) => (other.rotations ?? rotations) !== rotations,
      'meet elements whose rotations are of the other form; use one formulation for both',
    )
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
  checkJoints(mesh, cells, formulation, all)
  if (!isHierarchical(formulation.enrichment)) return
  const isCollapsed = (cell: number): boolean => new Set(nodesOfCell(mesh, cell).subarray(0, 8)).size < 8
  refuseCells(
    mesh,
    cells.filter(isCollapsed),
    'repeat a node, which hierarchical elements cannot; use three-field',
    'formulation',
  )
  refuseCells(
    mesh,
    touching(
      mesh,
      cells,
      all.filter((group) => !isHierarchical(group.formulation.enrichment)),
      8,
    ),
    'meet quadratic elements of another formulation; make those hierarchical too, or use hex8 cells',
    'formulation',
  )
}
