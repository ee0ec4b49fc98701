// Writes a large project and its results into the folder that is named. `viewing.js` runs it.
import { join } from 'node:path'
import { asProject, resultsFolderOf, saveProject } from '../../solver'
import type { Checkpoint } from '../../solver/analysis/path'
import { planOf } from '../../solver/analysis/prepare'
import { ResultsWriter } from '../../solver/formats/results/results-writer'
import { cellCentres } from '../../solver/results/component-arrays'

const FRAMES = 50

const project = asProject({
  format: 'pliant',
  version: 1,
  parts: [{ name: 'block', mesh: { type: 'block', size: [2.5, 1.25, 1], divisions: [100, 50, 40] } }],
  materials: [{ name: 'rubber', type: 'neo-hooke', mu: 1, kappa: 100 }],
  sections: [{ name: 'body', material: 'rubber' }],
  conditions: [
    { name: 'base', type: 'fixed', on: 'block.zMin' },
    { name: 'push', type: 'pressure', on: 'block.zMax', value: 0.1 },
  ],
  steps: [{ name: 'load', type: 'static' }],
})

/** Every digit differs from point to point, so that it compresses as badly as a solution. Its size is `size`. */
function wave(positions: Float64Array, width: number, size: number): Float64Array {
  const values = new Float64Array((positions.length / 3) * width)
  for (let k = 0; k < values.length; k++) {
    const at = 3 * Math.floor(k / width)
    values[k] =
      size * Math.sin((2 + (k % width)) * positions[at] + Math.E * positions[at + 1] + Math.PI * positions[at + 2])
  }
  return values
}

const file = join(process.argv[2], 'block.pliant')
await saveProject(file, project)
const plan = planOf(project)
const { coordinates } = plan.resultMesh
const centres = cellCentres(plan.resultMesh, coordinates)
const writer = new ResultsWriter(resultsFolderOf(file), plan)
await writer.begin()
for (let index = 1; index <= FRAMES; index++) {
  const time = index / FRAMES
  const frame = {
    ...{ step: 'load', time, loadFactor: time, dampingWork: 0, cellVolumes: plan.recovery.cellVolumes },
    points: {
      displacement: wave(coordinates, 3, 0.02 * time),
      stress: wave(coordinates, 6, time),
      strain: wave(coordinates, 6, 0.1 * time),
    },
    cells: { stress: wave(centres, 6, time) },
  }
  await writer.add({ frame, probes: {}, checkpoint: { position: {}, arrays: [] } as unknown as Checkpoint })
}
await writer.end({
  status: 'converged',
  unknowns: 0,
  increments: FRAMES,
  iterations: 0,
  seconds: 0,
  warnings: [],
  probes: {},
})
