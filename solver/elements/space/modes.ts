import { nodesOfCell, type Mesh } from '../../mesh/mesh'
import { cellsOfNodes } from '../../mesh/topology'
import type { Basis, Mode } from './basis'

/** The shape functions of a cell or a face: the number of each, and the sign with which it continues in its neighbours. */
export interface Functions {
  readonly nodes: number[]
  readonly signs: number[]
}

/** Names a mode as every cell round its edge or face does: as seen from the lowest node, towards the next lowest. */
function orient({ corners, degrees }: Mode, nodes: ArrayLike<number>): { key: string; sign: number } {
  const own = corners.map((corner) => nodes[corner])
  const origin = own.indexOf(Math.min(...own))
  const sign = degrees.reduce((product, degree, axis) => ((origin >> axis) & degree & 1 ? -product : product), 1)
  const isSwapped = degrees.length === 2 && own[origin ^ 2] < own[origin ^ 1]
  return { key: `${own.toSorted((a, b) => a - b)} ${isSwapped ? degrees.toReversed() : degrees}`, sign }
}

/** Numbers the modes of a mesh after its nodes, so that they carry unknowns as nodes do. */
export class Modes {
  /** Of each mode, as nodes of the mesh. */
  readonly corners: number[][] = []
  private readonly users: number[] = []
  private readonly shared = new Map<string, number>()
  private readonly ofCells = new Map<number, Functions>()

  constructor(private readonly mesh: Mesh) {}

  add(cell: number, { layout, modes }: Basis): void {
    const first = this.mesh.nodeIds.length
    const nodes = [...nodesOfCell(this.mesh, cell).subarray(0, layout.nodes.length)]
    const signs = nodes.map(() => 1)
    for (const mode of modes) {
      const { key, sign } = mode.corners.length < layout.cornerCount ? orient(mode, nodes) : { key: '', sign: 1 }
      const number = this.shared.get(key) ?? first + this.corners.push(mode.corners.map((c) => nodes[c])) - 1
      if (key) this.shared.set(key, number)
      this.users[number - first] = (this.users[number - first] ?? 0) + 1
      nodes.push(number)
      signs.push(sign)
    }
    this.ofCells.set(cell, { nodes, signs })
  }

  ofCell(cell: number): Functions {
    return this.ofCells.get(cell)!
  }

  ofFace(nodes: number[], { layout, modes }: Basis): Functions {
    const [own, oriented] = [nodes.slice(0, layout.nodes.length), modes.map((mode) => orient(mode, nodes))]
    return {
      nodes: [...own, ...oriented.map(({ key }) => this.shared.get(key)!)],
      signs: [...own.map(() => 1), ...oriented.map(({ sign }) => sign)],
    }
  }

  /** The modes that a cell round their edge or face lacks. They would open a gap, so they stay zero. */
  unmatched(): number[] {
    const { mesh } = this
    if (this.shared.size === 0) return []
    const { start, items } = cellsOfNodes(mesh)
    return [...this.shared.values()].filter((number) => {
      const mode = number - mesh.nodeIds.length
      const [first, ...others] = this.corners[mode]
      const around = items
        .subarray(start[first], start[first + 1])
        .filter((cell) => others.every((node) => nodesOfCell(mesh, cell).includes(node)))
      return around.length > this.users[mode]
    })
  }
}
