import { areParallel, axesFrom, cylindricalAxes, sphericalAxes, type Axes } from '../math/frame'
import { vectorAt, type Vector } from '../math/vector'
import { IdIndex } from '../mesh/id-index'
import type { Mesh } from '../mesh/mesh'
import type { Selections } from '../mesh/selections'
import type { Frame } from '../model/schema/sections'
import { sharedFloat64 } from '../parallel/shared-arrays'
import { Refusal } from '../problems'
import type { DomainMap } from './space/domain'
import { wallAxes } from './wall-axes'

/** A frame with all that it needs of the mesh. */
export type PlacedFrame =
  Exclude<Frame, { type: 'wall' }> | (Extract<Frame, { type: 'wall' }> & { axesAt(position: Vector): Axes })

export const placeFrame = (frame: Frame, selections: Selections): PlacedFrame =>
  frame.type === 'wall' ? { ...frame, axesAt: wallAxes(frame, selections) } : frame

type AxesRule = (cell: number, position: Vector, jacobian: Float64Array) => Axes

function checkedAxes(first: Vector, second: Vector, whose: string): Axes {
  if (areParallel(first, second)) throw new Refusal(`axes 1 and 2 of ${whose} are parallel or zero`)
  return axesFrom(first, second)
}

function ruleOf(frame: PlacedFrame, mesh: Mesh): AxesRule {
  switch (frame.type) {
    case 'cartesian': {
      const axes = checkedAxes(frame.axis1, frame.axis2, `"${frame.name}"`)
      return () => axes
    }
    case 'cylindrical':
    case 'spherical':
      return (_, position) => {
        const [radial, hoop, third] = (frame.type === 'spherical' ? sphericalAxes : cylindricalAxes)(frame, position)
        return [hoop, third, radial]
      }
    case 'wall':
      return (_, position) => frame.axesAt(position)
    case 'mesh':
      return (_cell, _position, j) => axesFrom([j[0], j[3], j[6]], [j[1], j[4], j[7]])
    case 'per-element': {
      const { ids, axes, name } = frame
      if (axes.length !== 6 * ids.length) {
        throw new Refusal(
          `"${name}" lists ${ids.length} elements, which need ${6 * ids.length} numbers, not ${axes.length}`,
        )
      }
      const rows = IdIndex.of(ids)
      return (cell) => {
        const id = mesh.elementIds[cell]
        const row = rows.get(id)
        if (row === undefined) throw new Refusal(`"${name}" has no axes for element ${id}`, { elements: [id] })
        return checkedAxes(vectorAt(axes, 2 * row), vectorAt(axes, 2 * row + 1), `element ${id} in "${name}"`)
      }
    }
  }
}

/** Nine numbers, an axis per row, for each point of each block. `cells` are those of the blocks. */
export function materialAxes(map: DomainMap, cells: ArrayLike<number>, frame: PlacedFrame): Float64Array {
  const rule = ruleOf(frame, map.mesh)
  const table = sharedFloat64(9 * cells.length * map.points.length)
  let next = 0
  map.forEachPoint((_shape, _volume, block) => {
    for (const axis of rule(cells[block], vectorAt(map.position, 0), map.jacobian))
      for (const entry of axis) table[next++] = entry
  })
  return table
}
