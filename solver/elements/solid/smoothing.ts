// Lee, Natarajan, Hale, Taylor, Yee and Bordas (2021), §2 and §4.1. A tetrahedron is cut into a piece at each of its
// faces, edges or corners. The pieces at one of these make a domain, whose deformation is their mean (eq. 8 and 10).
import type { PackedLists } from '../../linear/sparse-matrix'
import { invert } from '../../math/tensor'
import { add, scale, vectorAt, ZERO, type Vector } from '../../math/vector'
import { cellTypeNamed, edgesOf } from '../../mesh/cell-types'
import { centreOf, groupBy, nodesOfCell } from '../../mesh/mesh'
import { shareFloat64, shareInt32 } from '../../parallel/shared-arrays'
import { gatherPositions, gradientOf, mapSlopes } from '../geometry'
import { quadratureRule } from '../quadrature'
import { shapeFunctionsOf } from '../shape-functions'
import type { Space } from '../space/space'
import type { SmoothedOver } from './solid-data'
import type { SolidRequest } from './solid-spec'

const TETRAHEDRON = cellTypeNamed('tet4')
const FACES = TETRAHEDRON.faces.map(({ nodes }) => nodes)
const PIECES: Record<SmoothedOver, number[][]> = {
  cell: FACES,
  face: FACES,
  edge: edgesOf('tetrahedron'),
  node: TETRAHEDRON.parents,
}

/**
 * Over the piece at `count` corners, the mean gradient of the bubble 256 L₁L₂L₃L₄ is this times the sum of their ∇L.
 * The piece is where their coordinates are the largest, so it is made of copies of the simplex L₁ ≥ L₂ ≥ L₃ ≥ L₄.
 */
function bubbleSlope(count: number): number {
  return quadratureRule(TETRAHEDRON, [3, 3, 3]).reduce((sum, { natural, weight }) => {
    const shares = shapeFunctionsOf(TETRAHEDRON).valuesAt(natural)
    const L = [0, 1, 2, 3].map((i) => shares.reduce((own, share, k) => own + (k >= i ? share / (k + 1) : 0), 0))
    const bubble = L.reduce((a, b) => a * b, 256)
    return sum + 6 * weight * L.reduce((slope, own, i) => slope + bubble / own / (i < count ? count : count - 4), 0)
  }, 0)
}

interface Piece {
  cell: number
  corners: number[]
}

interface SmoothingDomain {
  pieces: Piece[]
  volumes: number[]
  /** Nodes ascending, which puts the bubbles last. */
  gradients: [node: number, gradient: Vector][]
  means: number[]
  place: number[]
}

function domainOf(space: Space, pieces: Piece[], share: number, slope: number): SmoothingDomain {
  const { mesh } = space
  const [positions, own] = [new Float64Array(12), new Float64Array(12)]
  const [jacobian, inverse] = [new Float64Array(9), new Float64Array(9)]
  const slopes = shapeFunctionsOf(TETRAHEDRON).slopesAt(ZERO)
  const sums = new Map<number, Vector>()
  const around = new Map<number, number>()
  let centre = ZERO
  const volumes = pieces.map(({ cell, corners }) => {
    const { nodes } = space.functionsOf('elements', cell)
    gatherPositions(mesh, nodesOfCell(mesh, cell), positions)
    gradientOf(positions, slopes, jacobian)
    const volume = (share * invert(jacobian, inverse)) / 6
    mapSlopes(slopes, inverse, own)
    const bubble = scale(corners.map((corner) => vectorAt(own, corner)).reduce(add), slope)
    nodes.forEach((node, a) =>
      sums.set(node, add(sums.get(node) ?? ZERO, scale(a < 4 ? vectorAt(own, a) : bubble, volume))),
    )
    for (const node of nodes.slice(0, 4)) around.set(node, (around.get(node) ?? 0) + volume / 4)
    centre = add(centre, scale(centreOf(mesh, nodes.slice(0, 4)), volume))
    return volume
  })
  const reciprocal = 1 / volumes.reduce((a, b) => a + b)
  return {
    pieces,
    volumes,
    gradients: [...sums].sort(([a], [b]) => a - b).map(([node, sum]) => [node, scale(sum, reciprocal)]),
    means: [...around].sort(([a], [b]) => a - b).map(([, volume]) => volume * reciprocal),
    place: [...scale(centre, reciprocal), ...jacobian],
  }
}

/** The smoothing domains of some tetrahedra, in groups of equally many nodes. They stop where these cells do. */
export function smoothingDomains(
  space: Space,
  cells: number[],
  over: SmoothedOver,
): Pick<SolidRequest, 'cells' | 'smoothed'>[] {
  const { mesh } = space
  const pieces = cells.flatMap((cell) => PIECES[over].map((corners) => ({ cell, corners })))
  const joined = groupBy(pieces, ({ cell, corners }) => {
    const nodes = corners.map((corner) => mesh.cellNodes[mesh.cellStart[cell] + corner]).sort()
    return over === 'cell' ? `${cell} ${nodes}` : nodes.join()
  })
  const slope = bubbleSlope(PIECES[over][0].length)
  const domains = [...joined.values()].map((own) => domainOf(space, own, 1 / PIECES[over].length, slope))
  const nodeCountOf = ({ gradients }: SmoothingDomain): number =>
    gradients.filter(([node]) => node < mesh.nodeIds.length).length
  return [...groupBy(domains, (domain) => `${nodeCountOf(domain)} ${domain.gradients.length}`).values()].map(
    (group) => {
      const all = group.flatMap(({ pieces }) => pieces)
      let end = 0
      const lists: PackedLists = {
        start: shareInt32([0, ...group.map(({ pieces }) => (end += pieces.length))]),
        items: shareInt32(all.map(({ cell }) => cell)),
      }
      return {
        cells: group.map(({ pieces }) => pieces.at(-1)!.cell),
        smoothed: {
          domain: {
            basis: { layout: 'tet4' },
            gaussPoints: [1, 1, 1],
            isBoundary: false,
            nodes: shareInt32(group.flatMap(({ gradients }) => gradients.map(([node]) => node))),
            places: shareFloat64(group.flatMap(({ place }) => place)),
          },
          smoothing: {
            nodeCount: nodeCountOf(group[0]),
            gradients: shareFloat64(group.flatMap(({ gradients }) => gradients.flatMap(([, gradient]) => gradient))),
            means: shareFloat64(group.flatMap(({ means }) => means)),
            cells: lists,
            corners: shareInt32(all.map(({ corners }) => corners.reduce((bits, corner) => bits | (1 << corner), 0))),
            volumes: shareFloat64(group.flatMap(({ volumes }) => volumes)),
          },
        },
      }
    },
  )
}
