import { z } from 'zod'
import { distance, type Vector } from '../../../solver/math/vector'
import { Z_AXIS } from '../../../solver/model/axial-frame'
import { copiesOf } from '../../../solver/results/copies'
import { spotsAlong, valueAt, vectorOf, type Spot } from '../../../solver/results/point-samples'
import { MOTION, ORIGIN, POSITION, RECORD } from '../../../solver/results/sheet'
import { bodiesOf, valuesOf } from './bodies'
import type { Marker } from './contour'
import { checkRequest, frameRequest, point, quantityRequest, type QuantityRequest } from './requests'
import type { ResultsShape } from './results-shape'
import { resultsTask } from './results-view'

const LINE_POINTS = 201

function spotsOf(shape: ResultsShape, { symmetry }: QuantityRequest, [from, to]: Vector[]): (Spot | undefined)[] {
  return shape.spots.get(JSON.stringify([symmetry, from, to]), () =>
    spotsAlong(shape.mesh, copiesOf(symmetry), from, to ?? from, to ? LINE_POINTS : 1),
  )
}

function valueOf({ mesh }: ResultsShape, { location }: QuantityRequest, spot: Spot, values: Float32Array): number {
  return location === 'cells' ? values[spot.cell] : valueAt(mesh, spot, values)
}

/** At one point of the undeformed body, or along the line between two. There is no marker outside the body. */
export const samples = resultsTask(
  frameRequest.extend({ points: z.array(point).min(1).max(2) }),
  async (view, request) => {
    const [bodies, shape] = await Promise.all([bodiesOf(view, request), view.shape()])
    const { mesh } = shape
    const length = distance(request.points[0], request.points.at(-1)!)
    return spotsOf(shape, request, request.points).map((spot, k) => {
      const along = (length * k) / (LINE_POINTS - 1)
      if (!spot) return { along }
      const { records, values } = bodies[spot.copy]
      const [position, motion, origin] = [POSITION, MOTION, ORIGIN].map((at) =>
        vectorOf(mesh, spot, records, RECORD, at),
      )
      const place = `element ${mesh.elementIds[spot.cell]}`
      const marker: Marker = { value: valueOf(shape, request, spot, values), position, motion, origin, place }
      return { along, marker }
    })
  },
)

/** The value at a point in every frame; NaN for the modes. */
export const pointHistory = resultsTask(
  quantityRequest.extend({ point }),
  async ({ results, shape: getShape }, request) => {
    checkRequest(results, request)
    const shape = await getShape()
    const [spot] = spotsOf(shape, request, [request.point])
    const history = new Float64Array(results.frames.length).fill(NaN)
    for (const frame of history.keys()) {
      if (!spot || results.journal.rows[frame].mode) continue
      history[frame] = valueOf(shape, request, spot, (await valuesOf(results, request, frame))[spot.copy])
    }
    return history
  },
)

/** What the part may be mirrored in, and the axis that its cylindrical components refer to. */
export const symmetries = resultsTask(z.object({}), async ({ results, shape }) => ({
  planes: (await shape()).model.planes,
  axis: results.journal.head.frame ?? Z_AXIS,
}))
