import { vectorAt } from '../../math/vector'
import { IdIndex } from '../../mesh/id-index'
import { layoutOfFace, nodesOfFace, type Mesh } from '../../mesh/mesh'
import { skinFaces } from '../../mesh/topology'
import { formatStl } from './stl'

/** Each face as triangles on its own nodes, so that neighbours meet exactly. */
const TRIANGLES: Record<string, string> = {
  tri3: '012',
  tri6: '035 143 254 345',
  quad4: '012 023',
  quad6: '045 053 412 425',
  quad8: '047 154 265 376 456 467',
  quad9: '047 154 265 376 458 568 678 748',
}

/** The outer faces, with their nodes at these positions. */
export function surfaceStl(mesh: Mesh, positions: ArrayLike<number>): Uint8Array {
  // Results repeat the nodes between materials, where there is no surface.
  const index = IdIndex.of(mesh.nodeIds)
  const joined = { ...mesh, cellNodes: mesh.cellNodes.map((node) => index.get(mesh.nodeIds[node])!) }
  const corners: number[] = []
  for (const face of skinFaces(joined)) {
    const nodes = nodesOfFace(joined, face)
    for (const place of TRIANGLES[layoutOfFace(mesh, face).name].replaceAll(' ', ''))
      corners.push(...vectorAt(positions, nodes[Number(place)]))
  }
  return formatStl(corners)
}
