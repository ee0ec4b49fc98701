import { dot, radians } from '../math/vector'
import { middleOf } from '../mesh/cell-types'
import { cellOfFace, layoutOfFace, nodesOfFace, type Mesh } from '../mesh/mesh'
import { FaceEdges, normalOfFace } from '../mesh/topology'
import { SheetBuilder, type Sheet } from './sheet'

const SHARP = Math.cos(radians(40))
const CURVE_PIECES = 6

export interface OutlineEdge {
  cell: number
  /** The two ends, and the middle of a quadratic edge. */
  nodes: number[]
}

/** The edges at which the faces meet at an angle. A smooth body, which has none, gives all of its edges. */
export function outlineEdges(mesh: Mesh, faces: Int32Array): OutlineEdge[] {
  const normals = new Map(Array.from(faces, (face) => [face, normalOfFace(mesh, face)]))
  const edges = new FaceEdges(mesh, faces)
  const all = [...edges.facesByEdge]
  const sharp = all.filter(([, [a, b]]) => b === undefined || dot(normals.get(a)!, normals.get(b)!) < SHARP)
  return (sharp.length ? sharp : all).map(([edge, [face]]) => {
    const layout = layoutOfFace(mesh, face)
    const nodes = nodesOfFace(mesh, face)
    const k = edges.edgesOf(face).indexOf(edge)
    const ends = [k, (k + 1) % layout.cornerCount]
    const middle = middleOf(layout, ends)
    return { cell: cellOfFace(face), nodes: (middle < 0 ? ends : [...ends, middle]).map((a) => nodes[a]) }
  })
}

export function outlineSheet(edges: OutlineEdge[], records: Float32Array): Sheet {
  const sheet = new SheetBuilder()
  for (const { cell, nodes } of edges) {
    const pieces = nodes.length === 2 ? 1 : CURVE_PIECES
    for (let k = 0; k <= pieces; k++) {
      const t = k / pieces
      const vertex = sheet.addVertex(cell)
      const weights = [(1 - t) * (1 - 2 * t), t * (2 * t - 1), 4 * t * (1 - t)]
      nodes.forEach((node, a) => sheet.blend(vertex, weights[a], records, node))
      if (k > 0) sheet.edges.push(vertex - 1, vertex)
    }
  }
  return sheet.finish()
}
