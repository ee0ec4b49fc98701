import { cellTypeNamed } from '../../mesh/cell-types'
import { IdIndex } from '../../mesh/id-index'
import type { CellName } from '../../model/schema/meshes'

/** Solids of one type. `nodes` are those of each in turn. */
export interface CellBlock {
  type: CellName
  ids: number[]
  nodes: number[]
}

/** `side` is counted from 1. */
export interface Side {
  id: number
  side: number
  corners: number[]
}

const keyOf = (corners: number[]): string => [...new Set(corners)].sort((a, b) => a - b).join()
export const runsAlike = (a: number[], b: number[]): boolean =>
  a.length === 2 ? a[0] === b[0] : b[(b.indexOf(a[0]) + 1) % b.length] === a[1]

/** Finds the sides of solids that surface cells lie on. A facet is the corners of such a cell. */
export class Facets {
  private readonly sides: Map<string, Side[]>

  constructor(facets: number[][], blocks: CellBlock[]) {
    this.sides = new Map(facets.map((corners) => [keyOf(corners), []]))
    const onSurface = IdIndex.of(facets.flat())
    for (const { type, ids, nodes } of facets.length ? blocks : []) {
      const width = nodes.length / ids.length
      cellTypeNamed(type).faces.forEach((face, side) => {
        const places = face.nodes.slice(0, face.layout.cornerCount)
        ids.forEach((id, cell) => {
          for (const place of places) if (!onSurface.has(nodes[cell * width + place])) return
          const corners = [...new Set(places.map((place) => nodes[cell * width + place]))]
          this.sides.get(keyOf(corners))?.push({ id, side: side + 1, corners })
        })
      })
    }
  }

  /** None, one or two. Between two solids, the first is the side whose normal is that of the facet. */
  sidesOf(facet: number[]): Side[] {
    const rank = ({ corners }: Side): number => (runsAlike(facet, corners) ? 0 : 1)
    return this.sides.get(keyOf(facet))!.toSorted((a, b) => rank(a) - rank(b))
  }
}
