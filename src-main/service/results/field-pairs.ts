import { z } from 'zod'
import { checkRequest, frameRequest } from './requests'
import { resultsTask } from './results-view'

const axis = frameRequest.pick({ field: true, component: true })

/** Two quantities at the nodes that have both, in one frame: of one section, or of the whole modelled part. */
export const fieldPairs = resultsTask(
  frameRequest.pick({ frame: true }).extend({ x: axis, y: axis, section: z.string().optional() }),
  async (view, { frame, x, y, section }) => {
    const { results } = view
    for (const each of [x, y]) checkRequest(results, { ...each, frame, location: 'points' })
    const [across, up] = await Promise.all(
      [x, y].map(({ field, component }) => results.component(frame, field, component)),
    )
    const shape = await view.shape()
    const others = section === undefined ? [] : [...shape.model.sections.keys()].filter((name) => name !== section)
    const kept = shape.without(others).shown?.masked(up, 'points') ?? up
    const hasBoth = (_: number, point: number): boolean => Number.isFinite(across[point] + kept[point])
    return { nodes: shape.mesh.nodeIds.filter(hasBoth), x: across.filter(hasBoth), y: up.filter(hasBoth) }
  },
)
