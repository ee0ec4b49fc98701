import { emptyProject, prepare, type Project } from '../../solver'
import { cellOfFace, MAX_SIDES, nodesOfCell } from '../../solver/mesh/mesh'
import type { CellName } from '../../solver/model/schema/meshes'

/** A skewed 3 × 1 × 1 beam, with ids that are neither dense nor in order. */
export function beamMesh(cell: CellName, taper = 0) {
  const block = { type: 'block', size: [3, 1, 1], divisions: [3, 2, 2], grading: [1.5, 0.8, 1.2], cell }
  const { mesh, selections } = prepare({ ...emptyProject(), parts: [{ name: 'b', mesh: block }] } as Project)
  const nodeId = (node: number) => 5000 - 3 * node
  const elementId = (element: number) => 7 * element + 2
  const positions = Array.from(mesh.nodeIds, (_, node) => {
    const [x, y, z] = mesh.coordinates.subarray(3 * node, 3 * node + 3)
    return [x + 0.2 * z + 1, y * (1 - taper * x) + 0.1 * x + 1, z + 0.15 * y]
  })
  return {
    positions,
    nodeIds: positions.map((_, node) => nodeId(node)),
    elementIds: Array.from(mesh.elementIds, (_, element) => elementId(element)),
    cells: Array.from(mesh.elementIds, (_, element) => Array.from(nodesOfCell(mesh, element), nodeId)),
    nodesOn: (side: string) => Array.from(selections.on({ on: `b.${side}` }, 'nodes'), nodeId),
    facesOn: (side: string) =>
      Array.from(selections.on({ on: `b.${side}` }, 'faces'), (face) => [
        elementId(cellOfFace(face)),
        (face % MAX_SIDES) + 1,
      ]),
  }
}

/** The beam as model data: sets NALL, EALL, ROOT and TIP, and surfaces TOP, SIDE and END. */
export function beamDeck(type: string, cell: CellName, material: string) {
  // On tapered simplices the two programs' rules for loads would differ by their error of integration.
  const { positions, nodeIds, elementIds, cells, nodesOn, facesOn } = beamMesh(cell, cell.startsWith('hex') ? 0.08 : 0)
  const surface = (name: string, side: string) => [
    `*SURFACE, NAME=${name}`,
    ...facesOn(side).map(([id, k]) => `${id}, S${k}`),
  ]
  return [
    '*NODE, NSET=NALL',
    ...positions.map((position, node) => [nodeIds[node], ...position.map((x) => x.toFixed(12))].join(', ')),
    `*ELEMENT, TYPE=${type}, ELSET=EALL`,
    ...cells.map((nodes, k) => [elementIds[k], ...nodes].map((id, i) => (i === 16 ? `\n${id}` : id)).join(',')),
    ...['*NSET, NSET=ROOT', ...nodesOn('xMin'), '*NSET, NSET=TIP', ...nodesOn('xMax')],
    ...[...surface('TOP', 'zMax'), ...surface('SIDE', 'yMin'), ...surface('END', 'xMax')],
    `*MATERIAL, NAME=M\n${material}\n*DENSITY\n2.5`,
    '*SOLID SECTION, ELSET=EALL, MATERIAL=M',
    '*BOUNDARY\nROOT, 1, 3\n',
  ].join('\n')
}
