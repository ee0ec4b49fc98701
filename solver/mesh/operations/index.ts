import { scale } from '../../math/vector'
import { atField } from '../../model/report'
import type { Operation, Order } from '../../model/schema/mesh-operations'
import { Refusal } from '../../problems'
import { mergeMeshes } from '../merge'
import { checkElementCount, countingFrom, mapSets, type NamedMesh } from '../mesh'
import { mirrored, moved, rotated } from './transform'

export interface Fineness {
  refinements: number
  order?: Order
}

/** Refinement and order commute with the other operations, so they are done first, where the true shape is known. */
export function finenessOf(operations: readonly Operation[]): Fineness {
  const fineness: Fineness = { refinements: 0 }
  for (const operation of operations) {
    if (operation.type === 'refine') fineness.refinements += operation.times
    if (operation.type === 'order') fineness.order = operation.order
  }
  return fineness
}

type Warn = (index: number, message: string) => void

/** Moves and copies a mesh that already has its fineness. */
export function arranged(mesh: NamedMesh, operations: readonly Operation[], warn: Warn): NamedMesh {
  return operations.reduce(
    (current, operation, index) =>
      atField(['operations', index], () => apply(current, operation, (message) => warn(index, message))),
    mesh,
  )
}

const MAX_COPIES = 10_000

function apply(mesh: NamedMesh, operation: Operation, warn: (message: string) => void): NamedMesh {
  function copied(count: number, merge: boolean, copy: (index: number) => NamedMesh): NamedMesh {
    if (count > MAX_COPIES) throw new Refusal(`must be at most ${MAX_COPIES}`, { path: ['count'] })
    checkElementCount(count * mesh.elementIds.length)
    const copies = Array.from({ length: count }, (_, index) => asCopy(copy(index), index))
    const { mesh: merged, glued, encounters } = mergeMeshes(copies, () => merge)
    const overlap = encounters.find(({ overlaps }) => overlaps)
    const named = ([a, b]: [number, number]): string => `copies ${a + 1} and ${b + 1}`
    if (overlap) throw new Refusal(`${named(overlap.pair)} overlap`)
    if (merge && encounters.length > 0) {
      warn(`${named(encounters[0].pair)} touch where their faces do not match, so they are not properly joined there`)
    }
    const sets = mapSets(merged.sets, ({ entity, members }) =>
      entity === 'faces' ? members.filter((face) => !glued.has(face)) : members,
    )
    return { ...merged, sets }
  }

  switch (operation.type) {
    case 'move':
      return moved(mesh, operation.by)
    case 'rotate':
      return rotated(mesh, operation.point, operation.axis, operation.angle)
    case 'mirror': {
      const image = mirrored(mesh, operation.point, operation.normal)
      return operation.keep ? copied(2, operation.merge, (index) => (index ? image : mesh)) : image
    }
    case 'linear-pattern':
      if (operation.step.every((entry) => entry === 0)) throw new Refusal('cannot be zero', { path: ['step'] })
      return copied(operation.count, operation.merge, (index) => moved(mesh, scale(operation.step, index)))
    case 'circular-pattern': {
      const { count, merge, point, axis, step = 360 / count } = operation
      return copied(count, merge, (index) => rotated(mesh, point, axis, index * step))
    }
    case 'refine':
    case 'order':
      return mesh
  }
}

export const isCopyName = (name: string): boolean => /^copy\d+$/.test(name)

function asCopy(mesh: NamedMesh, index: number): NamedMesh {
  const sets = new Map([...mesh.sets].filter(([name]) => !isCopyName(name)))
  const elementIds = countingFrom(1, mesh.elementIds.length)
  sets.set(`copy${index + 1}`, { entity: 'elements', members: countingFrom(0, elementIds.length) })
  return { ...mesh, nodeIds: countingFrom(1, mesh.nodeIds.length), elementIds, sets }
}
