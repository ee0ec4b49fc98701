import type { Plan } from '../../analysis/prepare'
import type { Formulation } from '../../elements/solid/solid-data'
import { isHierarchical } from '../../elements/space/basis'
import { vectorAt } from '../../math/vector'
import type { CellType } from '../../mesh/cell-types'
import { cellOfFace, groupBy, idsOf, MAX_SIDES, nodesOfCell, typeOfCell, type Selection } from '../../mesh/mesh'
import { InputError } from '../../problems'
import type { DeckText } from './deck-text'

function familyOf({ dimension }: CellType, solid: Formulation | undefined): string {
  if (dimension === 3) return 'C3D'
  return solid?.depth === 'revolved' ? 'CAX' : solid?.special?.kind === 'plane-stress' ? 'CPS' : 'CPE'
}

function elementName(type: CellType, solid: Formulation | undefined, deck: DeckText): string {
  const { name, nodes, dimension } = type
  const [plain, place] = [familyOf(type, solid) + nodes.length, `${name} elements`]
  const isCalculix = deck.dialect === 'calculix'
  if (type.isThin)
    throw InputError.at(
      place,
      `${deck.program} has no brick of ${nodes.length} nodes; make them quadratic with an "order" operation`,
    )
  if (name === 'hex27' && isCalculix) deck.omit(place, 'CalculiX has no brick of 27 nodes')
  if (name === 'quad9') deck.omit(place, `${deck.program} has no quadrilateral of 9 nodes; use quad8`)
  if (!solid) return plain
  const kind = solid.special?.kind
  if (kind === 'membrane') deck.omit(place, 'membranes are written as plain solids, which resist bending')
  const isOnePoint = kind === 'reduced' || kind === 'equivalent'
  if (kind && ['face-normal', 'fibre-rotation', 'rotation', 'solid-shell'].includes(kind))
    deck.approximate(place, `${deck.program} lacks this brick, so they are written with incompatible modes`)
  if (isOnePoint) deck.approximate(place, `${deck.program} has its own hourglass control`)
  const isMixed = solid.mixed !== undefined
  const hybrid = isMixed && !isCalculix ? 'H' : ''
  if (name === 'hex8' && kind && kind !== 'membrane') return plain + (isOnePoint ? 'R' : 'I') + hybrid
  if (isOnePoint) return `${plain}R`
  if (kind === 'incompatible-modes' && !isCalculix) return `${plain}I`
  if (kind === 'incompatible-modes') deck.approximate(place, 'CalculiX has no quadrilateral with incompatible modes')
  if (kind === 'plane-stress' && isCalculix)
    deck.approximate(place, 'CalculiX makes them a layer of solids, which is in plane stress only if it is thin')
  if (isHierarchical(solid.enrichment)) deck.omit(place, `${deck.program} has no hierarchical elements`)
  else if (solid.enrichment || kind === 'smoothed')
    deck.approximate(place, 'they lose their bubbles, cubic terms and smoothing')
  if (isMixed && isCalculix) deck.approximate(place, 'CalculiX has no mixed elements, and its plain ones may lock')
  if (!isMixed && !isCalculix && (name === 'hex8' || (name === 'quad4' && !kind)))
    deck.approximate(place, 'Abaqus averages the dilatation over each')
  if (name === 'wedge6' && isCalculix && solid.gaussPoints.join() !== '1,1,2')
    deck.approximate(place, 'CalculiX integrates them at two points')
  const isReduced =
    (name === 'hex20' || name === 'quad8') && solid.gaussPoints.slice(0, dimension).every((count) => count === 2)
  return plain + (isReduced ? 'R' : '') + hybrid
}

/** C3D27 has its centre first, and then the centres of its sides in their order. */
function nodeOrder({ name, nodes, faces }: CellType): number[] {
  const order = [...nodes.keys()]
  if (name !== 'hex27') return order
  const sides = faces.map((face) => Math.max(...face.nodes))
  return [...order.slice(0, 20), ...order.slice(20).filter((node) => !sides.includes(node)), ...sides]
}

export function writeMesh(deck: DeckText, plan?: Plan): void {
  const { mesh } = deck
  deck.line('*NODE, NSET=NALL')
  mesh.nodeIds.forEach((id, node) => deck.line(id, ...vectorAt(mesh.coordinates, node)))
  const groups = plan
    ? plan.groups.map(({ cells, formulation }) => ({ cells, solid: formulation }))
    : [...groupBy(mesh.elementIds.keys(), (cell) => mesh.cellTypes[cell]).values()].map((cells) => ({
        cells,
        solid: undefined,
      }))
  for (const { cells, solid } of groups) {
    const type = typeOfCell(mesh, cells[0])
    const order = nodeOrder(type)
    deck.line(`*ELEMENT, TYPE=${elementName(type, solid, deck)}, ELSET=EALL`)
    for (const cell of cells) {
      const nodes = nodesOfCell(mesh, cell)
      deck.wrapped([mesh.elementIds[cell], ...order.map((local) => mesh.nodeIds[nodes[local]])], 16, ',')
    }
  }
}

/** As a set or a surface. Returns its name in the deck. */
export function writeSelection(deck: DeckText, wanted: string, { entity, members }: Selection): string {
  const { mesh } = deck
  const name = deck.name(wanted)
  if (entity === 'faces') {
    deck.line(`*SURFACE, NAME=${name}, TYPE=ELEMENT`)
    for (const face of members) deck.line(mesh.elementIds[cellOfFace(face)], `S${(face % MAX_SIDES) + 1}`)
  } else {
    deck.line(entity === 'nodes' ? `*NSET, NSET=${name}` : `*ELSET, ELSET=${name}`)
    deck.wrapped(idsOf(entity === 'nodes' ? mesh.nodeIds : mesh.elementIds, members), 10)
  }
  return name
}
