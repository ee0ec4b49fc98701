import { nodesOfCell, sortedSet, typeOfCell } from '../../mesh/mesh'
import { INTERNAL_DISPLACEMENTS } from '../bricks/face-normal-brick'
import { ENHANCED_STRAINS } from '../bricks/fibre-rotation-brick'
import { shellUnknowns } from '../bricks/shell-strains'
import type { DirectedFunctions } from '../space/directed-functions'
import type { Space } from '../space/space'
import { displacementUnknowns, ROTATION, type Unknowns } from '../unknowns'
import type { SolidData } from './solid-data'
import type { SolidRequest } from './solid-spec'

/** Appends a field's unknowns to those of a block with these nodes. */
type Field = (block: number, nodes: Int32Array, list: number[]) => void

/** What the blocks of a solid have after their displacements and potentials. */
export interface OwnUnknowns {
  readonly fields: Field[]
  readonly internalCount: number
  readonly data?: Partial<SolidData>
}

/** Cells of one key have a field in common where they meet. */
export interface Sharing {
  readonly dilation: number
  readonly pressure: number
}

const run =
  (start: number, width: number): Field =>
  (block, _, list) => {
    for (let l = 0; l < width; l++) list.push(start + width * block + l)
  }

/** The unknowns that an element condenses, other than mixed fields: the name and the count of each kind. */
function modesOf({ formulation: { special }, material }: SolidRequest): [string, number][] {
  switch (special?.kind) {
    case 'incompatible-modes':
      return [['incompatible mode', special.modeCount]]
    case 'face-normal':
      return [['internal displacement', INTERNAL_DISPLACEMENTS]]
    case 'fibre-rotation':
      return special.isEnhanced ? [['incompatible mode', ENHANCED_STRAINS]] : []
    case 'solid-shell':
      return shellUnknowns(material.law.electric !== undefined)
    default:
      return []
  }
}

/** Numbers what the elements of a model have beside displacements and potentials. */
export class OwnNumbering {
  private readonly atCorners = new Map<string, Map<number, number>>()

  /** `continuous` are all the cells with fields at their corners. */
  constructor(
    private readonly space: Space,
    private readonly unknowns: Unknowns,
    private readonly directed: DirectedFunctions,
    private readonly continuous: { cells: number[]; sharing: Sharing }[],
  ) {}

  of(request: SolidRequest, sharing: Sharing): OwnUnknowns {
    const { cells, formulation } = request
    if (formulation.mixed) return this.mixedFields(request, sharing)
    if (formulation.rotations) {
      const { start } = this.unknowns.nodal(ROTATION, 3, 1e-6)
      const field: Field = (_, nodes, list) => list.push(...displacementUnknowns(nodes).map((k) => start + k))
      return { fields: [field], internalCount: 0 }
    }
    const modes = this.internal(modesOf(request), cells)
    if (!formulation.directed) return modes
    const field: Field = (block, _, list) => list.push(...this.directed.unknownsOf('elements', cells[block]))
    return { ...modes, fields: [field, ...modes.fields], data: this.directed.dataOf(cells) }
  }

  private internal(kinds: [string, number][], cells: number[]): OwnUnknowns {
    return {
      fields: kinds.map(([name, width]) => run(this.unknowns.internal(name, width * cells.length).start, width)),
      internalCount: kinds.reduce((sum, [, width]) => sum + width, 0),
    }
  }

  private mixedFields({ cells, formulation, material: { law, moduli } }: SolidRequest, sharing: Sharing): OwnUnknowns {
    const { space, unknowns } = this
    const mixed = formulation.mixed!
    const negligible = { dilation: 1e-6, pressure: 1e-6 * moduli.shear }
    if (mixed.basis === 'corners') {
      const { cornerCount } = typeOfCell(space.mesh, cells[0])
      const names = law.isIncompressible ? (['pressure'] as const) : (['dilation', 'pressure'] as const)
      const fields = names.map((name): Field => {
        const numbers = this.cornerField(name, sharing[name], negligible[name])
        return (_, nodes, list) => nodes.subarray(0, cornerCount).forEach((node) => list.push(numbers.get(node)!))
      })
      return { fields, internalCount: 0 }
    }
    const width = mixed.basis.length
    if (!law.isIncompressible)
      return this.internal(
        [
          ['dilation', width],
          ['pressure', width],
        ],
        cells,
      )
    // They have no diagonal to be condensed with. At the node with the fewest neighbours, they are eliminated early.
    const hosts = cells.flatMap((cell) => new Array(width).fill(space.functionsOf('elements', cell).nodes.at(-1)))
    return { fields: [run(unknowns.at('nodal pressure', hosts, negligible.pressure).start, width)], internalCount: 0 }
  }

  private cornerField(name: keyof Sharing, key: number, negligible: number): Map<number, number> {
    const known = this.atCorners.get(name + key)
    if (known) return known
    const { mesh } = this.space
    const cells = this.continuous.flatMap(({ cells, sharing }) => (sharing[name] === key ? cells : []))
    const corners = cells.flatMap((cell) => [
      ...nodesOfCell(mesh, cell).subarray(0, typeOfCell(mesh, cell).cornerCount),
    ])
    const nodes = [...sortedSet(corners)]
    const { start } = this.unknowns.at(`nodal ${name}`, nodes, negligible)
    const numbers = new Map(nodes.map((node, k) => [node, start + k]))
    this.atCorners.set(name + key, numbers)
    return numbers
  }
}
