import { nodesOfCell, sortedSet, typeOfCell } from '../../mesh/mesh'
import type { Space } from '../space/space'
import type { Unknowns } from '../unknowns'
import type { SolidRequest } from './solid-spec'

/** Appends a field's unknowns to those of a block with these nodes. */
type Field = (block: number, nodes: Int32Array, list: number[]) => void

/** What the blocks of a solid have after their displacements and potentials. */
export interface OwnUnknowns {
  readonly fields: Field[]
  readonly internalCount: number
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

/** Numbers the dilations, pressures and incompatible modes of a model. */
export class OwnNumbering {
  private readonly atCorners = new Map<string, Map<number, number>>()

  /** `continuous` are all the cells with fields at their corners. */
  constructor(
    private readonly space: Space,
    private readonly unknowns: Unknowns,
    private readonly continuous: { cells: number[]; sharing: Sharing }[],
  ) {}

  of(
    { cells, formulation: { special, mixed }, material: { law, moduli } }: SolidRequest,
    sharing: Sharing,
  ): OwnUnknowns {
    const { space, unknowns } = this
    const internal = (names: string[], width: number): OwnUnknowns => ({
      fields: names.map((name) => run(unknowns.internal(name, width * cells.length).start, width)),
      internalCount: names.length * width,
    })
    if (special?.kind === 'incompatible-modes') return internal(['incompatible mode'], special.modeCount)
    if (!mixed) return internal([], 0)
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
    if (!law.isIncompressible) return internal(['dilation', 'pressure'], width)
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
