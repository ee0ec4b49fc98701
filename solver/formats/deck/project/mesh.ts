import { cellTypeNamed } from '../../../mesh/cell-types'
import { IdIndex } from '../../../mesh/id-index'
import { faceOf, groupBy } from '../../../mesh/mesh'
import { Facets, type CellBlock } from '../../meshes/facets'
import { listOf } from '../../number-list'
import type { Deck, Marker } from '../deck'
import { PART, type ProjectBuilder } from './builder'

function blocksOf({ deck, nodeIds, elementIds }: ProjectBuilder, solids: number[]): CellBlock[] {
  const { values } = deck.elementNodes
  return [...groupBy(solids, (element) => deck.elements[element].type!.cell)].map(([type, elements]) => {
    const width = cellTypeNamed(type).nodes.length
    const nodeAt = (k: number): number => values[deck.elements[elements[Math.floor(k / width)]].first + (k % width)]
    return {
      type,
      ids: listOf(elements.length, (k) => elementIds[elements[k]]),
      nodes: listOf(width * elements.length, (k) => nodeIds[nodeAt(k)]),
    }
  })
}

const marksFace = ({ isPlane }: Deck, { cornerCount }: Marker): boolean => isPlane === (cornerCount === 2)

/** A deck's line of three nodes lists its middle second. meshio lists it last, under the name of a beam. */
function cornersOf(deck: Deck, element: number, { name, cornerCount }: Marker): number[] {
  const nodes = deck.nodesOf(element)
  return name === 'T3D3' ? [nodes[0], nodes[2]] : nodes.slice(0, cornerCount)
}

/** For each surface cell that lies on a solid, that face; likewise for lines on plane cells. */
function facesUnder({ deck, nodeIds, elementIds }: ProjectBuilder, blocks: CellBlock[]): Map<number, number> {
  const corners = new Map<number, number[]>()
  deck.elements.forEach(({ marker }, element) => {
    if (marker && marksFace(deck, marker))
      corners.set(
        element,
        cornersOf(deck, element, marker).map((node) => nodeIds[node]),
      )
  })
  const faces = new Map<number, number>()
  if (corners.size === 0) return faces
  const [facets, places] = [new Facets([...corners.values()], blocks), IdIndex.of(elementIds)]
  for (const [element, facet] of corners) {
    const [found] = facets.sidesOf(facet)
    if (found) faces.set(element, faceOf(places.get(found.id)!, found.side - 1))
    else if (blocks.length)
      deck.notes.warn(
        deck.elements[element].marker!.origin,
        deck.isPlane
          ? 'lines that are no edges of elements are left out'
          : 'surface cells that are no faces of solids are left out',
      )
  }
  return faces
}

/** The part, and a selection for each set. Surface cells stand for the faces under them, and line cells for their nodes. */
export function addMesh(builder: ProjectBuilder, solids: number[]): void {
  const { deck, nodeIds } = builder
  const cells = blocksOf(builder, solids)
  builder.add('parts', { name: PART, mesh: { type: 'explicit', nodeIds, coordinates: deck.coordinates, cells } })
  if (solids.length === 0) deck.refuseMarkers(deck.elements.keys())
  const faces = facesUnder(builder, cells)

  for (const scope of deck.scopes) {
    for (const kind of ['face', 'node', 'element'] as const) {
      for (const { name, members, isInternal } of scope.sets[kind].values()) {
        if (isInternal) continue
        const select = (as: typeof kind, own: number[]): unknown => own.length && builder.select(as, own, name, true)
        if (kind !== 'element' || solids.length === deck.elements.length) {
          select(kind, members)
          continue
        }
        const markers = solids.length ? members.filter((element) => deck.elements[element].marker) : []
        const lines = markers.filter((element) => !marksFace(deck, deck.elements[element].marker!))
        select(
          'element',
          members.filter((element) => deck.elements[element].type),
        )
        select(
          'face',
          markers.flatMap((element) => faces.get(element) ?? []),
        )
        select(
          'node',
          lines.flatMap((element) => deck.nodesOf(element)),
        )
      }
    }
  }
}
