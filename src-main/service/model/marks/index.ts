import { z } from 'zod'
import type { Prepared } from '../../../../solver'
import type { AppliedCondition } from '../../../../solver/conditions/condition'
import { add, dot, norm, normalize, scale, subtract, vectorAt, ZERO, type Vector } from '../../../../solver/math/vector'
import { cellOfFace, extentOf, nodesOfFace } from '../../../../solver/mesh/mesh'
import { normalOfFace } from '../../../../solver/mesh/topology'
import type { Condition } from '../../../../solver/model/schema/conditions'
import { Surface } from '../../geometry/surface'
import { modelTask } from '../define'
import { viewOf, viewSteps, type View } from '../view'
import { actionsOf, type Action } from './actions'
import { fibresOn } from './fibres'
import { rigidShapeOf } from './rigid'
import { Solids, type Triangles } from './solids'

export type Role =
  | 'support'
  | 'motion'
  | 'link'
  | 'load'
  | 'ground'
  | 'voltage'
  | 'charge'
  | 'solvent'
  | 'stimulus'
  | 'rigid'
  | 'other'
  | 'fibre'

export interface Mark extends Triangles {
  role: Role
  /** Whether it colours faces of the mesh. Otherwise it stands on them. */
  isTint?: boolean
  /** Its place among the project's conditions. */
  condition?: number
}

const ROLES = { held: 'support', moved: 'motion', linked: 'link', loaded: 'load' } as const

const TINTS: Partial<Record<Condition['type'], Role>> = {
  bath: 'solvent',
  'solvent-flux': 'solvent',
  stimulus: 'stimulus',
  'membrane-potential': 'stimulus',
}

/** Between marks, as a share of the model's size. */
const SPACING = 1 / 18

/** Points out of the model at each node of its surface. */
function outwardNormals({ mesh, selections }: Prepared): Float64Array {
  const normals = new Float64Array(mesh.coordinates.length)
  for (const face of selections.outerFaces) {
    const normal = normalOfFace(mesh, face)
    for (const node of nodesOfFace(mesh, face)) for (let i = 0; i < 3; i++) normals[3 * node + i] += normal[i]
  }
  return normals
}

/** Outside the model, whichever way it acts: what pushes ends at the surface, and what pulls starts there. */
function draw(solids: Solids, { kind, at, direction, isTurn }: Action, outward: Vector, size: number): void {
  const unit = normalize(direction)
  const goesIn = dot(unit, outward) < -1e-6
  const away = scale(unit, goesIn ? -1 : 1)
  // An arrow along the surface would lie half inside it.
  const isAlong = Math.abs(dot(unit, outward)) < 0.2 * norm(outward)
  const foot = isAlong ? add(at, scale(normalize(outward), 0.25 * size)) : at
  const tail = goesIn ? subtract(foot, scale(unit, size)) : foot
  if (kind === 'linked') solids.ball(at, 0.12 * size)
  // What concerns a rotation has a second head, as on a drawing.
  else if (kind === 'held')
    for (const step of isTurn ? [0, 0.34] : [0]) solids.cone(add(at, scale(away, step * size)), away, 0.34 * size)
  else {
    solids.arrow(tail, unit, size)
    if (isTurn) solids.cone(add(tail, scale(unit, 0.72 * size)), scale(unit, -1), 0.28 * size)
  }
}

function tintOf({ mesh, selections }: Prepared, condition: Condition, { isShown }: View): Triangles {
  const { on, against } = condition as { on?: string; against?: string }
  const sets = selections.entries().filter(([name]) => name === on || name === against)
  const faces = Int32Array.from(sets.flatMap(([, set]) => [...selections.convert(set, 'faces')]))
  const { positions, triangles } = new Surface(
    mesh,
    faces.filter((face) => isShown[cellOfFace(face)]),
  ).geometry()
  return { positions, triangles }
}

function electrodeRole({ draft }: Prepared, { electric, constraints }: AppliedCondition): Role | undefined {
  const potential = draft.unknowns.find('potential')
  const offset = potential && constraints?.rows.length ? constraints.rows[0].unknowns[0] - potential.start : -1
  return electric ?? (offset >= 0 && offset < potential!.length ? 'ground' : undefined)
}

/** The supports, loads, electrodes and fibres that the solver has made of the model's sound items. */
export const marks = modelTask(z.object({ view: viewSteps }), (prepared, request): Mark[] => {
  const { mesh, model, draft } = prepared
  if (mesh.elementIds.length === 0) return []
  const view = viewOf(prepared, request.view)
  const isShown = new Uint8Array(mesh.nodeIds.length)
  view.isShown.forEach((shown, cell) => {
    for (let k = mesh.cellStart[cell]; shown && k < mesh.cellStart[cell + 1]; k++) isShown[mesh.cellNodes[k]] = 1
  })
  const spacing = SPACING * extentOf(mesh)
  const normals = outwardNormals(prepared)

  const found: Mark[] = draft.conditions.flatMap((applied): Mark[] => {
    const condition = applied.index
    const actions = actionsOf(draft, applied, spacing)
    if (actions.length === 0) {
      const item = model.find('conditions', applied.name)
      const role = TINTS[item.type] ?? electrodeRole(prepared, applied) ?? 'other'
      // It would cover the whole gel, and its baths.
      return item.type === 'initial-state' ? [] : [{ role, condition, isTint: true, ...tintOf(prepared, item, view) }]
    }
    return [...new Set(actions.map(({ kind }) => kind))].map((kind) => {
      const solids = new Solids()
      for (const action of actions) {
        if (action.kind !== kind || !action.nodes.every((node) => isShown[node])) continue
        draw(
          solids,
          action,
          action.nodes.reduce((sum, node) => add(sum, vectorAt(normals, node)), ZERO),
          spacing,
        )
      }
      return { role: ROLES[kind], condition, ...solids.geometry() }
    })
  })

  // From the items, so that a shape can be placed before its faces are chosen.
  model.each('conditions', (item, condition) => {
    const shape = rigidShapeOf(item, mesh)
    if (shape) found.push({ role: 'rigid', condition, ...shape })
  })

  const rods = new Solids()
  for (const { at, direction } of fibresOn(draft, view.skin, spacing)) rods.rod(at, direction, spacing)
  const fibres = rods.geometry()
  return fibres.triangles.length ? [...found, { role: 'fibre', ...fibres }] : found
})
