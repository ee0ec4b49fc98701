import { FACE_LAYOUTS } from '../../../solver/mesh/cell-types'
import { extentOf, isPlane, layoutOfFace, nodesOfFace, type Mesh } from '../../../solver/mesh/mesh'
import { normalOfFace } from '../../../solver/mesh/topology'
import { facePattern, type FacePattern } from './face-pattern'

/** Faces as the window draws them. No two faces share a vertex, so a value can jump between elements. */
export interface SurfaceGeometry {
  positions: Float32Array
  /** Three vertices each. */
  triangles: Uint32Array
  /** Two vertices each, along the borders of the faces. */
  edges: Uint32Array
  /** The mesh's face that each vertex lies on. */
  vertexFaces: Int32Array
}

/** Half the width of the ribbon that shows an edge of a 2D model, as a share of the model's size. */
const RIBBON = 0.005

/** Curves need fewer pieces where the faces are many, and so small on the screen. */
export function curvedDivisions(faceCount: number): number {
  return faceCount < 1000 ? 8 : faceCount < 10_000 ? 4 : 2
}

/** Some faces of a mesh, cut into triangles that follow quadratic cells, and the means to carry fields onto them. */
export class Surface {
  private readonly pieces: { face: number; nodes: number[]; pattern: FacePattern; first: number }[]
  readonly vertexFaces: Int32Array

  constructor(
    private readonly mesh: Mesh,
    faces: Int32Array,
  ) {
    const divisions = curvedDivisions(faces.length)
    const patterns = new Map(
      FACE_LAYOUTS.map((layout) => [layout.name, facePattern(layout, layout.order === 2 ? divisions : 1)]),
    )
    let count = 0
    this.pieces = Array.from(faces, (face) => {
      const pattern = patterns.get(layoutOfFace(mesh, face).name)!
      const first = count
      count += pattern.weights.length
      return { face, nodes: nodesOfFace(mesh, face), pattern, first }
    })
    this.vertexFaces = new Int32Array(count)
    for (const { face, first, pattern } of this.pieces)
      this.vertexFaces.fill(face, first, first + pattern.weights.length)
  }

  geometry(): SurfaceGeometry {
    return {
      positions: this.widened(this.fromPoints(this.mesh.coordinates, 3)),
      triangles: this.connect('triangles'),
      edges: this.connect('edges'),
      vertexFaces: this.vertexFaces,
    }
  }

  /** Interpolates a field with `width` values per node. */
  fromPoints(values: ArrayLike<number>, width: number = 1): Float32Array {
    const sampled = new Float32Array(this.vertexFaces.length * width)
    const sums = new Float64Array(width)
    let next = 0
    for (const { nodes, pattern } of this.pieces) {
      for (const weights of pattern.weights) {
        for (let a = 0; a < nodes.length; a++) {
          // On a linear face, all but one are zero.
          if (Math.abs(weights[a]) < 1e-12) continue
          for (let k = 0; k < width; k++) sums[k] += weights[a] * values[nodes[a] * width + k]
        }
        for (let k = 0; k < width; k++) {
          sampled[next++] = sums[k]
          sums[k] = 0
        }
      }
    }
    return sampled
  }

  connect(kind: 'triangles' | 'edges'): Uint32Array {
    const vertices = new Uint32Array(this.pieces.reduce((sum, { pattern }) => sum + pattern[kind].length, 0))
    let next = 0
    for (const { pattern, first } of this.pieces) for (const vertex of pattern[kind]) vertices[next++] = first + vertex
    return vertices
  }

  private widened(positions: Float32Array): Float32Array {
    const { mesh } = this
    if (!isPlane(mesh)) return positions
    const width = RIBBON * extentOf(mesh)
    for (const { face, pattern, first } of this.pieces) {
      if (layoutOfFace(mesh, face).dimension !== 1) continue
      const normal = normalOfFace(mesh, face)
      for (let k = 0; k < pattern.weights.length; k++)
        for (let i = 0; i < 2; i++) positions[3 * (first + k) + i] += (k % 2 ? -width : width) * normal[i]
    }
    return positions
  }
}
