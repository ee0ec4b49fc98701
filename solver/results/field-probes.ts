import type { Body } from '../elements/body'
import { locatePoint } from '../elements/point-location'
import type { AxialFrame } from '../math/frame'
import { add, norm, scale, vectorAt, ZERO, type Vector } from '../math/vector'
import { flagsOf, nodesOfCell, nodesOfFace, sortedSet } from '../mesh/mesh'
import type { Selections } from '../mesh/selections'
import { axialFrame, firstCylindricalFrame, Z_AXIS } from '../model/axial-frame'
import type { CheckedModel } from '../model/checked-model'
import { FIELDS, type FieldName } from '../model/fields'
import { AlreadyReported } from '../model/report'
import type { Probe } from '../model/schema/probes'
import { Refusal } from '../problems'
import { componentReader, pointPlacement, type Placement } from './components'
import type { Frame } from './frame'
import { facePiecesOf, piecesOf, type ResultMesh } from './result-mesh'

export interface ProbeContext {
  readonly model: CheckedModel
  readonly selections: Selections
  readonly body: Body
  readonly mesh: ResultMesh
  /** The fields that the run will give, with their widths. */
  readonly widths: ReadonlyMap<FieldName, number>
}

export type Reading = (frame: Frame) => number
type Located = Extract<Probe, { reduce: unknown }>

export function axisOf({ frame }: { frame?: string }, { model }: ProbeContext): AxialFrame {
  return frame === undefined ? (firstCylindricalFrame(model) ?? Z_AXIS) : axialFrame(model, frame)
}

/** Reads a component at the points of a frame. */
function pointReader(
  field: FieldName,
  probe: { component?: string; frame?: string },
  context: ProbeContext,
): (frame: Frame) => [Placement, ReturnType<typeof componentReader>] {
  const { model, mesh, widths } = context
  const width = widths.get(field)
  if (width === undefined) {
    throw model.report.hasErrors
      ? new AlreadyReported()
      : new Refusal(`this model gives no ${field}`, { path: ['field'] })
  }
  const axis = axisOf(probe, context)
  const isFinite = model.settings.strain === 'finite'
  const bind = (displacement?: Float64Array): ReturnType<ReturnType<typeof pointReader>> => {
    const placement = pointPlacement(field, axis, mesh.coordinates, isFinite ? displacement : undefined)
    return [placement, componentReader(field, width, probe.component, placement)]
  }
  bind()
  return (frame) => bind(frame.points.displacement)
}

/** A selection of elements or faces takes the values of its own side of a material boundary. */
function pointsOf(on: string, { selections, mesh }: ProbeContext): Int32Array {
  const nodes = selections.on({ on }, 'nodes')
  const { entity, members } = selections.get(on)
  const isListed = flagsOf(nodes, mesh.nodeCount)
  const isCovered = (node: number): boolean =>
    node < mesh.nodeCount ? isListed[node] === 1 : mesh.subdivision!.cornersOf(node).every((own) => isListed[own])
  const found = sortedSet(
    entity === 'nodes'
      ? mesh.cellNodes.filter((point) => isCovered(mesh.nodeOfPoint[point]))
      : entity === 'faces'
        ? facePiecesOf(mesh, members).flatMap((face) => nodesOfFace(mesh, face))
        : piecesOf(mesh, members).flatMap((cell) => [...nodesOfCell(mesh, cell)]),
  )
  if (found.length === 0) throw new Refusal(`no element uses the nodes of "${on}"`, { path: ['on'] })
  return found
}

export function fieldReading(field: FieldName, probe: Located, context: ProbeContext): Reading {
  if ((probe.at === undefined) === (probe.on === undefined)) throw new Refusal('give either a point or a selection')
  const readerOf = pointReader(field, probe, context)
  if (probe.at) return readingAt(probe.at, field, probe.component, readerOf, context)
  const { nodeOfPoint } = context.mesh
  const all = [...pointsOf(probe.on!, context)]
  // A field of the nodes is the same at every copy of a node, or, if it is summed, is at the first alone.
  const isNodal = 'nodal' in FIELDS[field]
  const points = isNodal ? [...sortedSet(all.map((point) => nodeOfPoint[point]))] : all
  return (frame) => {
    const [, read] = readerOf(frame)
    const values = points.map((point) => read(frame.points[field]!, point)).filter((value) => !Number.isNaN(value))
    if (values.length === 0) return NaN
    if (probe.reduce === 'mean') return values.reduce((a, b) => a + b) / values.length
    return values.reduce((a, b) => Math[probe.reduce as 'max' | 'min'](a, b))
  }
}

function readingAt(
  at: Vector,
  field: FieldName,
  component: string | undefined,
  readerOf: ReturnType<typeof pointReader>,
  context: ProbeContext,
): Reading {
  if (context.model.hasErrorsIn('parts')) throw new AlreadyReported()
  const location = locatePoint(context.mesh, at)
  if (!location) throw new Refusal(`the point (${at.join(', ')}) is outside the mesh`, { path: ['at'] })
  const points = [...nodesOfCell(context.mesh, location.cell)]
  const width = context.widths.get(field)!
  return (frame) => {
    const [{ frame: axis, positionOf }] = readerOf(frame)
    const position = points.reduce((sum, point, a) => add(sum, scale(positionOf(point), location.weights[a])), ZERO)
    const values = Array.from({ length: width }, (_, i) =>
      points.reduce((sum, point, a) => sum + location.weights[a] * frame.points[field]![width * point + i], 0),
    )
    return componentReader(field, width, component, { frame: axis, positionOf: () => position })(values, 0)
  }
}

export function reactionReading(probe: Extract<Probe, { type: 'reaction' }>, context: ProbeContext): Reading {
  const nodes = [...context.selections.on(probe, 'nodes')]
  const readerOf = pointReader('reaction', probe, context)
  return (frame) => {
    const reactions = frame.points.reaction!
    if (probe.component === 'magnitude')
      return norm(nodes.reduce((sum, node) => add(sum, vectorAt(reactions, node)), ZERO))
    const [, read] = readerOf(frame)
    return nodes.reduce((sum, node) => sum + read(reactions, node), 0)
  }
}
