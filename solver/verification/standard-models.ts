// Models that several papers share.
import type { Vector } from '../math/vector'
import type { CellName } from '../model/schema/meshes'
import type { Project } from '../model/schema/project'
import { oneBody, rollers, type Draft, type MaterialConstants, type SectionDraft } from './models'

export interface Discretization extends SectionDraft {
  cell: CellName
}

interface Cook {
  material: MaterialConstants
  thickness: number
  divisions: Vector
  /** The whole of it. */
  shear: number
}

/**
 * Cook's membrane, with the probes `tip` (the rise of its top corner) and `energy`. It is modelled upside down, so that
 * the generator cuts the skewed cells along their short diagonals.
 */
export function cooksMembrane(cook: Cook, { cell, ...section }: Discretization, draft: Draft = {}): Project {
  const { material, thickness, divisions, shear } = cook
  const outline = { length: 48, rootHeight: 44, tipHeight: 16, rise: -16 }
  return oneBody(
    { type: 'tapered-panel', ...outline, thickness, divisions: [...divisions], cell },
    material,
    {
      conditions: [
        { name: 'root', type: 'fixed', on: 'body.xMin' },
        { name: 'shear', type: 'force', on: 'body.xMax', value: [0, -shear, 0], distribution: 'total' },
      ],
      probes: [
        { name: 'corner', type: 'displacement', component: 'y', at: [48, -16, 0] },
        { name: 'tip', type: 'expression', value: '-corner' },
        { name: 'energy', type: 'energy' },
      ],
      ...draft,
    },
    section,
  )
}

interface Indentation {
  material: MaterialConstants
  size: number
  divisions: number
  pressure: number
  follower?: boolean
}

/** A quarter of a block that is pressed on the middle of its top, with the probe `sinking`. */
export function pressedBlock(block: Indentation, { cell, ...section }: Discretization, draft: Draft = {}): Project {
  const { material, size, divisions, pressure, follower = false } = block
  return oneBody(
    { type: 'block', size: [size, size, size], divisions: [divisions, divisions, divisions], cell },
    material,
    {
      selections: [
        { name: 'pressed', type: 'box', from: [0, 0, 0], to: [size / 2, size / 2, size], within: 'body.zMax' },
      ],
      conditions: [
        ...rollers('xMin', 'yMin', 'zMin'),
        { name: 'top', type: 'fixed', on: 'body.zMax', z: false },
        { name: 'press', type: 'pressure', on: 'pressed', value: pressure, follower },
      ],
      probes: [
        { name: 'rise', type: 'displacement', component: 'z', at: [0, 0, size] },
        { name: 'sinking', type: 'expression', value: '-rise' },
      ],
      ...draft,
    },
    section,
  )
}
