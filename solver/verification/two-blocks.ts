import type { CellName } from '../model/schema/meshes'
import { emptyProject, type Project } from '../model/schema/project'
import type { Draft, Entry, MaterialConstants } from './models'

export type Block = Omit<Extract<Entry<'parts'>['mesh'], { type: 'block' }>, 'type'>

/** Parts `lower` and `upper` of one material, which share no nodes. */
export function twoBlocks(lower: Block, upper: Block, material: MaterialConstants, draft: Draft): Project {
  return {
    ...emptyProject(),
    units: 'consistent',
    parts: Object.entries({ lower, upper }).map(([name, block]) => ({
      name,
      mesh: { type: 'block', ...block },
      touching: 'separate',
    })),
    materials: [{ name: 'material', ...material }],
    sections: [{ name: 'section', material: 'material' }],
    steps: [{ name: 'load', type: 'static' }],
    ...draft,
  }
}

/** Two unit cubes with unlike meshes, on rollers, the upper pressed on the lower and held by nothing else along z. */
export function pressedStack(
  cells: [CellName, CellName],
  joint: 'contact' | 'tie',
  material: MaterialConstants,
  pressure: number,
): Project {
  return twoBlocks(
    { size: [1, 1, 1], divisions: [2, 3, 1], cell: cells[0], grading: [2, 1, 1] },
    { size: [1, 1, 1], divisions: [3, 4, 1], cell: cells[1], grading: [1, 3, 1], origin: [0, 0, 1] },
    material,
    {
      conditions: [
        ...['lower.zMin', 'lower.xMin', 'lower.yMin', 'upper.xMin', 'upper.yMin'].map((on): Entry<'conditions'> => ({
          name: on,
          type: 'symmetry',
          on,
        })),
        { name: 'joint', type: joint, on: 'upper.zMin', against: 'lower.zMax' },
        { name: 'press', type: 'pressure', on: 'upper.zMax', value: pressure },
      ],
    },
  )
}
