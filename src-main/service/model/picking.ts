// The window finds the face under the pointer; these find what goes with it, and the rule that selects it all.
import { z } from 'zod'
import { InputError, type Prepared } from '../../../solver'
import { suggestSelection } from '../../../solver/mesh/suggest-selection'
import { distance, dot, subtract, vectorAt, type Vector } from '../../../solver/math/vector'
import { cellOfFace, centreOf, extentOf, isPlane, nodesOfFace, type Selection } from '../../../solver/mesh/mesh'
import { distanceToFace, least, smoothSurface, TOLERANCE } from '../../../solver/mesh/selection-rules'
import { normalOfFace } from '../../../solver/mesh/topology'
import { facesInSight } from '../geometry/faces-in-sight'
import { Surface } from '../geometry/surface'
import { modelTask } from './define'
import { shapeOf } from './highlight'
import { viewOf, viewSteps, type View } from './view'

const entity = z.enum(['faces', 'nodes', 'elements'])
const vector = z.tuple([z.number(), z.number(), z.number()])
const picked = z.object({ entity, members: z.array(z.int().min(0)) })

const pointer = z.object({
  entity,
  reach: z.enum(['named', 'smooth', 'plane', 'single']),
  featureAngle: z.number().default(40),
  /** None beside a 2D model, whose edges may be picked from outside. */
  face: z.int().optional(),
  point: vector,
  view: viewSteps,
})

type Found = Selection & { name?: string }

/** The smallest of the mesh's own sets that holds the member. */
function namedSetWith({ mesh }: Prepared, entity: Selection['entity'], member: number): Found | undefined {
  return [...mesh.sets]
    .filter(([, set]) => set.entity === entity && set.members.includes(member))
    .sort(([a, first], [b, second]) => first.members.length - second.members.length || +(a === 'all') - +(b === 'all'))
    .map(([name, set]) => ({ ...set, name }))[0]
}

/** How far beside a 2D model the pointer still means its edge, as a share of the model's size. */
const BESIDE = 0.03

/** The face that the pointer means, and those that the pick may spread over. In a 2D model it is the nearest edge. */
function aimedAt(
  { mesh }: Prepared,
  { faces, skin }: View,
  { entity, reach, face, point }: z.output<typeof pointer>,
): [face: number, among: Int32Array] | undefined {
  const isOnSkin = face !== undefined && skin.includes(face)
  if (!isPlane(mesh) || entity === 'elements' || (entity === 'nodes' && reach === 'single' && isOnSkin))
    return isOnSkin ? [face, skin] : undefined
  const [edge] = least(faces, (other) => distanceToFace(mesh, other, point))
  const isNear = edge !== undefined && (isOnSkin || distanceToFace(mesh, edge, point) < BESIDE * extentOf(mesh))
  return isNear ? [edge, faces] : undefined
}

function reached(prepared: Prepared, face: number, faces: Int32Array, request: z.output<typeof pointer>): Found {
  const { mesh } = prepared
  const { entity, reach, point, featureAngle } = request
  const position = (node: number): Vector => vectorAt(mesh.coordinates, node)
  const nodes = nodesOfFace(mesh, face)
  if (reach === 'single') {
    if (entity !== 'nodes') return { entity: 'faces', members: Int32Array.of(face) }
    nodes.sort((a, b) => distance(position(a), point) - distance(position(b), point))
    return { entity, members: Int32Array.of(nodes[0]) }
  }
  if (reach === 'plane') {
    const [normal, origin, slack] = [normalOfFace(mesh, face), position(nodes[0]), TOLERANCE * extentOf(mesh)]
    const inPlane = (node: number): boolean => Math.abs(dot(subtract(position(node), origin), normal)) <= slack
    return {
      entity: 'faces',
      members: faces.filter((other) => other === face || nodesOfFace(mesh, other).every(inPlane)),
    }
  }
  const named =
    reach === 'named' &&
    (entity === 'elements' ? namedSetWith(prepared, entity, cellOfFace(face)) : namedSetWith(prepared, 'faces', face))
  return named || { entity: 'faces', members: smoothSurface(mesh, faces, Int32Array.of(face), featureAngle) }
}

/** Gives nothing for a face that is not in sight, as when the mesh has changed under the pointer. */
export const pickAt = modelTask(pointer, (prepared, request) => {
  const aim = aimedAt(prepared, viewOf(prepared, request.view), request)
  if (!aim) return undefined
  const { mesh, selections } = prepared
  const { entity } = request
  const found = reached(prepared, ...aim, request)
  const members = selections.convert(found, entity)
  const ids = { nodes: mesh.nodeIds, elements: mesh.elementIds, faces: undefined }[entity]
  const id = members.length === 1 ? ids?.[members[0]] : undefined
  return { members, name: found.name, id, shape: shapeOf(mesh, [{ entity, members }]) }
})

/** All that is not hidden and has its centre within the walls, each of which keeps the points with n · x + d ≥ 0. */
export const pickWithin = modelTask(
  z.object({
    entity,
    walls: z.array(z.tuple([z.number(), z.number(), z.number(), z.number()])),
    view: viewSteps,
    /** With it, only what it sees. */
    eye: z.object({ position: vector, ahead: vector, isParallel: z.boolean() }).optional(),
  }),
  (prepared, { entity, walls, view, eye }) => {
    const { mesh, selections } = prepared
    const { isShown, faces } = viewOf(prepared, view)
    const cells = selections.every('elements').filter((cell) => isShown[cell])
    const source: Selection =
      eye && !isPlane(mesh)
        ? { entity: 'faces', members: facesInSight(new Surface(mesh, faces).geometry(), eye) }
        : entity === 'faces'
          ? { entity, members: faces }
          : { entity: 'elements', members: cells }
    const candidates = selections.convert(source, entity)
    return candidates.filter((member) => {
      const [x, y, z] = centreOf(mesh, selections.nodesOf(entity, member))
      return walls.every(([a, b, c, d]) => a * x + b * y + c * z + d >= 0)
    })
  },
)

export const pickedShape = modelTask(picked, ({ mesh }, { entity, members }) =>
  shapeOf(mesh, [{ entity, members: Int32Array.from(members) }]),
)

export const ruleFor = modelTask(picked.extend({ name: z.string() }), (prepared, { entity, members, name }) => {
  if (members.length === 0) throw InputError.at('', 'Nothing is picked')
  return suggestSelection(prepared, { entity, members: Int32Array.from(members) }, name)
})
