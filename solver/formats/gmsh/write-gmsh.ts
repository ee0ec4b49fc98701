import {
  boundsOf,
  groupBy,
  highestOf,
  isPlane,
  layoutOfFace,
  nodesOfCell,
  nodesOfFace,
  typeOfCell,
  type Mesh,
  type Selection,
} from '../../mesh/mesh'
import type { ShapeName } from '../meshes/shapes'
import { GMSH_SHAPES } from './shapes'

const BY_NAME = new Map([...GMSH_SHAPES].map(([code, { name, order }]) => [name, { code, order }]))

/** Gmsh's format 4.1, with each selection as a physical group. Every element must be in one of them. */
export function formatGmsh(mesh: Mesh, selections: [string, Selection][]): string {
  const top = isPlane(mesh) ? 2 : 3
  const dimensions = { nodes: 0, faces: top - 1, elements: top }
  // Gmsh's tags start at 1.
  const tagsOf = (ids: Int32Array): Int32Array => (ids.every((id) => id > 0) ? ids : ids.map((_, k) => k + 1))
  const [nodeTags, elementTags] = [tagsOf(mesh.nodeIds), tagsOf(mesh.elementIds)]
  const shapeOf = (dimension: number, member: number): ShapeName =>
    dimension === top ? typeOfCell(mesh, member).name : dimension ? layoutOfFace(mesh, member).name : 'point'
  const nodesOf = (dimension: number, member: number): ArrayLike<number> =>
    dimension === top ? nodesOfCell(mesh, member) : dimension ? nodesOfFace(mesh, member) : [member]

  // An entity holds the cells of one shape that are in the same selections.
  const entities = [0, top - 1, top].flatMap((dimension) => {
    const groupsOf = new Map<number, number[]>()
    selections.forEach(([, { entity, members }], k) => {
      if (dimensions[entity] !== dimension) return
      for (const member of members) groupsOf.set(member, [...(groupsOf.get(member) ?? []), k + 1])
    })
    const alike = groupBy(groupsOf.keys(), (member) => `${shapeOf(dimension, member)} ${groupsOf.get(member)}`)
    return [...alike.values()].map((members, k) => ({
      dimension,
      tag: k + 1,
      members,
      groups: groupsOf.get(members[0])!,
    }))
  })

  const box = boundsOf(mesh.coordinates).map((corner) => corner.join(' '))
  const lines = ['$MeshFormat', '4.1 0 8', '$EndMeshFormat', '$PhysicalNames', `${selections.length}`]
  selections.forEach(([name, { entity }], k) =>
    lines.push(`${dimensions[entity]} ${k + 1} "${name.replace(/["\\\p{Cc}]/gu, '_').slice(0, 120)}"`),
  )
  const counts = [0, 1, 2, 3].map((own) => entities.filter(({ dimension }) => dimension === own).length)
  lines.push('$EndPhysicalNames', '$Entities', counts.join(' '))
  for (const { dimension, tag, groups } of entities)
    lines.push([tag, ...(dimension ? box : [box[0]]), groups.length, ...groups, ...(dimension ? [0] : [])].join(' '))

  const lowest = (tags: Int32Array): number => tags.reduce((a, b) => Math.min(a, b))
  lines.push('$EndEntities', '$Nodes', `1 ${nodeTags.length} ${lowest(nodeTags)} ${highestOf(nodeTags)}`)
  lines.push(`${top} 1 0 ${nodeTags.length}`, nodeTags.join('\n'))
  nodeTags.forEach((_, node) => lines.push(mesh.coordinates.subarray(3 * node, 3 * node + 3).join(' ')))

  const total = entities.reduce((sum, { members }) => sum + members.length, 0)
  let lastTag = highestOf(elementTags)
  const range = `${lowest(elementTags)} ${lastTag + total - elementTags.length}`
  lines.push('$EndNodes', '$Elements', `${entities.length} ${total} ${range}`)
  for (const { dimension, tag, members } of entities) {
    const { code, order } = BY_NAME.get(shapeOf(dimension, members[0]))!
    lines.push(`${dimension} ${tag} ${code} ${members.length}`)
    for (const member of members) {
      const nodes = nodesOf(dimension, member)
      const row = [dimension === top ? elementTags[member] : ++lastTag]
      order.forEach((place, a) => (row[1 + place] = nodeTags[nodes[a]]))
      lines.push(row.join(' '))
    }
  }
  lines.push('$EndElements', '')
  return lines.join('\n')
}
