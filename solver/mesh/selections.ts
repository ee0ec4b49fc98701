import { unknownName, type CheckedModel } from '../model/checked-model'
import { AlreadyReported, atField } from '../model/report'
import type { Entity } from '../model/schema/selections'
import { Refusal } from '../problems'
import {
  cellOfFace,
  countingFrom,
  flagsOf,
  indicesWhere,
  nodesOfCell,
  nodesOfFace,
  sortedSet,
  type NamedMesh,
  type Selection,
} from './mesh'
import { applyRule } from './selection-rules'
import { outerFaces } from './topology'

/** The selections of a model by name: those of its mesh, and those that its rules give on that mesh. */
export class Selections {
  private readonly known: Map<string, Selection | undefined>
  private readonly underWay = new Set<string>()
  private surface?: Int32Array

  constructor(
    private readonly model: CheckedModel,
    readonly mesh: NamedMesh,
  ) {
    this.known = new Map(mesh.sets)
    model.each('selections', ({ name }) => this.get(name))
  }

  /** Every selection that could be made. */
  entries(): [string, Selection][] {
    return [...this.known].filter((entry): entry is [string, Selection] => entry[1] !== undefined)
  }

  get outerFaces(): Int32Array {
    return (this.surface ??= outerFaces(this.mesh))
  }

  get(name: string): Selection {
    if (!this.known.has(name)) this.resolve(name)
    const selection = this.known.get(name)
    if (!selection) throw new AlreadyReported()
    return selection
  }

  /** The members of the selection named by an item's `on` field, as the kind of entity that the item needs. */
  on({ on }: { on: string }, entity: Entity, field = 'on'): Int32Array {
    return atField(field, () => {
      const members = this.convert(this.get(on), entity)
      if (members.length > 0) return members
      if (this.model.hasErrorsIn('parts')) throw new AlreadyReported()
      throw new Refusal(`the selection "${on}" holds no whole ${entity}`)
    })
  }

  /** Nodes give the outer faces, or the elements, that they cover; elements give their own outer faces. */
  convert({ entity: from, members }: Selection, to: Entity): Int32Array {
    if (from === to) return members
    const { nodeIds, elementIds } = this.mesh
    if (to === 'nodes') {
      const used = new Uint8Array(nodeIds.length)
      for (const member of members) for (const node of this.nodesOf(from, member)) used[node] = 1
      return indicesWhere(used.length, (node) => used[node])
    }
    if (from === 'faces') return sortedSet(members.map(cellOfFace))
    const included = flagsOf(members, (from === 'nodes' ? nodeIds : elementIds).length)
    if (from === 'elements') return this.outerFaces.filter((face) => included[cellOfFace(face)])
    return this.every(to).filter((member) => this.nodesOf(to, member).every((node) => included[node]))
  }

  every(entity: Entity): Int32Array {
    const { nodeIds, elementIds } = this.mesh
    return entity === 'faces' ? this.outerFaces : countingFrom(0, (entity === 'nodes' ? nodeIds : elementIds).length)
  }

  nodesOf(entity: Entity, member: number): number[] | Int32Array {
    if (entity === 'nodes') return [member]
    return entity === 'faces' ? nodesOfFace(this.mesh, member) : nodesOfCell(this.mesh, member)
  }

  private resolve(name: string): void {
    const { model } = this
    const index = model.indexOf('selections', name)
    // Without its whole mesh, a name or a rule cannot be judged.
    if (model.hasErrorsIn('parts')) throw new AlreadyReported()
    if (index < 0) throw unknownName('selection', name, [...this.mesh.sets.keys(), ...model.names('selections')])
    if (this.underWay.has(name)) throw new Refusal(`the selection "${name}" is defined through itself`)
    this.underWay.add(name)
    const selection = model.report.attempt(['selections', index], () => {
      const found = applyRule(model.find('selections', name), this)
      if (found.members.length === 0) throw new Refusal(`finds no ${found.entity} on this mesh`)
      return found
    })
    this.underWay.delete(name)
    this.known.set(name, selection)
  }
}
