import type { Project } from '../../solver/model/schema/project'
import type { Patch } from './patch'

const TUBES = ['tube', 'artery']
const KEEP_THE_AXIS = ['refine', 'order']

/** The places of the sections that put a fibre material on tubes about the z axis. */
function fibrousTubes({ parts = [], materials = [], sections = [] }: Project): number[] {
  return sections.flatMap(({ on = 'all', material }, index) => {
    const fibres = materials.find(({ name }) => name === material)?.fibres as unknown[] | undefined
    const named = parts.filter(({ name }) => `${on}.`.startsWith(`${name}.`))
    const covered = named.length ? named : parts
    const areTubes = covered.every(
      ({ mesh, operations = [] }) =>
        TUBES.includes(mesh.type) && operations.every(({ type }) => KEEP_THE_AXIS.includes(type)),
    )
    return fibres?.length && covered.length && areTubes ? index : []
  })
}

/** The first material of a project goes to all its elements. */
export function firstSection(before: Project, { materials = [], sections = [] }: Project): Patch {
  if (before.materials?.length || materials.length !== 1 || sections.length) return []
  return [{ op: 'insert', path: ['sections', 0], value: { name: 'body', material: materials[0].name } }]
}

/** Fibres that have just come to a tube wind round it. Axes that the user has chosen, or taken away, are left alone. */
export function tubeAxes(before: Project, after: Project): Patch {
  const known = fibrousTubes(before)
  const wanting = fibrousTubes(after).filter((index) => !known.includes(index) && !after.sections![index].frame)
  if (wanting.length === 0) return []
  const { frames = [] } = after
  const aboutZ = frames.find((frame) => frame.type === 'cylindrical' && !frame.origin && !frame.axis)
  let name = aboutZ?.name ?? 'cylindrical'
  for (let count = 2; !aboutZ && frames.some((frame) => frame.name === name); count++) name = `cylindrical${count}`
  const patch: Patch = wanting.map((index) => ({ op: 'set', path: ['sections', index, 'frame'], value: name }))
  return aboutZ
    ? patch
    : [{ op: 'insert', path: ['frames', frames.length], value: { name, type: 'cylindrical' } }, ...patch]
}
