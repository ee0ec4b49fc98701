import { z } from 'zod'
import type { Prepared } from '../../../solver'
import { countingFrom, flagsOf, indicesWhere, isPlane } from '../../../solver/mesh/mesh'
import { outerFaces, skinFaces } from '../../../solver/mesh/topology'
import { Surface } from '../geometry/surface'
import { modelTask } from './define'

/** What the user has hidden, shown again or isolated, in order. */
export const viewSteps = z
  .array(
    z.object({
      action: z.enum(['hide', 'show', 'isolate']),
      selections: z.array(z.string()).default([]),
      /** Places in the present mesh. */
      cells: z.array(z.int()).default([]),
    }),
  )
  .default([])

/** The part of the mesh that is in sight. */
export interface View {
  /** For each cell. */
  isShown: Uint8Array
  /** Round the cells that are shown, ascending. */
  faces: Int32Array
  /** What is drawn of them: those faces, or the fronts of plane cells. */
  skin: Int32Array
}

export function withIds(ids: Int32Array, wanted: number[]): Int32Array {
  const set = new Set(wanted)
  return countingFrom(0, set.size ? ids.length : 0).filter((member) => set.has(ids[member]))
}

/** The pointer asks again with every move. */
const lastViews = new WeakMap<Prepared, { key: string; view: View }>()

export function viewOf(prepared: Prepared, steps: z.output<typeof viewSteps>): View {
  const key = JSON.stringify(steps)
  const last = lastViews.get(prepared)
  if (last?.key === key) return last.view
  const { mesh, selections } = prepared
  const isShown = new Uint8Array(mesh.elementIds.length).fill(1)
  for (const { action, selections: names, cells } of steps) {
    const sets = selections.entries().filter(([name]) => names.includes(name))
    const members = [...cells, ...sets.flatMap(([, set]) => [...selections.convert(set, 'elements')])]
    // A selection may have been deleted or renamed since.
    if (members.length === 0) continue
    if (action === 'isolate') isShown.set(flagsOf(members, isShown.length))
    else for (const cell of members) isShown[cell] = Number(action === 'show')
  }
  const shown = indicesWhere(isShown.length, (cell) => isShown[cell])
  const faces = shown.length === isShown.length ? selections.outerFaces : outerFaces(mesh, shown)
  const view = { isShown, faces, skin: isPlane(mesh) ? skinFaces(mesh, shown) : faces }
  lastViews.set(prepared, { key, view })
  return view
}

export const visible = modelTask(z.object({ view: viewSteps }), (prepared, { view }) => {
  const { isShown, skin } = viewOf(prepared, view)
  const isHidden = (cell: number): boolean => !isShown[cell]
  return {
    surface: new Surface(prepared.mesh, skin).geometry(),
    hiddenCount: indicesWhere(isShown.length, isHidden).length,
    hiddenSets: prepared.selections
      .entries()
      .flatMap(([name, { entity, members }]) => (entity === 'elements' && members.every(isHidden) ? name : [])),
  }
})
